import { asText } from '../convert';
import { checkLimit } from '../limits';
import { Fault } from '../scope';
import { unknownFrom } from '../summary';
import { inserted, knownEnds, knownRuns, maskedText, piecesBetween, piecesOf, sliceText, TextBuilder } from '../text';
import { BOOL, boolValue, isSymbolic, listValue, STRING, stringValue, type Text, type Value } from '../value';
import { integerIn, NOT_KNOWN, stringIn, textsIn, type Definition, type Library } from './definition';

/** Stands in for what is unknown during a search. No one searches for it. */
const UNSEEN = '\uffff';

/** What a reader takes for characters, which is what Terraform counts. */
export function charactersOf(text: string): string | string[] {
  if (!/[^\n -~]/.test(text)) return text;
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** Go changes one character into one, where JavaScript makes `SS` of `ß`. */
function oneForOne(text: string, rewrite: (text: string) => string): string {
  return text.replace(/([a-zA-Z]+)|\P{ASCII}/gu, (run, isAscii) =>
    isAscii || [...rewrite(run)].length === 1 ? rewrite(run) : run,
  );
}

const toUpper = (text: string): string => oneForOne(text, (run) => run.toUpperCase());
const toLower = (text: string): string => oneForOne(text, (run) => run.toLowerCase());

/** Rewrites each piece where it stands. An unknown piece becomes another unknown. */
function recased(name: string, rewrite: (text: string) => string): Definition {
  return {
    takes: [1, 1],
    run([value], { span }) {
      const text = new TextBuilder(value.span);
      for (const piece of piecesOf(asText(value))) {
        if (piece.hole) text.add(piecesOf(unknownFrom(name, [piece.hole], span, STRING)));
        else text.add([{ ...piece, text: rewrite(piece.text) }]);
      }
      return text.build();
    },
  };
}

/** A word starts after white space, or after a sign of ASCII other than `_`. */
const WORD_START = /(?<=^|\s|(?!\w)\p{ASCII})\p{Ll}/gu;

/** Removes characters from the ends. It stops at an unknown part, which is taken not to begin or end in a blank. */
function trimmed(text: Text, isRemoved: (character: string) => boolean, ends: 'both' | 'end' = 'both'): Text {
  const characters = [...maskedText(text, UNSEEN)];
  const last = characters.findLastIndex((character) => !isRemoved(character));
  const first = ends === 'end' ? 0 : characters.findIndex((character) => !isRemoved(character));
  const lengthOf = (count: number): number => characters.slice(0, Math.max(0, count)).join('').length;
  return sliceText(text, lengthOf(first), lengthOf(last + 1));
}

/** Whether a text starts or ends with another, as far as its known end tells. */
function hasEnd(text: Text, end: 'prefix' | 'suffix', wanted: string): boolean {
  const has = (whole: string, part: string): boolean =>
    end === 'prefix' ? whole.startsWith(part) : whole.endsWith(part);
  const seen = knownEnds(text)[end];
  if (has(seen, wanted)) return true;
  if (text.kind === 'unknown' && has(wanted, seen)) throw NOT_KNOWN;
  return false;
}

const testOfEnd = (end: 'prefix' | 'suffix'): Definition => ({
  takes: [2, 2],
  gives: BOOL,
  run: ([text, wanted], { span }) => boolValue(hasEnd(asText(text), end, stringIn(wanted).text), span),
});

/** Where a plain text stands in another. An empty one stands around every character. */
export function occurrences(text: string, wanted: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(wanted); at >= 0;) {
    checkLimit('pieces', found.push(at), undefined);
    const next = at + (wanted.length || ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1));
    at = next > text.length ? -1 : text.indexOf(wanted, next);
  }
  return found;
}

export const STRINGS: Library = {
  upper: recased('upper', toUpper),
  lower: recased('lower', toLower),
  title: {
    takes: [1, 1],
    gives: STRING,
    run: ([text]) => stringValue(stringIn(text).text.replace(WORD_START, toUpper), text.span),
  },
  strrev: {
    takes: [1, 1],
    gives: STRING,
    run: ([text], { span }) => stringValue([...charactersOf(stringIn(text).text)].reverse().join(''), span),
  },
  trimspace: {
    takes: [1, 1],
    run: ([text]) => trimmed(asText(text), (character) => /\p{White_Space}/u.test(character)),
  },
  chomp: { takes: [1, 1], run: ([text]) => trimmed(asText(text), (character) => '\r\n'.includes(character), 'end') },
  trim: {
    takes: [2, 2],
    gives: STRING,
    run([text, characters]) {
      const removed = new Set(stringIn(characters).text);
      return trimmed(stringIn(text), (character) => removed.has(character));
    },
  },
  trimprefix: {
    takes: [2, 2],
    gives: STRING,
    run([value, prefix]) {
      const [text, wanted] = [asText(value), stringIn(prefix).text];
      return hasEnd(text, 'prefix', wanted) ? sliceText(text, wanted.length, text.text.length) : text;
    },
  },
  trimsuffix: {
    takes: [2, 2],
    gives: STRING,
    run([value, suffix]) {
      const [text, wanted] = [asText(value), stringIn(suffix).text];
      return hasEnd(text, 'suffix', wanted) ? sliceText(text, 0, text.text.length - wanted.length) : text;
    },
  },
  startswith: testOfEnd('prefix'),
  endswith: testOfEnd('suffix'),
  strcontains: {
    takes: [2, 2],
    gives: BOOL,
    run([value, wanted], { span }) {
      const text = asText(value);
      const isSeen = knownRuns(text).some((run) => run.includes(stringIn(wanted).text));
      if (!isSeen && text.kind === 'unknown') throw NOT_KNOWN;
      return boolValue(isSeen, span);
    },
  },
  substr: {
    takes: [3, 3],
    gives: STRING,
    run([value, from, count]) {
      const [text, offset, length] = [asText(value), integerIn(from), integerIn(count)];
      const characters = charactersOf(knownEnds(text).prefix);
      if (text.kind === 'unknown' && (offset < 0 || length < 0 || offset + length > characters.length)) throw NOT_KNOWN;
      const start = offset < 0 ? Math.max(0, characters.length + offset) : offset;
      const unitsIn = (end: number): number => [...characters.slice(0, end)].join('').length;
      // From a negative offset, Terraform takes a length of 0 as it does -1.
      const takesRest = length < 0 || (length === 0 && offset < 0);
      return sliceText(text, unitsIn(start), takesRest ? text.text.length : unitsIn(start + length));
    },
  },
  join: {
    takes: [2, Infinity],
    order: 'needs',
    gives: STRING,
    handsOn: true,
    run([separator, ...lists], { span }) {
      const between = inserted(asText(separator));
      const text = new TextBuilder(span);
      // Lines stand alone, so those that are known of a list can still be read. The others may come before them.
      const linesIn = (list: Value): Text[] =>
        list.kind === 'unknown' &&
        list.type?.kind !== 'set' &&
        list.someItems?.length &&
        asText(separator).text.includes('\n')
          ? [unknownFrom('join', [separator, list], list.span, STRING), ...list.someItems.map(asText)]
          : textsIn(list);
      lists.flatMap(linesIn).forEach((item, index) => text.add(index > 0 ? between : []).add(piecesOf(item)));
      return text.build();
    },
  },
  split: {
    takes: [2, 2],
    gives: { kind: 'list', element: STRING },
    run([separator, value], { span }) {
      const [wanted, text] = [stringIn(separator).text, asText(value)];
      const cuts = occurrences(maskedText(wanted === '' ? stringIn(text) : text, UNSEEN), wanted);
      const starts = wanted === '' ? cuts.slice(0, -1) : [0, ...cuts.map((cut) => cut + wanted.length)];
      const items = starts.map((start, index): Value =>
        sliceText(text, start, cuts[wanted === '' ? index + 1 : index] ?? text.text.length),
      );
      // An ID or a zone holds no comma or blank, but any other unknown part may hold the separator.
      if (text.kind === 'string' || (isSymbolic(text) && /[,;\s]/.test(wanted))) return listValue(items, span, STRING);
      const unknown = unknownFrom('split', [separator, text], span, { kind: 'list', element: STRING });
      return { ...unknown, someItems: items.filter(({ kind }) => kind === 'string') };
    },
  },
  indent: {
    takes: [2, 2],
    gives: STRING,
    run([count, value], { span }) {
      const [width, text] = [integerIn(count), asText(value)];
      if (width < 0) throw new Fault('the number of spaces is negative', 'give 0 or more');
      checkLimit('characters', width, span);
      if (text.kind === 'unknown' && !isSymbolic(text)) throw NOT_KNOWN;
      const result = new TextBuilder(span);
      let from = 0;
      for (const at of occurrences(text.text, '\n')) {
        result.add(piecesBetween(text, from, (from = at + 1))).write(' '.repeat(width));
      }
      return result.add(piecesBetween(text, from, text.text.length)).build();
    },
  },
};
