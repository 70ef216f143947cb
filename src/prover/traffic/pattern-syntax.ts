/** Reads as much of a PCRE pattern's syntax as it takes to run it on a linear-time engine. */

/**
 * The syntax that PCRE and RE2 read alike, and that the engine test generates. A pattern with anything else is not run.
 * Among what is left out, a digit after a backslash refers back to a group, and `\v` is a class only in PCRE.
 */
const ESCAPE = String.raw`\\[dDwWsStrn]|\\x[\da-fA-F]{2}|\\[ -/:-@[-\`{-~]`;
const CLASS = String.raw`\[\^?(?:\[:(?:alpha|digit|alnum|xdigit|upper|lower):\]|${ESCAPE}|[ -Z^-~])+\]`;
const OPENING = String.raw`\((?:\?(?:[:!=]|[ims]+[:)]))?`;
const TOKEN = new RegExp(
  String.raw`\\Q[ -[\]-~]*\\E|\\[bBAz]|${ESCAPE}|${CLASS}|${OPENING}|\{\d+(?:,\d*)?\}|[ -Z\]-z|}~]`,
  'gy',
);

/** Undefined if the pattern has other syntax. */
export function tokensOf(pattern: string): string[] | undefined {
  const tokens = pattern.match(TOKEN) ?? [];
  const isOdd = (token: string, index: number): boolean => token === '(' && /^[?*]$/.test(tokens[index + 1] ?? '');
  return tokens.join('').length === pattern.length && !tokens.some(isOdd) ? tokens : undefined;
}

const opens = (token: string): boolean => token.startsWith('(') && !token.endsWith(')');

/** The index of the token that closes the group at `start`, or -1. */
function closingOf(tokens: readonly string[], start: number): number {
  for (let index = start, depth = 0; index < tokens.length; index++) {
    depth += opens(tokens[index]!) ? 1 : tokens[index] === ')' ? -1 : 0;
    if (depth === 0) return index;
  }
  return -1;
}

/** The parts between the bars that are outside every group. */
function alternativesOf(tokens: readonly string[]): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += opens(token) ? 1 : token === ')' ? -1 : 0;
    if (token === '|' && depth === 0) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
}

/**
 * For a pattern that must match a whole text, its parts that each stand for one character. Every character of a text
 * that it matches is then matched by one of them, apart from a final line end.
 */
export function charactersOfWhole(pattern: string): string[] | undefined {
  const tokens = tokensOf(pattern.replace(/^\(\?[is]+\)/, '')) ?? [];
  const isWhole =
    tokens[0] === '^' && !isQuantifier(tokens[1]) && tokens.at(-1) === '$' && alternativesOf(tokens).length === 1;
  if (!isWhole || tokens.some((token) => /^(\\Q|\(\?[ims])/.test(token))) return undefined;
  return [...new Set(tokens.filter((token) => !isQuantifier(token) && !/^([()|^$]|\\[bBAz])/.test(token)))];
}

/** A pattern that starts with look-aheads, as patterns that must each match, or not match, from the same place. */
export interface LookAheads {
  /** What each part must start with, such as `(?i)`. */
  readonly flags: string;
  /** False if that place may be anywhere in the text. */
  readonly anchored: boolean;
  readonly required: readonly string[];
  readonly forbidden: readonly string[];
}

const ANYTHING = /^(?:\.\*\$?|\(\.\*\)\$?)?$/;
const isQuantifier = (token = ''): boolean => /^[*+?{]/.test(token);

/** Undefined unless the pattern starts with a look-ahead. The parts may hold others, which then fail to compile. */
export function splitLookAheads(pattern: string): LookAheads | undefined {
  let tokens = /\(\?[!=]/.test(pattern) ? tokensOf(pattern) : undefined;
  if (!tokens || alternativesOf(tokens).length > 1) return undefined;
  const leading = tokens.findIndex((token) => !/^\(\?[ims]+\)$/.test(token));
  const flags = tokens.slice(0, leading).join('');
  const anchored = tokens[leading] === '^' || tokens[leading] === '\\A';
  tokens = tokens.slice(leading + Number(anchored));
  const [required, forbidden]: [string[], string[]] = [[], []];
  const parts = { flags, anchored, required, forbidden };

  // `^((?!x).)*$` is the usual way to say that x occurs nowhere.
  if (anchored && /^\((?:\?:)?\(\?!/.test(tokens.join(''))) {
    const end = closingOf(tokens, 1);
    forbidden.push(`.*(?:${tokens.slice(2, end).join('')})`);
    const isIdiom = tokens.slice(end).join('') === ').)*$';
    // The idiom does not look ahead from the very end, so it differs where x can match nothing at all.
    return isIdiom && alternativesOf(tokens.slice(2, end)).every(needsAByte) ? parts : undefined;
  }
  while (tokens[0] === '(?!' || tokens[0] === '(?=') {
    const end = closingOf(tokens, 0);
    if (end < 0 || isQuantifier(tokens[end + 1])) return undefined;
    (tokens[0] === '(?!' ? forbidden : required).push(tokens.slice(1, end).join(''));
    tokens = tokens.slice(end + 1);
  }
  if (required.length + forbidden.length === 0) return undefined;
  if (!ANYTHING.test(tokens.join(''))) required.push(tokens.join(''));
  return parts;
}

function needsAByte(tokens: readonly string[]): boolean {
  return /^(?:[\w/-]|\\\W)$/.test(tokens[0] ?? '') && !isQuantifier(tokens[1]);
}

/** A text with the anchors around it. */
export interface AnchoredText {
  readonly text: string;
  readonly starts: boolean;
  readonly ends: boolean;
}

const MAX_SPELLINGS = 512;
const GAP = '\0';
const END = '\x01';

/**
 * The plain texts that a pattern stands for when it is matched from the start, such as two endings for
 * `.*\.(com|org)$`. Undefined if it is more than a choice among such texts.
 */
export function plainTextsOf(pattern: string): AnchoredText[] | undefined {
  const tokens = tokensOf(pattern);
  const texts = (tokens && spellingsOf(tokens))?.map((spelling) => {
    const starts = !spelling.startsWith(GAP);
    const ends = spelling.endsWith(END) && !spelling.endsWith(GAP + END);
    const rest = spelling.slice(starts ? 0 : 1, spelling.endsWith(END) ? -1 : undefined);
    return { text: rest.endsWith(GAP) ? rest.slice(0, -1) : rest, starts, ends };
  });
  return texts?.every(({ text }) => /^[ -~]+$/.test(text)) ? texts : undefined;
}

/** Every way through the pattern's choices, with `GAP` for `.*` and `END` for `$`. */
function spellingsOf(pattern: readonly string[]): string[] | undefined {
  const all: string[] = [];
  for (const tokens of alternativesOf(pattern)) {
    let heads = [''];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]!;
      let tails: string[] | undefined;
      if (token === '(' || token === '(?:') {
        const end = closingOf(tokens, index);
        tails = end < 0 ? undefined : spellingsOf(tokens.slice(index + 1, end));
        index = end;
      } else if (token === '.' && tokens[index + 1] === '*') {
        tails = [GAP];
        index++;
      } else if (token === '$') tails = [END];
      else if (/^(?:[\w/=&:,;@ -]|\\\W)$/.test(token)) tails = [token.at(-1)!];
      if (!tails) return undefined;
      if (tokens[index + 1] === '?') {
        tails = [...tails, ''];
        index++;
      }
      heads = heads.flatMap((head) => tails.map((tail) => head + tail));
      if (all.length + heads.length > MAX_SPELLINGS) return undefined;
    }
    all.push(...heads);
  }
  return all;
}
