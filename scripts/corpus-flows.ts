/** Compares `explain` with the engine's labels, and measures how often proofs are `unknown`. */
import { diff, explain, verify, type PolicyOptions, type TextInput } from '../src/analysis';
import { corpusFolder, readLabelledPolicies, type Label } from './labelled-data';

const MAX_UNKNOWN = 0.05;
const PHRASES = [
  'ip',
  'tcp from 10.0.0.0/16 to any port 22',
  'tls from 10.0.0.0/16 to 198.51.100.0/24 port 443',
  'tls from 10.0.1.0/24 port 1024-65535 to 203.0.113.0/24 port 443 host .example.com',
  'http from 10.0.0.0/16 port 1024-65535 to 198.51.100.0/24 port 80 host example.net',
  'udp from 10.0.0.0/16 to any port 53',
  'icmp from 10.0.0.0/16',
];

const cases = readLabelledPolicies(corpusFolder());

const labelOf = ({ verdict, stage, sid, alerts, passes }: Label): string =>
  JSON.stringify({ verdict, stage, sid, alerts, passes });
const fileOf = (text: string): TextInput => ({ file: 'policy.rules', text });
const faults: string[] = [];
const answers: (boolean | 'unknown')[] = [];

for (const { id, order, defaultActions, homeNet, rules, flows } of cases) {
  const options: PolicyOptions = { order, defaultActions, variables: { HOME_NET: homeNet.join() }, config: false };
  explain(fileOf(rules), flows, options).forEach((ours, index) => {
    const [got, wanted] = [labelOf(ours), labelOf(flows[index]!)];
    if (got !== wanted) faults.push(`${id} ${JSON.stringify(ours.flow)}: ${got}, but the engine gives ${wanted}`);
  });
  if (rules.includes('pcre:')) continue;
  const lines = rules.trim().split('\n');
  const claims = PHRASES.flatMap((phrase) => [{ allows: phrase }, { blocks: phrase }]);
  const edits = [lines, lines.slice(1), lines.slice(0, -1), lines.toReversed()].filter((edit) => edit.length > 0);
  answers.push(
    ...verify(fileOf(rules), claims, options).map(({ holds }) => holds),
    ...edits.map((edit) => diff(fileOf(rules), fileOf(edit.join('\n')), options).equivalent),
  );
}

const total = cases.reduce((sum, { flows }) => sum + flows.length, 0);
const count = (answer: boolean | 'unknown'): number => answers.filter((each) => each === answer).length;
for (const fault of faults.slice(0, 20)) console.log(fault);
console.log(`explain agrees with the engine on ${total - faults.length} of ${total} flows`);
console.log(`verify and diff: ${count(true)} proved, ${count(false)} refuted, ${count('unknown')} unknown`);
if (faults.length > 0 || count('unknown') > MAX_UNKNOWN * answers.length) process.exitCode = 1;
