/** What all the modules under one root module share while they are evaluated. */
import type { Diagnostic } from '../../../base/diagnostic';
import { InputError } from '../../../base/errors';
import { joinPath } from '../../../base/file-names';
import { printable } from '../../../base/render';
import type { Span } from '../../../base/source';
import { figure } from '../../../base/wording';
import type { ReadOptions } from '../../../model/read-options';
import { parseJson } from '../../document/json';
import { itemsAt, textAt } from '../../document/node';
import type { FolderToRead } from '../../folders';
import type { Loader } from '../../loader';
import type { FileLoader, Problem } from '../language/scope';
import { INSTALLED_MODULES, type ModuleCatalogue, type ModuleFolder } from './catalogue';
import { hasEmptyDefault } from './definition';
import { fileAccess } from './file-access';
import { diagnosticOf } from './findings';
import { RootVariables } from './root-variables';

/** Terraform has no such limits, so passing one is a refusal and not a finding. */
const EXPANSION_LIMITS = {
  instances: [50_000, 'instances of resources and modules'],
  blocks: [500_000, 'dynamic blocks'],
} as const;

export type Expansion = keyof typeof EXPANSION_LIMITS;

/** How a second evaluation of a root module differs from the first. */
export interface Variation {
  /** Puts each firewall's endpoints in another order in `firewall_status`, whose order AWS chooses. */
  readonly shiftsEndpoints?: boolean;
  /** Takes each variable whose default is a placeholder as unknown, since a caller or a variable file would give it. */
  readonly isCalled?: boolean;
}

export class Root {
  public readonly folder: ModuleFolder;
  public readonly options: ReadOptions;
  public readonly loader: Loader;
  public readonly files: FileLoader;
  public readonly variables: RootVariables;
  public readonly diagnostics: Diagnostic[] = [];
  /** True once something has depended on the name of a workspace that the user did not give. */
  public assumesWorkspace = false;
  private readonly entered = new Set<ModuleFolder>();
  private readonly made = { instances: 0, blocks: 0 };
  private readonly installed: ReadonlyMap<string | undefined, string | undefined>;

  constructor(
    input: FolderToRead,
    public readonly catalogue: ModuleCatalogue,
    public readonly variation: Variation = {},
  ) {
    this.options = input.options;
    this.loader = input.loader;
    this.folder = catalogue.at(input.path);
    this.files = fileAccess(this.folder.path, this.loader, this.diagnostics);
    const { source } = this.loader.peek(joinPath(this.folder.path, INSTALLED_MODULES));
    const records = itemsAt(source && parseJson(source).roots[0], 'Modules');
    this.installed = new Map(records.map((record) => [textAt(record, 'Key'), textAt(record, 'Dir')]));
    this.enter(this.folder);
    this.variables = new RootVariables(this.folder, this.options, this.loader, this.diagnostics);
  }

  public get hasPlaceholders(): boolean {
    const { variables } = this.folder.definition;
    const isSet = (name: string): boolean =>
      hasEmptyDefault(variables.get(name)!) && this.variables.isSetElsewhere(name);
    return this.isLibrary || [...variables.keys()].some(isSet);
  }

  /** Whether the variable's default is null or empty, and only stands in for what a caller or a variable file gives. */
  public hasPlaceholder(name: string): boolean {
    const block = this.folder.definition.variables.get(name)!;
    return hasEmptyDefault(block) && (this.isLibrary || this.variables.isSetElsewhere(name));
  }

  /** Whether it shows every sign of being meant for other modules to call, and none of being deployed as it is. */
  private get isLibrary(): boolean {
    const { standsAlone, outputs, variables } = this.folder.definition;
    const placeholders = [...variables.values()].filter(hasEmptyDefault);
    const needsValues = [...variables.values()].some(({ body }) => !body.attributes.has('default'));
    const looksCalled = needsValues ? placeholders.length > 0 : outputs.size > 0 && placeholders.length >= 3;
    return !standsAlone && !this.variables.hasFiles && looksCalled;
  }

  public get hasDownloads(): boolean {
    return this.installed.size > 0;
  }

  /** Counts a module's files as read, and reports their faults. */
  public enter(folder: ModuleFolder): void {
    if (this.entered.has(folder)) return;
    this.entered.add(folder);
    for (const [file, failure] of folder.failures) throw new InputError(`cannot read ${printable(file)}: ${failure}`);
    for (const { file } of folder.files) this.loader.load(file);
    this.diagnostics.push(...folder.definition.diagnostics);
  }

  /** @param isCertain False inside something that may not exist, which Terraform would then not evaluate. */
  public report(problem: Problem, isCertain: boolean): void {
    const diagnostic = diagnosticOf(problem);
    if (problem.kind === 'syntax') this.diagnostics.push(diagnostic);
    else if (this.assumesWorkspace) {
      const help = `${problem.help}; or, if this is not deployed in the default workspace, give --workspace`;
      this.diagnostics.push({ ...diagnostic, severity: 'warning', help });
    } else this.diagnostics.push(isCertain ? diagnostic : { ...diagnostic, severity: 'warning' });
  }

  /** Call it before they are made, so that a refusal is quick. */
  public count(what: Expansion, more: number, span: Span): void {
    const [most, name] = EXPANSION_LIMITS[what];
    this.made[what] += more;
    if (this.made[what] <= most) return;
    throw new InputError(`this is past the limit of ${figure(most)} ${name} in one root module; make fewer`, span);
  }

  /** The module that `terraform init` downloaded. The key is the names of the calls that lead to it, joined by dots. */
  public downloaded(key: string): ModuleFolder | undefined {
    const path = this.downloadedPath(key);
    return path === undefined ? undefined : this.catalogue.at(joinPath(this.folder.path, path));
  }

  public downloadedPath(key: string): string | undefined {
    return this.installed.get(key);
  }
}
