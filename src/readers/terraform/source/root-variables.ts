/** The values that a root module's variables are given from outside. */
import type { Diagnostic, Finding } from '../../../base/diagnostic';
import { InputError } from '../../../base/errors';
import { baseNameOf, joinPath } from '../../../base/file-names';
import { printable, quote } from '../../../base/render';
import { formatPlace, lineAt, placeOf, wholeOf } from '../../../base/source';
import { notRead } from '../../../base/unread';
import { parseExpression } from '../../../dsl/hcl/parse';
import { plainTemplate, type Expression, type HclFile } from '../../../dsl/hcl/syntax';
import { variableOf, type ReadOptions } from '../../../model/read-options';
import type { Loader } from '../../loader';
import type { ModuleFolder } from './catalogue';
import { isSensitive } from './definition';
import { syntaxError } from './findings';
import { automaticVariableFilesIn, configurationFilesIn } from './module-files';
import { parseVariables } from './parse-file';

const VARIABLE_FILE = /\.tfvars(\.json)?$/;

/** Variable files are kept as deep as in `envs/prod/eu-west-1`. */
const DATA_FOLDER_LEVELS = 3;

export class RootVariables {
  /** The last one wins. */
  private readonly files: readonly HclFile[];
  private readonly asked = new Set<string>();
  private others?: ReadonlyMap<string, HclFile>;

  constructor(
    private readonly folder: ModuleFolder,
    private readonly options: ReadOptions,
    private readonly loader: Loader,
    diagnostics: Diagnostic[],
  ) {
    // A name that leads nowhere from the working folder is each root module's own file, as with `terraform -chdir`.
    const named = (options.varFiles ?? []).map((path) => (loader.typeOf(path) ? path : joinPath(folder.path, path)));
    this.files = [...automaticVariableFilesIn(folder.path, loader), ...named].flatMap((path) => {
      const { source, failure } = loader.load(path);
      if (source) return parseVariables(source);
      // `openTerraform` has made sure that some root module has each file that the user named.
      if (named.includes(path) && !loader.typeOf(path)) return [];
      throw new InputError(`cannot read ${printable(path)}: ${failure}`);
    });
    diagnostics.push(
      ...this.files.flatMap(({ errors }) => errors.map((error) => syntaxError(this.withoutSecret(error)))),
    );
  }

  /** A finding shows its line, so one in the value of a sensitive variable is moved to that variable's name. */
  private withoutSecret(error: Finding): Finding {
    const { source, start } = error.span;
    const upToLineEnd = source.text.slice(0, lineAt(source, start).end);
    const name = [...upToLineEnd.matchAll(/^[ \t]{0,2}"?([\w-]+)"?[ \t]*[=:]/gm)].at(-1)?.[1];
    const variable = this.folder.definition.variables.get(name ?? '');
    if (!variable || !isSensitive(variable.body)) return error;
    const message = `the value of ${quote(name!)} has a syntax error at ${formatPlace(placeOf(error.span))}`;
    return { span: variable.headerSpan, message, help: 'mend it there; it is sensitive, so it is not shown' };
  }

  /** Whether anything gives values, as nothing does for a module that is meant to be called. */
  public get hasFiles(): boolean {
    return this.files.length > 0;
  }

  /**
   * `hidden` if a syntax error may hide the value, and `undefined` if none is given.
   *
   * @param isText Whether the variable has a type for which Terraform takes a flag's value as it stands.
   */
  public find(name: string, isText: boolean): Expression | 'hidden' | undefined {
    const text = variableOf(this.options, name);
    if (text !== undefined) return fromFlag(name, text, isText);
    for (const { body, errors } of this.files.toReversed()) {
      const attribute = body.attributes.get(name);
      if (attribute) return attribute.expression;
      if (errors.length > 0) return 'hidden';
    }
    return undefined;
  }

  /** `find`, for a variable on whose value something that is read depends. */
  public use(name: string, isText: boolean): Expression | 'hidden' | undefined {
    if (variableOf(this.options, name) === undefined) this.asked.add(name);
    return this.find(name, isText);
  }

  /** A warning for each variable file nearby that Terraform loads only when told to, and that sets a variable in use. */
  public passedOver(): Diagnostic[] {
    if (this.asked.size === 0) return [];
    return [...this.otherFiles()].flatMap(([path, { body }]) => {
      const used = [...body.attributes.values()].find(({ name }) => this.asked.has(name));
      if (!used) return [];
      const reason = `this file sets ${quote(used.name)}, but is not read, because Terraform loads it only when told to`;
      return notRead(used.nameSpan, reason, `check it with --var-file ${path}`);
    });
  }

  /** Whether a file that is passed over gives the variable a value. */
  public isSetElsewhere(name: string): boolean {
    return [...this.otherFiles().values()].some(({ body }) => body.attributes.has(name));
  }

  /** The variable files nearby that are not loaded, by path. There are none once the user has chosen among them. */
  private otherFiles(): ReadonlyMap<string, HclFile> {
    return (this.others ??= new Map(this.options.varFiles?.length ? [] : this.findOtherFiles()));
  }

  private findOtherFiles(): (readonly [string, HclFile])[] {
    const { folder, loader } = this;
    const automatic = automaticVariableFilesIn(folder.path, loader);
    const pathsIn = (parent: string, levels: number): string[] =>
      loader.namesIn(parent).flatMap((name) => {
        const path = joinPath(parent, name);
        const mayHoldData = levels > 0 && !/^\.|^node_modules$|\.tf$/.test(name) && loader.typeOf(path) === 'folder';
        return mayHoldData && configurationFilesIn(path, loader).length === 0 ? pathsIn(path, levels - 1) : path;
      });
    return pathsIn(folder.path, DATA_FOLDER_LEVELS)
      .filter((path) => VARIABLE_FILE.test(path) && !automatic.includes(path))
      .filter((path) => !/example|sample/i.test(baseNameOf(path)))
      .flatMap((path) => {
        const { source } = loader.peek(path);
        return source ? [[path, parseVariables(source)] as const] : [];
      });
  }
}

function fromFlag(name: string, text: string, isText: boolean): Expression {
  const source = { file: `<--var ${name}>`, text };
  if (isText) return plainTemplate(text, wholeOf(source));
  const parsed = parseExpression(source);
  if (!parsed.error) return parsed.tree;
  throw new InputError(
    `the value of the variable ${quote(name)} is not an expression; write it as in a .tfvars file, such as '["a", "b"]'`,
  );
}
