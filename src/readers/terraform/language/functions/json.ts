import type { Span } from '../../../../base/source';
import { GAP, parseJsonText, type Json, type JsonString } from '../../../../dsl/hcl/json-text';
import { SyntaxFault } from '../../../../dsl/hcl/syntax-errors';
import { asText } from '../convert';
import { parseNumber } from '../number';
import { Fault } from '../scope';
import { summaryOf, unknownFrom } from '../summary';
import { maskedText, piecesBetween, piecesOf, sliceText, spanBetween, TextBuilder } from '../text';
import {
  boolValue,
  entriesOf,
  isMapping,
  isSequence,
  isSymbolic,
  mappingOf,
  nullValue,
  numberValue,
  STRING,
  tupleValue,
  type Text,
  type Value,
} from '../value';
import { NOT_KNOWN } from './definition';

/** An unknown part is taken to stay within the string or the value in whose place it stands. */
export function decodeJson(text: Text): Value {
  const spanOf = (start: number, end: number): Span => spanBetween(text, start, end);

  function stringOf({ runs, start, end }: JsonString): Text {
    const result = new TextBuilder(spanOf(start, end));
    for (const run of runs) {
      if (run.escaped === undefined) result.add(piecesBetween(text, run.start, run.end));
      else result.add([{ text: run.escaped, span: spanOf(run.start, run.end), depth: 0 }]);
    }
    return result.build();
  }

  function valueOf(json: Json): Value {
    if (json.kind === 'string') return stringOf(json);
    const span = spanOf(json.start, json.end);
    switch (json.kind) {
      case 'array':
        // Unquoted, an unknown part of a list may be any number of items.
        if (json.items.some(({ kind }) => kind === 'gap')) {
          const someItems = json.items.filter(({ kind }) => kind !== 'gap').map(valueOf);
          return {
            ...unknownFrom('jsondecode', [sliceText(text, json.start, json.end)], span),
            notNull: true,
            someItems,
          };
        }
        return tupleValue(json.items.map(valueOf), span);
      case 'object': {
        const entries = json.members.map(([key, member]) => ({ key: stringOf(key), value: valueOf(member) }));
        if (entries.every(({ key }) => key.kind === 'string' || isSymbolic(key))) {
          return mappingOf('object', entries, span);
        }
        return unknownFrom('jsondecode', [sliceText(text, json.start, json.end)], span);
      }
      case 'gap':
        return unknownFrom('jsondecode', [sliceText(text, json.start, json.end)], span);
      case 'number':
        return numberValue(parseNumber(text.text.slice(json.start, json.end))!, span);
      case 'null':
        return nullValue(span);
      default:
        return boolValue(json.kind === 'true', span);
    }
  }

  try {
    return valueOf(
      parseJsonText(maskedText(text, GAP), spanOf, { hasGaps: text.kind === 'unknown', endsAtCloser: true }),
    );
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    if (text.kind === 'unknown') throw NOT_KNOWN;
    throw new Fault(error.finding.message, error.finding.help, error.finding.span);
  }
}

// eslint-disable-next-line no-control-regex -- these are the characters that Terraform escapes.
const ESCAPED = /["\\<>&\u2028\u2029\0-\x1f]/g;

function escapeOf(character: string): string {
  const escape = JSON.stringify(character).slice(1, -1);
  return escape === character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : escape;
}

export function encodeJson(whole: Value, span: Span): Text {
  const result = new TextBuilder(span);

  function write(value: Value): void {
    const series = <T>(items: readonly T[], [open, close]: string, each: (item: T) => void): void => {
      result.write(open!);
      items.forEach((item, index) => {
        if (index > 0) result.write(',');
        each(item);
      });
      result.write(close!);
    };
    if (value.kind === 'null') result.write('null', value.span);
    else if (value.kind === 'number' || value.kind === 'bool') result.add(piecesOf(asText(value)));
    else if (isSequence(value) && !value.isUnordered) series(value.items, '[]', write);
    else if (isMapping(value) && !value.other) {
      series(entriesOf(value), '{}', (entry) => {
        write(entry.key);
        result.write(':');
        write(entry.value);
      });
    } else if (value.kind === 'string' || (value.kind === 'unknown' && isSymbolic(value))) {
      let from = 0;
      result.write('"');
      for (const { index, 0: character } of value.text.matchAll(ESCAPED)) {
        result.add(piecesBetween(value, from, index)).write(escapeOf(character), spanBetween(value, index, index + 1));
        from = index + 1;
      }
      result.add(piecesBetween(value, from, value.text.length)).write('"');
    } else result.add(piecesOf(unknownFrom('jsonencode', [value], value.span, STRING)));
  }

  summaryOf(whole);
  write(whole);
  return result.build();
}
