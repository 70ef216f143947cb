import type { Span } from '../../../../base/source';
import { checkLimit } from '../limits';
import { Fault, type FileLoader } from '../scope';
import { piecesBetween, spanBetween, TextBuilder } from '../text';
import { listValue, mappingOf, STRING, type Sequence, type StringValue, type Text, type Value } from '../value';

const BARE_FIELD = /[^",\n]*/y;
const EMPTY_LINES = /(?:\r?\n)*(?:\r$)?/y;

interface Row {
  readonly fields: readonly Text[];
  readonly span: Span;
}

/** @param onReturn Hears of each carriage return that stands outside quotes with no line feed after it. */
function rowsOf(csv: StringValue, onReturn: (offset: number) => void): Row[] {
  const { text } = csv;
  let at = 0;
  const pass = (pattern: RegExp): number => {
    pattern.lastIndex = at;
    pattern.test(text);
    return (at = pattern.lastIndex);
  };
  const misquoted = (offset: number): Fault =>
    new Fault(
      'a quote is out of place',
      'quote the whole field, and double each quote in it',
      spanBetween(csv, offset, offset + 1),
    );

  function field(): Text {
    const start = at;
    if (text[at] !== '"') {
      pass(BARE_FIELD);
      const end = at > start && text[at - 1] === '\r' && text[at] !== ',' && text[at] !== '"' ? at - 1 : at;
      const stray = text.slice(start, end).indexOf('\r');
      if (stray >= 0) onReturn(start + stray);
      return new TextBuilder(spanBetween(csv, start, end)).add(piecesBetween(csv, start, end)).build();
    }
    const kept: [number, number][] = [];
    do {
      const close = text.indexOf('"', at + 1);
      if (close < 0) throw misquoted(start);
      // A doubled quote stands for one, and CRLF for LF.
      let from = at === start ? at + 1 : at;
      for (const { index } of text.slice(at, close).matchAll(/\r\n/g)) kept.push([from, (from = at + index + 1) - 1]);
      kept.push([from, close]);
      at = close + 1;
    } while (text[at] === '"');
    const value = new TextBuilder(spanBetween(csv, start, at));
    for (const [from, to] of kept) value.add(piecesBetween(csv, from, to));
    if (text[at] === '\r') {
      if (at + 1 === text.length || text[at + 1] === '\n') at++;
      else onReturn(at);
    }
    return value.build();
  }

  const rows: Row[] = [];
  let count = 0;
  while (pass(EMPTY_LINES) < text.length) {
    const start = at;
    const fields: Text[] = [];
    do {
      checkLimit('items', ++count, csv.span);
      fields.push(field());
    } while (text[at] === ',' && ++at);
    if (at < text.length && text[at] !== '\n') throw misquoted(at);
    rows.push({ fields, span: spanBetween(csv, start, at) });
  }
  return rows;
}

/** Some spreadsheets end each line with a carriage return alone. To Terraform, all of such a file is its header. */
export function decodeCsv(csv: StringValue, files: FileLoader | undefined): Value {
  const cause = 'a carriage return alone does not end a line';
  const help = 'save the file with LF or CRLF line ends';
  let stray: Span | undefined;
  try {
    const table = tableOf(csv, (offset) => (stray ??= spanBetween(csv, offset, offset + 1)));
    const effect = table.items.length === 0 ? 'Terraform finds no rows here' : 'Terraform keeps this one in its field';
    if (stray) files?.passOver?.(stray, `csvdecode(): ${cause}, so ${effect}`, help);
    return table;
  } catch (error) {
    throw stray && error instanceof Fault ? new Fault(`${cause}, so ${error.message}`, help, stray) : error;
  }
}

function tableOf(csv: StringValue, onReturn: (offset: number) => void): Sequence {
  const [header, ...rows] = rowsOf(csv, onReturn);
  if (!header) throw new Fault('the text has no header', 'start it with a line that names the columns', csv.span);
  const keys = header.fields;
  if (new Set(keys.map(({ text }) => text)).size < keys.length) {
    throw new Fault('two columns have the same name', 'rename one', header.span);
  }
  const objects = rows.map(({ fields, span }) => {
    if (fields.length === keys.length) {
      return mappingOf(
        'object',
        keys.map((key, at) => ({ key, value: fields[at]! })),
        span,
      );
    }
    throw new Fault(
      `this line has ${fields.length} fields, but the header has ${keys.length}`,
      'quote a field that holds a comma',
      span,
    );
  });
  const attributes = new Map(keys.map(({ text }) => [text, { type: STRING }]));
  return listValue(objects, csv.span, { kind: 'object', attributes });
}
