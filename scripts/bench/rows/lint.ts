import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { realRules } from '../real-rules';
import { rulekit, type Process, type Row, type Workspace } from '../row';

export function rows({ corpus, scratch }: Workspace): Row[] {
  const rules = realRules(corpus);
  const lint = (count: number): Process => {
    writeFileSync(path.join(scratch, `${count}.rules`), `${rules.slice(0, count).join('\n')}\n`);
    return rulekit('lint', `${count}.rules`, '--order', 'action', '--format', 'json');
  };
  // The engine is configured as it was when it labelled the corpus.
  const engine = path.join(scratch, 'engine');
  execFileSync(path.join(corpus, '../tools/label-rules'), ['--setup', engine], { stdio: 'ignore' });
  const suricata = [process.env.SURICATA ?? 'suricata', '-T', '-c', 'suricata.yaml', '-S', '../30000.rules'];

  const all = lint(30_000);
  return [
    {
      work: 'lint 30,000 rules',
      ours: all,
      peerName: 'suricata -T',
      peer: { command: suricata, cwd: engine },
      maxRatio: 0.4,
      mustUseLessMemory: true,
    },
    { work: 'lint ten times the rules', ours: all, peerName: '3,000 rules', peer: lint(3000), maxRatio: 12 },
    {
      work: 'lint 100 rules',
      ours: lint(100),
      peerName: 'node -e 0',
      peer: { command: [process.execPath, '-e', '0'] },
      maxRatio: 4,
    },
  ];
}
