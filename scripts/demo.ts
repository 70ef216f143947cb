/** Shows the three examples of the README: a finding, a proved policy and a proved network. Needs no AWS account. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { App } from 'aws-cdk-lib/core';
import { inspectedEgressStack } from '../examples/inspected-egress/stack';

const POLICY = 'examples/first-look/egress.fw';
const OUT = 'cdk.out';
const PICTURE = `${OUT}/network.svg`;

function heading(text: string): void {
  console.log(`\n== ${text}\n`);
}

/** Shows a command and runs it. Its output goes to the terminal, or else to the file. */
function rulekit(args: readonly string[], file?: string): void {
  const words = args.map((word) => (word.includes(' ') ? `'${word}'` : word));
  console.log(`$ rulekit ${words.join(' ')}${file ? ` > ${file}` : ''}`);
  const { status, stdout } = spawnSync(process.execPath, [require.resolve('tsx/cli'), 'src/cli/main.ts', ...args], {
    stdio: ['ignore', file ? 'pipe' : 'inherit', 'inherit'],
  });
  if (status !== 0) throw new Error(`rulekit ${args[0]} exited with ${status}`);
  if (file) writeFileSync(file, stdout);
}

process.chdir(path.join(__dirname, '..'));

heading('A finding in a Terraform file');
rulekit(['lint', 'examples/first-look/main.tf']);

heading('A policy in sentences, and what it guarantees');
console.log(`$ cat ${POLICY}\n${readFileSync(POLICY, 'utf8')}`);
rulekit(['verify', POLICY]);

heading('What reaches what in examples/inspected-egress');
// With this flag, an error from the CDK's own template validator fails synthesis.
const app = new App({ outdir: OUT, context: { '@aws-cdk/core:validateAgainstDefaultRules': true } });
inspectedEgressStack(app);
app.synth();
console.log(`Synthesized the app to ${OUT}.\n`);
const claims = ['--inspects', 'ip from AppA to internet', '--blocks', 'ip from DataA to internet'];
rulekit(['verify', OUT, '--network', ...claims]);
console.log();
rulekit(['draw', OUT, '--traffic', 'tls from AppA to internet port 443 host example.net'], PICTURE);
console.log(`Open ${PICTURE} in a browser to see where that connection stops.`);
