/** Reads the files of the corpus, which hold one JSON value on each line. */
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Explanation, Flow } from '../src/analysis';

/** What the engine did with a flow. */
export type Label = Pick<Explanation, 'verdict' | 'stage' | 'sid' | 'alerts' | 'passes'>;

interface LabelledPolicy {
  readonly id: string;
  readonly order: 'strict' | 'action';
  readonly defaultActions?: string[];
  readonly homeNet: string[];
  readonly rules: string;
  readonly flows: (Flow & Label)[];
}

/**
 * The folder that the command line names first. Without one, the script ends with its usage.
 *
 * @param more What else the script takes.
 */
export function corpusFolder(more = ''): string {
  const [script, folder] = process.argv.slice(1);
  if (folder !== undefined && existsSync(folder)) return folder;
  console.error(`usage: tsx scripts/${path.basename(script!)} CORPUS_DIR ${more}`.trimEnd());
  process.exit(2);
}

export function readJsonLines<Row>(file: string): Row[] {
  const lines = readFileSync(file, 'utf8').trim().split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line) as Row);
}

export function readLabelledPolicies(corpus: string): LabelledPolicy[] {
  return readJsonLines(path.join(corpus, 'flows.jsonl'));
}
