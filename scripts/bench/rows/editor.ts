import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { realRules } from '../real-rules';
import { rulekit, type Row, type Workspace } from '../row';

const EDITS = 40;

/** Whole processes are timed, so our side also pays for starting the server and its client, and for opening the file. */
export function rows({ corpus, scratch }: Workspace): Row[] {
  const rules = realRules(corpus);
  writeFileSync(path.join(scratch, '1000.rules'), `${rules.slice(0, 1000).join('\n')}\n`);
  writeFileSync(path.join(scratch, 'rulekit.config.json'), '{ "version": 1, "order": "action" }');
  const typist = path.join(scratch, 'typist.js');
  buildSync({ entryPoints: [path.join(__dirname, '../typist.ts')], outfile: typist, bundle: true, platform: 'node' });

  const [node, command, ...args] = rulekit('lint', '1000.rules', '--format', 'json').command as [string, string];
  const repeated = `for run in $(seq ${EDITS}); do "$@"; done`;
  return [
    {
      work: `findings after each of ${EDITS} edits to 1,000 rules`,
      ours: { command: [node, typist, command, '1000.rules', String(EDITS)] },
      peerName: `lint, ${EDITS} times`,
      peer: { command: ['sh', '-c', repeated, 'sh', node, command, ...args], statuses: [0, 1] },
      maxRatio: 0.33,
      isRight(output) {
        const { stdout } = spawnSync(node, [command, ...args], { cwd: scratch, encoding: 'utf8', maxBuffer: 1 << 28 });
        const found = (JSON.parse(stdout) as { diagnostics: unknown[] }).diagnostics.length;
        // Every second edit restores the text, and the others break a rule.
        return (JSON.parse(output) as number[]).every((count, version) => (count === found) === (version % 2 === 0));
      },
    },
  ];
}
