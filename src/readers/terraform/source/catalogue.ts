/** The modules that a run comes across. Each is looked at once, however many root modules call it. */
import { joinPath, normalPath } from '../../../base/file-names';
import { plainTextOf, type Block } from '../../../dsl/hcl/syntax';
import type { FileText, Loader } from '../../loader';
import { isReadType } from '../declare';
import { defineModule, type ModuleDefinition } from './definition';
import { configurationFilesIn, isLocalSource } from './module-files';
import { sideDoorIn } from './side-doors';

/** What is in the source of a module that may declare a firewall or a network. */
const NETWORK_WORDS =
  /firewall|suricata|network|vpc|subnet|transit|inspection|egress|rule.?group|security.?group|(?<![a-z])(?:a?nfw|fw|tgw|nat|nacl|routes?)(?![a-z])/i;

export const INSTALLED_MODULES = '.terraform/modules/modules.json';

/** Many modules are named for a network that they only serve, so of a name only the last word counts. */
const NETWORK_NAME = /(?<!dns[_-]|[a-z])(?:(?:network)?firewall|a?nfw|fw|vpc|network|tgw|subnet|rule)s?$/i;

/** The modules for other clouds, and HashiCorp's that only works out ranges. */
const MAKES_NOTHING_IN_AWS =
  /\/(?:azurerm|azure|google|oci|alicloud|cidr)(?:$|\/\/)|terraform-(?:azurerm|azure|google|oci|alicloud)-|cloud-foundation-fabric/;

export function soundsLikeNetwork(source: string, name = ''): boolean {
  return (NETWORK_WORDS.test(source) || NETWORK_NAME.test(name)) && !MAKES_NOTHING_IN_AWS.test(source);
}

export function sourceOfCall({ body }: Block): string | undefined {
  return plainTextOf(body.attributes.get('source')?.expression);
}

/** A folder of `.tf` files. */
export class ModuleFolder {
  public readonly files: FileText[] = [];
  /** The files that could not be opened, each with the cause. */
  public readonly failures = new Map<string, string>();
  private defined?: ModuleDefinition;

  constructor(
    public readonly path: string,
    loader: Loader,
  ) {
    for (const file of configurationFilesIn(path, loader)) {
      const { source, failure } = loader.peek(file);
      if (source) this.files.push(source);
      else if (loader.typeOf(file) !== 'folder') this.failures.set(file, failure);
    }
  }

  public get exists(): boolean {
    return this.files.length + this.failures.size > 0;
  }

  public get definition(): ModuleDefinition {
    if (!this.defined) {
      const defined = defineModule(this.files);
      this.defined = { ...defined, isWhole: defined.isWhole && this.failures.size === 0 };
    }
    return this.defined;
  }
}

export class ModuleCatalogue {
  private readonly folders = new Map<string, ModuleFolder>();
  private readonly glances = new Map<ModuleFolder, Glance>();
  private readonly concerning = new Map<ModuleFolder, boolean>();

  constructor(private readonly loader: Loader) {}

  public at(path: string): ModuleFolder {
    const normal = normalPath(path);
    const folder = this.folders.get(normal) ?? new ModuleFolder(normal, this.loader);
    this.folders.set(normal, folder);
    return folder;
  }

  /** The local modules that a module calls. */
  public calledBy(folder: ModuleFolder): ModuleFolder[] {
    const sources = [...folder.definition.calls.values()].flatMap((call) => sourceOfCall(call) ?? []);
    return sources.filter(isLocalSource).map((source) => this.at(joinPath(folder.path, source)));
  }

  /**
   * False only if neither the module nor any local one that it calls can declare something that is read.
   * It goes by a search of the text, because most of a large repository is about other things and need not be parsed.
   */
  public mayConcern(folder: ModuleFolder): boolean {
    const answer = this.concerning.get(folder) ?? this.reaches(folder, (glance) => glance.concerns);
    this.concerning.set(folder, answer);
    return answer;
  }

  /** Whether the module, or a local one that it calls, may call one that is downloaded. */
  public mayCallRemote(folder: ModuleFolder): boolean {
    return this.reaches(folder, (glance) => glance.callsRemote);
  }

  private reaches(start: ModuleFolder, test: (glance: Glance) => boolean): boolean {
    const met = new Set([start]);
    for (const folder of met) {
      const glance = this.glances.get(folder) ?? glanceAt(folder);
      this.glances.set(folder, glance);
      if (test(glance)) return true;
      for (const source of glance.localSources) {
        const called = this.at(joinPath(folder.path, source));
        // A module that is missing may have declared anything.
        if (!called.exists && soundsLikeNetwork(source)) return true;
        met.add(called);
      }
    }
    return false;
  }
}

/** What a search of a module's text tells. It may find too much, as in a comment, but never too little. */
interface Glance {
  readonly concerns: boolean;
  readonly callsRemote: boolean;
  readonly localSources: readonly string[];
}

function glanceAt({ files, failures }: ModuleFolder): Glance {
  let concerns = failures.size > 0;
  let callsRemote = false;
  const localSources: string[] = [];
  for (const { text, file } of files) {
    const isJson = file.endsWith('.json');
    for (const [, type] of text.matchAll(isJson ? /"(aws(?:cc)?_\w+)"/g : /\bresource\s+"?(aws(?:cc)?_\w+)/g)) {
      concerns ||= isReadType(type!) || isUnreadFirewallType(type!);
    }
    concerns ||= sideDoorIn(text) !== undefined;
    if (!text.includes('module')) continue;
    // The name of a call tells only where its source cannot be followed.
    let name = '';
    for (const [, called, source] of text.matchAll(/\bmodule\s+"?([\w-]+)|\bsource"?\s*[=:]\s*"([^"\r\n]*)"/g)) {
      if (source === undefined) name = called!;
      else if (isLocalSource(source)) localSources.push(source);
      else {
        callsRemote = true;
        concerns ||= isJson || soundsLikeNetwork(source, name);
      }
    }
  }
  return { concerns, callsRemote, localSources };
}

/** Network Firewall's types that could change an answer, and for which there is no declaration. */
export function isUnreadFirewallType(type: string): boolean {
  return /^aws(?:cc)?_networkfirewall_/.test(type) && !isReadType(type) && !/_(resource_policy|accepter)$/.test(type);
}
