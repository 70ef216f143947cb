import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { outermost, textOf, type Span } from '../../src/base/source';
import { withoutCoveredSchemaFindings } from '../../src/linter/schema-findings';
import { Unknown } from '../../src/model/field';
import type { Model } from '../../src/model/model';
import type { ReadOptions } from '../../src/model/read-options';
import { readSource } from '../../src/readers/read-source';
import { json } from '../support/inputs';

export function read(input: string | object, options?: ReadOptions, file = 'input'): Model {
  return readSource({ text: typeof input === 'string' ? input : json(input), file }, options);
}

/** The text that a span covers in the user's file. */
export const written = (span: Span) => textOf(outermost(span));

export const findingsOf = (model: Model) =>
  withoutCoveredSchemaFindings(model.diagnostics).map(
    ({ severity, code, span }) => `${severity} ${code} at ${written(span)}`,
  );

const PLACES = ['span', 'source', 'start', 'end', 'id', 'format', 'region', 'conditional', 'fingerprint'];

/** A part of the model as plain data, without its places. A link is the name of its target. */
export function plain(value: any): any {
  if (value instanceof Unknown) return `unknown ${value.name}`;
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return value;
  if (value.target) return `link to ${plain(value.target.name)}`;
  if ('complete' in value) return [...plain(value.items), ...(value.complete ? [] : ['...'])];
  const entries = Object.entries<any>(value).filter(
    ([key, member]) => member !== undefined && (!PLACES.includes(key) || (key === 'source' && member.kind)),
  );
  if (entries.length === 1 && entries[0]![0] === 'value') return plain(value.value);
  return Object.fromEntries(entries.map(([key, member]) => [key, plain(member)]));
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function folderWith(files: Record<string, string | Buffer>): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'rulekit-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
