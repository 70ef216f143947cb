/** Lints each case of the corpus's `reports.jsonl`, and exits with 1 unless every one gives its expected result. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { LintReport } from 'cdk-rulekit/analysis';
import { run } from '../src/cli/program';

interface Case {
  readonly id: string;
  readonly files: Readonly<Record<string, string>>;
  readonly args: readonly string[];
  /** `error`, `accepted` (no error), `clean` (no error or warning), or the code of a warning. */
  readonly expect: string;
}

/** What went wrong, if anything did. */
async function faultOf({ files, args, expect }: Case): Promise<string | undefined> {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(name), { recursive: true });
    writeFileSync(name, text);
  }
  let [out, err] = ['', ''];
  const status = await run(['lint', ...args, '--format', 'json', '--no-config'], {
    out: (text) => void (out += text),
    err: (text) => void (err += text),
    colour: false,
  });
  if (status === 2) return err.trim();
  const found = (JSON.parse(out) as LintReport).diagnostics.filter(({ severity }) => severity !== 'info');
  const outcomes: Record<string, boolean> = { error: status === 1, accepted: status === 0, clean: found.length === 0 };
  const met = outcomes[expect] ?? (status === 0 && found.some(({ code }) => code === expect));
  return met ? undefined : `found ${found.map(({ severity, code }) => `${severity}[${code}]`).join(', ') || 'nothing'}`;
}

async function main(corpus: string): Promise<void> {
  const lines = readFileSync(path.join(corpus, 'reports.jsonl'), 'utf8').trim().split('\n');
  let passed = 0;
  for (const report of lines.map((line) => JSON.parse(line) as Case)) {
    const folder = mkdtempSync(path.join(os.tmpdir(), 'rulekit-report-'));
    process.chdir(folder);
    const fault = await faultOf(report);
    process.chdir(os.tmpdir());
    rmSync(folder, { recursive: true });
    if (fault === undefined) passed++;
    else console.log(`${report.id}: expected ${report.expect}, ${fault}`);
  }
  console.log(`${passed} of ${lines.length} cases give the expected result`);
  process.exitCode = passed === lines.length ? 0 : 1;
}

if (process.argv[2] === undefined) {
  console.error('usage: tsx scripts/corpus-reports.ts CORPUS_DIR');
  process.exitCode = 2;
} else {
  void main(process.argv[2]);
}
