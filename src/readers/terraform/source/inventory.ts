/** All that a root module, and the modules under it, hold of firewalls and networks. */
import type { Diagnostic } from '../../../base/diagnostic';
import { quote } from '../../../base/render';
import { textOf } from '../../../base/source';
import { notRead } from '../../../base/unread';
import type { Node } from '../../document/node';
import type { Surroundings } from '../network/network';
import type { ModuleCall } from './call';
import { isUnreadFirewallType } from './catalogue';
import { isRead } from './definition';
import { resourcesMentionedIn, type Passage } from './mentions';
import { ModuleInstance } from './module';
import { ANY_INSTANCE } from './repetition';
import type { ResourceInstance } from './resource';
import type { Root } from './root';
import { sideDoorIn } from './side-doors';

export interface Inventory {
  /** The root module first. */
  readonly modules: readonly ModuleInstance[];
  readonly resources: readonly ResourceInstance[];
  readonly calls: readonly ModuleCall[];
  /** Warnings about the resources that bear on a firewall or a network, and are not read. */
  readonly unread: readonly Diagnostic[];
  /** Those of them that may change whatever they are given the ID of. */
  readonly sideDoors: readonly Passage[];
  /** False if nothing in it is, or may be, about a firewall or a network. */
  readonly concernsUs: boolean;
}

export function inventoryOf(root: Root): Inventory {
  const { catalogue } = root;
  const modules = [new ModuleInstance(root, root.folder)];
  const resources: ResourceInstance[] = [];
  const calls: ModuleCall[] = [];
  const unread: Diagnostic[] = [];
  const sideDoors: Passage[] = [];
  let concernsUs = false;
  for (const module of modules) {
    concernsUs ||= !module.definition.isWhole;
    for (const [key, block] of module.definition.resources) {
      const type = block.labels[0]!;
      if (isRead(block)) {
        concernsUs = true;
        for (const resource of module.instancesOf(key, block.headerSpan).instances) resources.push(resource);
      } else if (block.type === 'resource' && isUnreadFirewallType(type.value)) {
        concernsUs = true;
        const reason = `resources of the type ${quote(type.value)} are not read, so ${quote(key)} is not checked`;
        unread.push(notRead(type.span, reason, 'review it yourself'));
      }
      const sideDoor = block.type === 'resource' ? sideDoorIn(textOf(block.span)) : undefined;
      if (sideDoor !== undefined && module.instancesOf(key, block.headerSpan).instances.length > 0) {
        concernsUs = true;
        sideDoors.push([module, block.body.span]);
        unread.push(notRead(block.headerSpan, `${quote(key)} ${sideDoor}, which is not checked`, 'review it yourself'));
      }
    }
    for (const [name, block] of module.definition.calls) {
      const call = module.call(name);
      const { folder } = call;
      calls.push(call);
      concernsUs ||= folder ? catalogue.mayConcern(folder) : call.soundsLikeNetwork;
      if (!folder || !(catalogue.mayConcern(folder) || (root.hasDownloads && catalogue.mayCallRemote(folder)))) {
        continue;
      }
      for (const child of module.modulesOf(name, block.headerSpan).instances) modules.push(child);
    }
  }
  return { modules, resources, calls, unread, sideDoors, concernsUs };
}

/** The resources to which something unseen may add routes, subnets or rules. */
export function surroundingsOf({ modules, resources, calls, sideDoors }: Inventory): Surroundings {
  const top = modules[0]!;
  const outputs = [...top.definition.outputs.values()].map(({ body }): Passage => [top, body.span]);
  if (modules.some(({ definition }) => !definition.isWhole)) {
    const all = resources.map(referenceTo);
    return { handedOver: all, givenToUnread: all };
  }
  const missing = calls.filter(({ folder }) => !folder).map(({ module, block }): Passage => [module, block.body.span]);
  // One instance that stands for an unknown number cannot show what the others add.
  const uncounted = resources
    .filter(({ address }) => address.includes(ANY_INSTANCE))
    .map(({ module, block }): Passage => [module, block.body.span]);
  return {
    outputs: resourcesMentionedIn(outputs),
    handedOver: resourcesMentionedIn([...missing, ...uncounted, ...sideDoors]),
    givenToUnread: resourcesMentionedIn([...missing, ...sideDoors]),
  };
}

function referenceTo({ address, block }: ResourceInstance): Node {
  return { kind: 'unknown', text: '${id}', refersTo: address, span: block.headerSpan };
}
