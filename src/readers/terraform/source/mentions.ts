/**
 * What a piece of configuration depends on, by a search of its text. That finds too much rather than too little, and
 * since it evaluates nothing, it cannot fail, meet a cycle or load a file.
 */
import { memoize } from '../../../base/memo';
import { digestOf } from '../../../base/sha256';
import { textOf, type Span } from '../../../base/source';
import type { Block } from '../../../dsl/hcl/syntax';
import type { Node } from '../../document/node';
import { type ModuleCatalogue } from './catalogue';
import { isSensitive } from './definition';
import type { ModuleInstance } from './module';

/** A stretch of a module's text. */
export type Passage = readonly [ModuleInstance, Span];

export interface Mention {
  readonly module: ModuleInstance;
  /** Such as `local`, `aws_vpc` or `data.aws_vpc`. */
  readonly namespace: string;
  readonly name: string;
  readonly attribute?: string;
}

const REFERENCE = /(?<![\w.-])((?:data\.)?[a-z][\w-]*)\.([a-z_][\w-]*)(?:(?:\[[^[\]]*\]|\.\*)?\.([a-z_][\w-]*))?/gi;

const digestsIn = memoize((module: ModuleInstance) =>
  memoize((block: Block): string => {
    const { passages, mentions } = search([[module, block.body.span]], true);
    const texts = passages.map(([, span]) => textOf(span));
    // What a resource computes, such as its address, does not follow from its files as an unread module's rules do.
    if (block.type !== 'resource') {
      const called = mentions.flatMap((each) =>
        each.namespace === 'module' ? textsOfCall(each.module, each.name) : [],
      );
      texts.push(...new Set(called));
      // Which files are read cannot be told from the text, so they may differ from those of any other run.
      if (texts.some((text) => READS_FILE.test(text))) texts.push(String(numberOfRun(module.root.catalogue)));
    }
    return digestOf(texts.map((text) => text.replace(/\s+/g, ' ')).join('\n')).slice(0, 6);
  }),
);

const READS_FILE = /\b(?:template)?file\w*\(|"local_file"|\bdata\.local_file\./;

let runs = 0;
const numberOfRun = memoize((_: ModuleCatalogue) => ++runs);

/** The files of a module that is called, and of the local modules under it. */
function textsOfCall(module: ModuleInstance, name: string): string[] {
  const folder = module.definition.calls.has(name) ? module.call(name).folder : undefined;
  const folders = new Set(folder ? [folder] : []);
  for (const each of folders) for (const called of module.root.catalogue.calledBy(each)) folders.add(called);
  const files = [...folders].flatMap((each) => each.files);
  // `diff` takes two versions to be the same if the files that were read for them are.
  for (const { file } of files) module.root.loader.load(file);
  return files.map(({ text }) => text);
}

/**
 * Two unknown values with one name are taken to be equal, even on the two sides of a `diff`. So the name of what a data
 * source or a missing module gives holds this, which changes when the block does, or anything that it refers to.
 */
export function digestOfInputs(module: ModuleInstance, block: Block): string {
  return digestsIn(module)(block);
}

const findsWhatIsMade = memoize((module: ModuleInstance) =>
  memoize((block: Block): boolean => {
    const waits = (each: Block, { caller }: ModuleInstance): boolean =>
      each.body.attributes.has('depends_on') || (caller !== undefined && waits(caller.call.block, caller.call.module));
    const isMade = ({ module: { definition }, namespace, name }: Mention): boolean =>
      namespace === 'module' || (namespace.startsWith('aws_') && definition.resources.has(`${namespace}.${name}`));
    return waits(block, module) || mentionsBehind([module, block.body.span]).some(isMade);
  }),
);

/** Whether a block is a data source that waits for resources of this root module, and so may give the ID of one. */
export function mayFindWhatIsMade(module: ModuleInstance, block: Block): boolean {
  return block.type === 'data' && findsWhatIsMade(module)(block);
}

/** The names that a passage depends on, through locals, variables, resources and the arguments of modules. */
export function mentionsBehind(passage: Passage): Mention[] {
  return search([passage], true).mentions;
}

/** A reference to each instance, of those made so far, that the passages may hand on. */
export function resourcesMentionedIn(start: readonly Passage[]): Node[] {
  return search(start, false).mentions.flatMap(({ module, namespace, name, attribute = 'id' }) =>
    module.instancesSoFar(`${namespace}.${name}`).flatMap(({ address, block }): Node | [] => {
      if (!/(?:^|_)(?:id|arn)$/.test(attribute)) return [];
      return { kind: 'unknown', text: `\${${attribute}}`, refersTo: address, span: block.headerSpan };
    }),
  );
}

function search(start: readonly Passage[], entersResources: boolean): { passages: Passage[]; mentions: Mention[] } {
  const passages = [...start];
  const mentions: Mention[] = [];
  const met = new Set<string>();
  for (const [module, span] of passages) {
    for (const [, namespace, name, attribute] of textOf(span).matchAll(REFERENCE)) {
      const key = `${module.prefix}${namespace}.${name}.${attribute}`;
      if (met.has(key)) continue;
      met.add(key);
      const mention = { module, namespace: namespace!, name: name!, attribute };
      mentions.push(mention);
      for (const passage of passagesBehind(mention, entersResources)) passages.push(passage);
    }
  }
  return { passages, mentions };
}

/** Where a name gets its value. */
function passagesBehind({ module, namespace, name, attribute }: Mention, entersResources: boolean): Passage[] {
  const { locals, variables, calls, resources } = module.definition;
  const here = (span: Span | undefined): Passage[] => (span ? [[module, span]] : []);
  if (namespace === 'local') return here(locals.get(name)?.expression.span);
  if (namespace === 'module') {
    // A digest must not depend on which modules happen to have been entered.
    if (entersResources) return here(calls.get(name)?.body.span);
    return module.modulesSoFar(name).flatMap((child) => {
      const { outputs } = child.definition;
      const named = outputs.get(attribute ?? '');
      return (named ? [named] : [...outputs.values()]).map(({ body }): Passage => [child, body.span]);
    });
  }
  if (namespace !== 'var') return entersResources ? here(resources.get(`${namespace}.${name}`)?.body.span) : [];
  const body = variables.get(name)?.body;
  // A digest of a short secret could be reversed by trying.
  if (!body || isSensitive(body)) return [];
  const call = module.caller?.call;
  const argument = call?.block.body.attributes.get(name)?.expression;
  if (call && argument) return [[call.module, argument.span]];
  const given = call ? undefined : module.root.variables.find(name, true);
  return here((typeof given === 'object' ? given : body.attributes.get('default')?.expression)?.span);
}
