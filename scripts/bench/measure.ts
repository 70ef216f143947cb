import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Process } from './row';

export interface Measurement {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly mebibytes: number;
  readonly output: Buffer;
}

/** Runs a process under GNU time, with its output going to a file. */
export function measure({ command, cwd, statuses = [0] }: Process, scratch: string): Measurement {
  const [outputFile, usageFile] = [path.join(scratch, 'output'), path.join(scratch, 'usage')];
  const output = openSync(outputFile, 'w');
  const started = performance.now();
  const { status, stderr, error } = spawnSync('time', ['-q', '-f', '%U %S %M', '-o', usageFile, ...command], {
    cwd: cwd ?? scratch,
    stdio: ['ignore', output, 'pipe'],
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - started) / 1000;
  closeSync(output);
  if (error) throw new Error(`the benchmark needs GNU time on PATH: ${error.message}`);
  if (!statuses.includes(status ?? -1)) {
    throw new Error(`${command.join(' ')} exited with ${status}: ${stderr.toString().slice(-500)}`);
  }
  const [user = 0, system = 0, kibibytes = 0] = readFileSync(usageFile, 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, mebibytes: kibibytes / 1024, output: readFileSync(outputFile) };
}

/** The median of each figure, with the first run's output. */
export function medianOf(runs: readonly Measurement[]): Measurement {
  const median = (key: 'seconds' | 'cpuSeconds' | 'mebibytes'): number =>
    runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1]!;
  return {
    seconds: median('seconds'),
    cpuSeconds: median('cpuSeconds'),
    mebibytes: median('mebibytes'),
    output: runs[0]!.output,
  };
}
