/** Synthesizes the example app, shows what its rules became, and lints a file with mistakes. Needs no AWS account. */
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { App } from 'aws-cdk-lib/core';
import { egressStack } from '../examples/egress/stack';
import { modelUnder } from '../src/constructs/core/findings';
import { readableTokens } from '../src/constructs/core/readable-tokens';

const EXAMPLE = 'examples/egress';
const OUT = `${EXAMPLE}/cdk.out`;

function heading(text: string): void {
  console.log(`\n== ${text}\n`);
}

function rulekit(expectedStatus: number, ...args: string[]): void {
  console.log(`$ rulekit ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [require.resolve('tsx/cli'), 'src/cli/main.ts', ...args], {
    stdio: 'inherit',
  });
  if (status !== expectedStatus) throw new Error(`rulekit ${args[0]} exited with ${status}, not ${expectedStatus}`);
}

process.chdir(path.join(__dirname, '..'));

heading(`Synthesizing ${EXAMPLE}/stack.ts`);
// With this flag, an error from the CDK's own template validator fails synthesis.
const app = new App({ outdir: OUT, context: { '@aws-cdk/core:validateAgainstDefaultRules': true } });
const stack = egressStack(app);
const { templateFile, messages } = app.synth().getStackArtifact(stack.artifactId);
for (const { entry } of messages) console.log(entry.data);
console.log(`Wrote ${OUT}/${templateFile}, with ${messages.length} findings.`);

for (const { id, sources } of modelUnder(stack).ruleGroups) {
  for (const source of sources.items) {
    if (source.kind !== 'suricata' || !source.sentences?.length) continue;
    heading(`The sentences of ${id}, compiled to Suricata`);
    console.log(readableTokens(source.text));
  }
}

heading('Capacity');
rulekit(0, 'capacity', OUT);

heading('A file with mistakes');
rulekit(1, 'lint', `${EXAMPLE}/mistakes.rules`);
