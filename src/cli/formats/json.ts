import type { Terminal } from '../terminal';

// JSON.stringify leaves these as they are, and a terminal or a log viewer acts on them.
const UNPRINTABLE = /[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu;

export function printJson(terminal: Terminal, value: unknown): void {
  const json = JSON.stringify(value, undefined, 2);
  terminal.out(`${/[^\n -~]/.test(json) ? json.replace(UNPRINTABLE, escape) : json}\n`);
}

function escape(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
