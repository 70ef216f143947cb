import { InputError } from '../base/errors';
import { folderOf, joinPath } from '../base/file-names';
import { quote } from '../base/render';
import { wholeOf, type SourceText } from '../base/source';
import { sourceNamed } from '../dsl/appflow/connectors';
import { choiceOf, codeOf, defaultActionOf, LEVELS, TARGETS, variableNameOf, type Settings } from '../linter/settings';
import { ORDERS } from '../model/read-options';
import { parseJson } from '../readers/document/json';
import { textAt, type Node, type ScalarNode } from '../readers/document/node';

/** The content of `rulekit.config.json`. */
export interface ConfigurationFile {
  readonly settings: Settings;
  readonly ignore: readonly string[];
  readonly overrides: readonly { readonly files: readonly string[]; readonly settings: Settings }[];
}

/** This is a stored format: a file of any released version must open in every later release. */
const VERSION = 1;
const MAX_STARS = 4;
const SETTINGS = [
  'target',
  'order',
  'defaultActions',
  'variables',
  'varFiles',
  'workspace',
  'connector',
  'column',
  'checks',
];

/** Reads JSON with comments. Anything that it does not know is refused, so that no setting is silently lost. */
export function parseConfiguration(source: SourceText): ConfigurationFile {
  const root = rootOf(source);
  // The version comes first, because a later one may have keys that this release does not know.
  checkVersion(root);
  const fields = fieldsOf(root, ['version', ...SETTINGS, 'ignore', 'overrides']);
  return {
    settings: settingsOf(fields),
    ignore: itemsOf(fields.ignore).map(globOf),
    overrides: itemsOf(fields.overrides).map((node) => {
      const override = fieldsOf(node, ['files', ...SETTINGS]);
      const files = itemsOf(override.files).map(globOf);
      if (files.length === 0) throw new InputError('the override names no files; add "files": ["a/folder"]', node.span);
      return { files, settings: settingsOf(override) };
    }),
  };
}

function rootOf(source: SourceText): Node {
  if (source.text.trim() === '') {
    throw new InputError(`the configuration is empty; write { "version": ${VERSION} }`, wholeOf(source));
  }
  const { roots, diagnostics } = parseJson(source);
  const [fault] = diagnostics;
  if (fault) throw new InputError(`${fault.message}; ${fault.help}`, fault.span);
  return roots[0]!;
}

function checkVersion(root: Node): void {
  const node = entriesOf(root).find(({ key }) => key.text === 'version')?.value;
  if (!node) throw new InputError(`the configuration has no version; add "version": ${VERSION}`, root.span);
  const version = Number(textOf(node));
  if (version === VERSION) return;
  const remedy = version > VERSION ? 'upgrade cdk-rulekit' : `write ${VERSION}`;
  throw new InputError(`this release reads only version ${VERSION} of the configuration; ${remedy}`, node.span);
}

function settingsOf({
  target,
  order,
  defaultActions,
  variables,
  varFiles,
  workspace,
  connector,
  column,
  checks,
}: Partial<Record<string, Node>>): Settings {
  return {
    target: target && choiceAt(target, TARGETS, 'target'),
    order: order && choiceAt(order, ORDERS, 'order'),
    column: column && textOf(column),
    defaultActions: defaultActions && itemsOf(defaultActions).map((node) => defaultActionOf(textOf(node), node.span)),
    variables: Object.fromEntries(
      entriesOf(variables).map(({ key, value }) => [variableNameOf(key.text, key.span), valueOf(value)]),
    ),
    varFiles: varFiles && itemsOf(varFiles).map(pathOf),
    workspace: workspace && textOf(workspace),
    connector: connector && sourceNamed(textOf(connector), connector.span).key,
    checks: Object.fromEntries(
      entriesOf(checks).map(({ key, value }) => [codeOf(key.text, key.span), choiceAt(value, LEVELS, 'level')]),
    ),
  };
}

function entriesOf(node: Node | undefined): { key: ScalarNode; value: Node }[] {
  if (!node) return [];
  if (node.kind !== 'object') throw new InputError('expected an object; write { "key": value }', node.span);
  return [...node.members].map(([text, member]) => ({
    key: { kind: 'scalar', text, span: member.keySpan },
    value: member.node,
  }));
}

function fieldsOf(node: Node, keys: readonly string[]): Partial<Record<string, Node>> {
  return Object.fromEntries(entriesOf(node).map(({ key, value }) => [choiceAt(key, keys, 'key'), value]));
}

function itemsOf(node: Node | undefined): readonly Node[] {
  if (node && node.kind !== 'array') throw new InputError('expected a list; write it in [ and ]', node.span);
  return node?.items ?? [];
}

function textOf(node: Node): string {
  if (node.kind === 'scalar' && node.text.trim() !== '') return node.text;
  throw new InputError('expected one value that is not empty; write a string, or remove it', node.span);
}

/** A path starts at the configuration file's folder, wherever the command is run. */
function pathOf(node: Node): string {
  return joinPath(folderOf(node.span.source.file ?? '.'), textOf(node));
}

function valueOf(node: Node): string {
  if (node.kind === 'array') throw new InputError('the value must be a string; join a list with commas', node.span);
  // A template's parameter may be empty.
  return textAt(node) ?? textOf(node);
}

function choiceAt<const T extends string>(node: Node, choices: readonly T[], noun: string): T {
  return choiceOf(textOf(node), choices, noun, node.span);
}

function globOf(node: Node): string {
  const glob = textOf(node);
  // Matching backtracks, so each further star multiplies its time by the length of a file's name.
  if (glob.split('/').some((name) => name.split(/\*+/).length > MAX_STARS + 1)) {
    throw new InputError(
      `${quote(glob)} is past the limit of ${MAX_STARS} stars in one name; split the pattern`,
      node.span,
    );
  }
  if (!/^(!|\/|[a-z]:|\.\/?$)|\\/i.test(glob) && glob.length <= 1000) return glob;
  const help = "write a path below this file's folder, with '/' between names and no '!'";
  throw new InputError(`${quote(glob)} is not a relative pattern; ${help}`, node.span);
}
