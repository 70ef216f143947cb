import { printLines, type Terminal } from '../terminal';

// JSON.stringify leaves these as they are, and a terminal or a log viewer acts on them.
const UNPRINTABLE = /[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu;

export function printJson(terminal: Terminal, value: unknown): void {
  terminal.out(`${jsonOf(value, 2)}\n`);
}

/**
 * Prints a document that holds one long array, an item a line. Each item is made only when it is printed,
 * because the whole may be longer than a string can be.
 *
 * @param documentAround Puts its argument where the array belongs.
 */
export function printJsonRows<T>(
  terminal: Terminal,
  items: readonly T[],
  toRow: (item: T) => unknown,
  documentAround: (rows: unknown) => unknown,
): void {
  if (items.length === 0) return printJson(terminal, documentAround([]));
  const marker = '\0rows';
  const [head, tail] = jsonOf(documentAround([marker]), 2).split(`${JSON.stringify(marker)}\n`) as [string, string];
  const indent = head.slice(head.trimEnd().length + 1);
  function* lines(): Iterable<string> {
    yield head.trimEnd();
    for (const [index, item] of items.entries()) {
      yield `${indent}${jsonOf(toRow(item))}${index < items.length - 1 ? ',' : ''}`;
    }
    yield tail;
  }
  printLines(terminal, lines());
}

function jsonOf(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, undefined, indent);
  return /[^\n -~]/.test(json) ? json.replace(UNPRINTABLE, escape) : json;
}

function escape(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
