/** From a root module to the same declarations as its plan would give. */
import type { Diagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/source';
import { objectOf, type Node } from '../../document/node';
import { uniqueUnknown } from '../../document/unknown';
import type { FolderToRead, OpenFolder } from '../../folders';
import type { TemplateProps } from '../../resources/template';
import { declareResources, type TerraformResource } from '../declare';
import { holesOf } from '../language/text';
import type { UnknownValue } from '../language/value';
import { withSentSources } from '../rule-sources';
import { argumentFaultsIn } from './argument-faults';
import { attributesOf, lazyMember } from './body';
import type * as Branches from './branches';
import type { OpenRules } from './branches';
import type { ModuleCatalogue } from './catalogue';
import { EndpointOrder } from './endpoint-order';
import { inventoryOf, surroundingsOf } from './inventory';
import { type ModuleInstance } from './module';
import { ownedBy, ownedSpan } from './ownership';
import { type Instance } from './repetition';
import type { ResourceInstance } from './resource';
import { Root } from './root';
import { uncheckedIn } from './unchecked';

const RULE_GROUP = 'aws_networkfirewall_rule_group';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- few modules choose rules by an unknown condition
const loadBranches = (): typeof Branches => require('./branches');

/** Gives `undefined` for a module that was met in a folder, and proves to be about other things. */
export function declareRoot(input: FolderToRead, catalogue: ModuleCatalogue, isCalled = false): OpenFolder | undefined {
  const root = new Root(input, catalogue, { isCalled });
  const inventory = inventoryOf(root);
  const { resources, calls, unread } = inventory;
  if (input.optional && !isCalled && !inventory.concernsUs) return undefined;
  const order = new EndpointOrder(
    () => inventoryOf(new Root(input, catalogue, { isCalled, shiftsEndpoints: true })).resources,
  );
  const diagnostics: Diagnostic[] = [];
  const openRules: OpenRules[] = [];
  const all = resources.map((resource) => terraformResourceOf(resource, order, openRules));
  const declarations = declareResources(all, diagnostics, surroundingsOf(inventory));
  // It is for `terraform validate` to hold the configuration to the provider's schema.
  const template: TemplateProps = { format: 'terraform', declarations, diagnostics, checksShape: false };
  return {
    templates: [
      { ...template, branches: () => (openRules.length > 0 ? loadBranches().branchesOf(openRules, template) : []) },
    ],
    asCalled: !isCalled && root.hasPlaceholders ? () => declareRoot(input, catalogue, true)! : undefined,
    get diagnostics() {
      const ofCalls = calls.flatMap((call) => call.findings());
      const leftOut = [...unread, ...uncheckedIn(inventory), ...root.variables.passedOver()];
      return [...root.diagnostics, ...ofCalls, ...order.findings, ...leftOut];
    },
  };
}

function terraformResourceOf(
  resource: ResourceInstance,
  order: EndpointOrder,
  openRules: OpenRules[],
): TerraformResource {
  const { address, type, block, module, instance, provider } = resource;
  const span = ownedSpan(resource, block.headerSpan);
  const values = (): Node => {
    if (block.broken) return uniqueUnknown('resource', span);
    const onUnknown = (name: string, text: UnknownValue): void => {
      if (type !== RULE_GROUP || (name !== 'rules' && name !== 'rules_string')) return;
      if (holesOf(text).some(({ choice }) => choice)) {
        openRules.push({ resource, declared, name, text, values: () => sent });
      }
    };
    const members = [...attributesOf(resource, onUnknown)].map(([name, written]) => {
      const make = (): Node => ownedBy(resource, order.withoutPositions(resource, name, written.node));
      return [name, lazyMember(ownedSpan(resource, written.keySpan), make)] as const;
    });
    const written: Node = { kind: 'object', members: new Map(members), span };
    const faults = type.startsWith('aws_networkfirewall_') ? argumentFaultsIn(type, written) : [];
    // Such a finding gets its resource as a note, so it needs none for the module.
    for (const fault of faults) module.root.report(fault, !module.conditional && !instance.conditional);
    const sent = withSentSources(written, creation(span), undefined);
    return sent;
  };
  const declared: TerraformResource = {
    id: address,
    type,
    span,
    conditional: module.conditional || instance.conditional,
    condition: () => conditionOf(instance, module),
    region: provider.region.kind === 'string' ? provider.region.text : undefined,
    account: provider.account,
    environment: `${module.root.folder.path} ${provider.key}`,
    values,
  };
  return declared;
}

/** Source is read as a plan that creates everything. */
function creation(span: Span): Node {
  return objectOf({ actions: { kind: 'array', items: [{ kind: 'scalar', text: 'create', span }], span } }, span);
}

/** What decides whether an instance exists: its own `count` or `for_each`, and those of the calls that lead to it. */
function conditionOf({ conditional, condition }: Instance, { caller }: ModuleInstance): string {
  return `${conditional ? condition!() : ''};${caller ? conditionOf(caller.instance, caller.call.module) : ''}`;
}
