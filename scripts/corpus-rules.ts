/**
 * Compares `--target suricata` with rules that the real engine has labelled, and checks that each rule that loads
 * parses to the same model after printing. Exits with 1 if agreement falls below what the manual promises.
 *
 *     tsx scripts/corpus-rules.ts CORPUS_DIR [--list]
 *
 * The folder holds `real.jsonl` and `typos.jsonl`. `--list` prints every rule on which the two disagree.
 */
import path from 'node:path';
import type { Diagnostic } from '../src/base/diagnostic';
import { ENGINE_CHECKS } from '../src/checks/suricata';
import { parseRules } from '../src/dsl/suricata/parse';
import { printRule } from '../src/dsl/suricata/print';
import { runChecks } from '../src/linter/run-checks';
import type { StatefulRule } from '../src/model/firewall/stateful-rule';
import { readSource } from '../src/readers/read-source';
import { corpusFolder, readJsonLines } from './labelled-data';

interface Row {
  readonly rule: string;
  readonly loads: boolean;
  readonly error: string | null;
  readonly vars: Record<'addresses' | 'ports', Record<string, string>>;
  /** Uses what only Network Firewall has, so the label says nothing about it. */
  readonly aws_extension?: boolean;
}

/** The share of the rules that must draw an error: at most for those that load, at least for those that fail. */
const TARGETS = [
  { name: 'real, loading', file: 'real.jsonl', loads: true, share: 0 },
  { name: 'edited, loading', file: 'typos.jsonl', loads: true, share: 0.02 },
  { name: 'edited, failing', file: 'typos.jsonl', loads: false, share: 0.98 },
  { name: 'real, failing', file: 'real.jsonl', loads: false, share: 0.9 },
];

function rowsOf(file: string): Row[] {
  return readJsonLines<Row>(file).filter((row) => !row.aws_extension);
}

function firstError({ rule, vars }: Row): Diagnostic | undefined {
  const model = readSource({ text: rule, file: 'corpus.rules' }, { variables: { ...vars.addresses, ...vars.ports } });
  return runChecks(model, ENGINE_CHECKS, { target: 'suricata' }).find(({ severity }) => severity === 'error');
}

function survivesPrinting({ rule }: Row): boolean {
  const parse = (text: string): StatefulRule | undefined => parseRules({ text }).rules.items[0];
  const shapeOf = (parsed: StatefulRule | undefined): string =>
    JSON.stringify(
      { ...parsed, options: parsed?.options.map(({ keyword, value }) => [keyword, value]) },
      (key, value) => (key === 'span' ? undefined : (value as unknown)),
    );
  const parsed = parse(rule);
  return parsed !== undefined && shapeOf(parse(printRule(parsed))) === shapeOf(parsed);
}

function main(folder: string, list: boolean): boolean {
  const met = TARGETS.map(({ name, file, loads, share }) => {
    const rows = rowsOf(path.join(folder, file)).filter((row) => row.loads === loads);
    let flagged = 0;
    for (const row of rows) {
      const error = firstError(row);
      if (error) flagged++;
      if (list && (error !== undefined) === loads) console.log(`${row.rule}\n    ${error?.message ?? row.error}`);
    }
    const ok = loads ? flagged <= share * rows.length : flagged >= share * rows.length;
    const percent = ((100 * flagged) / Math.max(1, rows.length)).toFixed(2);
    const bound = `${loads ? 'at most' : 'at least'} ${100 * share}%`;
    console.log(`${name}: errors on ${flagged} of ${rows.length} (${percent}%, ${bound})${ok ? '' : ' FAILED'}`);
    return ok;
  });
  const loading = rowsOf(path.join(folder, 'real.jsonl')).filter((row) => row.loads);
  const changed = loading.filter((row) => !survivesPrinting(row));
  for (const { rule } of changed) console.log(`changed by printing: ${rule}`);
  console.log(`round trip: ${loading.length - changed.length} of ${loading.length}`);
  return changed.length === 0 && met.every(Boolean);
}

if (!main(corpusFolder('[--list]'), process.argv.includes('--list'))) process.exitCode = 1;
