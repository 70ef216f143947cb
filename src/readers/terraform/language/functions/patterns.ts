/** Functions of regular expressions, which in Terraform are RE2's. */
import type { Matcher, RE2JS } from 're2js';
import { asText } from '../convert';
import { checkLimit } from '../limits';
import { Fault } from '../scope';
import { unknownFrom } from '../summary';
import { inserted, piecesBetween, piecesOf, sliceText, TextBuilder, textOfPieces } from '../text';
import {
  isSymbolic,
  listValue,
  nullValue,
  objectValue,
  type Piece,
  STRING,
  type StringValue,
  type Text,
  tupleValue,
  type Value,
} from '../value';
import { NOT_KNOWN, stringIn, type Library } from './definition';
import { occurrences } from './strings';

const CACHE_SIZE = 1000;
const compiled = new Map<string, RE2JS>();

export function compilePattern(pattern: string, written: Value): RE2JS {
  if (!compiled.has(pattern)) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it, and it is slow to load
    const { RE2JS } = require('re2js') as typeof import('re2js');
    if (compiled.size >= CACHE_SIZE) compiled.clear();
    try {
      compiled.set(pattern, RE2JS.compile(pattern));
    } catch {
      const help = 'use the syntax of RE2, which has no look-around and no back-references';
      throw new Fault('this is not a valid regular expression', help, written.span);
    }
  }
  return compiled.get(pattern)!;
}

/** Stops at each match. As in Go, an empty match right after another does not count. */
function* matchesOf(pattern: RE2JS, { text, span }: StringValue): Generator<Matcher> {
  const matcher = pattern.matcher(text);
  for (let count = 0, previousEnd = -1; matcher.find(); previousEnd = matcher.end()) {
    checkLimit('items', ++count, span);
    if (matcher.end() !== previousEnd) yield matcher;
  }
}

function groupOf(text: StringValue, match: Matcher, group: number): Text | undefined {
  return match.start(group) < 0 ? undefined : sliceText(text, match.start(group), match.end(group));
}

/** Each match as a string, a tuple of its groups, or an object of its named groups. */
function* resultsOf(written: Value, value: Value): Generator<Value> {
  const pattern = compilePattern(stringIn(written).text, written);
  const [named, count] = [Object.entries(pattern.namedGroups()), pattern.groupCount()];
  if (named.length > 0 && named.length < count) {
    throw new Fault(
      'the pattern has both named and unnamed groups',
      "name them all, or write '(?:' for the others",
      written.span,
    );
  }
  const text = stringIn(value);
  for (const match of matchesOf(pattern, text)) {
    const group = (index: number): Value => groupOf(text, match, index) ?? nullValue(text.span, STRING);
    if (count === 0) yield group(0);
    else if (named.length > 0) {
      yield objectValue(
        named.map(([name, index]) => [name, group(index)]),
        text.span,
      );
    } else {
      yield tupleValue(
        Array.from({ length: count }, (_, index) => group(index + 1)),
        text.span,
      );
    }
  }
}

function replaceMatches(text: StringValue, pattern: RE2JS, replacement: StringValue): Text {
  const result = new TextBuilder(text.span);
  const references = [...replacement.text.matchAll(/\$(?:\$|(\w+)|\{(\w+)\})/g)];
  const named = new Map(Object.entries(pattern.namedGroups()));
  let from = 0;
  for (const match of matchesOf(pattern, text)) {
    result.add(piecesBetween(text, from, match.start()));
    from = match.end();
    let at = 0;
    for (const { index, 0: whole, 1: bare, 2: braced } of references) {
      const name = bare ?? braced;
      result.add(inserted(sliceText(replacement, at, name === undefined ? index + 1 : index)));
      at = index + whole.length;
      const number = name === undefined ? undefined : /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : named.get(name);
      if (number !== undefined && number <= pattern.groupCount()) {
        result.add(groupOf(text, match, number)?.pieces ?? []);
      }
    }
    result.add(inserted(sliceText(replacement, at, replacement.text.length)));
  }
  return result.add(piecesBetween(text, from, text.text.length)).build();
}

export const PATTERNS: Library = {
  regex: {
    takes: [2, 2],
    run([pattern, text]) {
      for (const result of resultsOf(pattern, text)) return result;
      throw new Fault('the pattern matches no part of the string', 'use regexall() or can() to test for a match');
    },
  },
  regexall: {
    takes: [2, 2],
    run([pattern, text], { span }) {
      const results = [...resultsOf(pattern, text)];
      return listValue(
        results,
        span,
        compilePattern(stringIn(pattern).text, pattern).groupCount() === 0 ? STRING : undefined,
      );
    },
  },
  replace: {
    takes: [3, 3],
    gives: STRING,
    run([value, sought, replacement]) {
      const wanted = stringIn(sought).text;
      if (/^\/[^]*\/$/.test(wanted)) {
        return replaceMatches(stringIn(value), compilePattern(wanted.slice(1, -1), sought), stringIn(replacement));
      }
      let text = asText(value);
      // An ID or a zone is made of word characters and a few signs, so anything else cannot be in one.
      const spares = isSymbolic(text) && /^[^\w.:/${}-]+$/.test(wanted);
      if (text.kind === 'unknown' && !spares) {
        // No unknown part begins or ends in a blank, so blanks are found either wholly inside one or wholly outside.
        if (!/^\s+$/.test(wanted)) throw NOT_KNOWN;
        const changed = (hole: Value): readonly Piece[] =>
          piecesOf(unknownFrom('replace', [hole, sought, replacement], hole.span, STRING));
        text = textOfPieces(
          piecesOf(text).flatMap((piece) => (piece.hole ? changed(piece.hole) : piece)),
          text.span,
        );
      }
      const between = inserted(asText(replacement));
      const result = new TextBuilder(text.span);
      let from = 0;
      for (const at of occurrences(text.text, wanted)) {
        result.add(piecesBetween(text, from, at)).add(between);
        from = at + wanted.length;
      }
      return result.add(piecesBetween(text, from, text.text.length)).build();
    },
  },
};
