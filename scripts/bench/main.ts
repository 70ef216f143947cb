/** Measures the built command beside its peers. Exits with 1 if a row misses its target. */
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measure, medianOf, type Measurement } from './measure';
import type { Row, RowModule } from './row';

const USAGE = 'usage: npm run bench -- CORPUS_DIR [--runs N] [--only TEXT]';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string', default: '5' }, only: { type: 'string', default: '' } },
  });
  const [corpus] = positionals;
  const runs = Number(values.runs);
  if (corpus === undefined || !existsSync(corpus) || !(runs >= 1)) throw new Error(USAGE);

  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
  console.log(`Whole processes, taken in turn; the median of ${runs} runs.\n`);
  const folder = path.join(__dirname, 'rows');
  for (const file of readdirSync(folder).sort()) {
    const scratch = mkdtempSync(path.join(os.tmpdir(), 'rulekit-bench-'));
    try {
      const { rows } = (await import(path.join(folder, file))) as RowModule;
      for (const row of rows({ corpus: path.resolve(corpus), scratch })) {
        if (row.work.includes(values.only) && !compare(row, runs, scratch)) process.exitCode = 1;
      }
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }
}

function compare(row: Row, runs: number, scratch: string): boolean {
  const pairs = Array.from({ length: runs }, () => [measure(row.ours, scratch), measure(row.peer, scratch)] as const);
  const ours = medianOf(pairs.map((pair) => pair[0]));
  const peer = medianOf(pairs.map((pair) => pair[1]));
  const ratio = ours.seconds / peer.seconds;
  const misses = [
    ...(ratio > row.maxRatio ? ['too slow'] : []),
    ...(row.mustUseLessMemory && ours.mebibytes >= peer.mebibytes ? ['too much memory'] : []),
    ...(row.mustPrintTheSame && !ours.output.equals(peer.output) ? ['a different result'] : []),
    ...(row.isRight?.(ours.output.toString()) === false ? ['a wrong result'] : []),
  ];
  console.log([row.work, figures('rulekit', ours), figures(row.peerName, peer)].join('\n'));
  console.log(`  ${ratio.toFixed(2)} times, at most ${row.maxRatio}: ${misses.join(', ') || 'met'}\n`);
  return misses.length === 0;
}

function figures(name: string, { seconds, cpuSeconds, mebibytes }: Measurement): string {
  return `  ${name.padEnd(24)}${seconds.toFixed(3)} s  ${cpuSeconds.toFixed(2)} s CPU  ${mebibytes.toFixed(0)} MiB`;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
