import type { Span } from '../../../../base/source';
import { Fault } from '../scope';
import { markSensitive } from '../sensitive';
import { isUnordered } from '../sets';
import { anyValue, summaryOf, unknownFrom } from '../summary';
import { isSequence, type Value } from '../value';
import { ADDRESSES } from './addresses';
import { CONVERSIONS } from './conversions';
import { NOT_KNOWN, type Arguments, type CallSite, type Definition } from './definition';
import { ENCODINGS } from './encodings';
import { FILES } from './files';
import { FORMATS } from './format';
import { LISTS } from './lists';
import { MAPS } from './maps';
import { NUMBERS } from './numbers';
import { PATTERNS } from './patterns';
import { STRINGS } from './strings';

const LIBRARIES = [ADDRESSES, CONVERSIONS, ENCODINGS, FILES, FORMATS, LISTS, MAPS, NUMBERS, PATTERNS, STRINGS];
const FUNCTIONS: ReadonlyMap<string, Definition> = new Map(LIBRARIES.flatMap((each) => Object.entries(each)));

/** People decode a whole file again at each turn of a loop over its keys, so each call of these remembers its last. */
const COSTLY = new Set(['file', 'templatefile', 'jsondecode', 'yamldecode', 'csvdecode', 'keys']);
const lastCalls = new WeakMap<Span, { files: CallSite['files']; args: readonly Value[]; result: Value }>();

/** These give another result at each call. */
const IMPURE = new Set(['uuid', 'timestamp', 'bcrypt']);

/** A function that we do not have may be a provider's or a later version's, so its result is unknown and no error. */
export function callFunction(name: string, args: readonly Value[], site: CallSite): Value {
  if (!COSTLY.has(name)) return apply(name, args, site);
  const last = lastCalls.get(site.span);
  const isSame = (before: Value, at: number): boolean =>
    before === args[at] || (name.endsWith('file') && at === 0 && isSamePath(before, args[at]!));
  if (last && last.files === site.files && last.args.length === args.length && last.args.every(isSame)) {
    return last.result;
  }
  const result = apply(name, args, site);
  // A template that fails gives an unknown, and must fail again for a `try` around it to see that.
  if (result.kind !== 'unknown') lastCalls.set(site.span, { files: site.files, args, result });
  return result;
}

function isSamePath(a: Value, b: Value): boolean {
  return a.kind === 'string' && b.kind === 'string' && a.text === b.text && !a.sensitive && !b.sensitive;
}

function apply(name: string, args: readonly Value[], site: CallSite): Value {
  const { span } = site;
  const definition = FUNCTIONS.get(name);
  if (!definition) return IMPURE.has(name) ? anyValue(name, span) : unknownFrom(name, args, span);
  const { takes, gives, handsOn } = definition;
  if (args.length < takes[0] || args.length > takes[1]) {
    const [word, count] = args.length < takes[0] ? ['least', takes[0]] : ['most', takes[1]];
    const wanted = `${takes[0] === takes[1] ? '' : `at ${word} `}${count} argument${count === 1 ? '' : 's'}`;
    throw new Fault(`${name}() takes ${wanted}, but is given ${args.length}`, `give it ${wanted}`);
  }
  const hasSecret = (): boolean => args.some((argument) => summaryOf(argument).hasSensitive);
  try {
    const result = inTheirOrder(definition, args, site);
    const isTainted = handsOn ? name !== 'nonsensitive' && args.some((argument) => argument.sensitive) : hasSecret();
    return isTainted ? markSensitive(result, span) : result;
  } catch (error) {
    if (error === NOT_KNOWN) return unknownFrom(name, args, span, gives);
    if (!(error instanceof Fault)) throw error;
    if (error.kind === 'evaluation' && hasSecret()) {
      throw new Fault(`${name}() fails on a sensitive value`, 'check its arguments');
    }
    throw new Fault(`${name}(): ${error.message}`, error.help, error.span, error.kind);
  }
}

/** Runs a function on arguments that may be in an order which only a deployment will tell. */
function inTheirOrder({ order, run }: Definition, args: readonly Value[], site: CallSite): Value {
  const hasNoOrder = order !== undefined && args.some(isUnordered);
  if (hasNoOrder && order === 'needs') throw NOT_KNOWN;
  const result = run(args as Arguments, site);
  return hasNoOrder && isSequence(result) && result.items.length > 1 ? { ...result, isUnordered: true } : result;
}
