import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

/** The lines of the corpus's 30,000 rules. */
export function realRules(corpus: string): string[] {
  return gunzipSync(readFileSync(path.join(corpus, 'bench-30k.rules.gz')))
    .toString()
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'));
}
