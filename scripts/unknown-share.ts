/**
 * Asks every policy that some folders declare about the same ordinary connections, and counts the answers that are
 * `unknown`. Nothing is given on the command line, so this is what a new user sees.
 */
import { InputError } from '../src/base/errors';
import { groupBy } from '../src/base/group-by';
import { readInputs } from '../src/files/inputs';
import { policyAmong } from '../src/linter/asked-policy';
import { explainFlow } from '../src/prover/questions/explain';
import type { Flow } from '../src/prover/traffic/flow';

const OUTBOUND = { source: '10.0.1.10', sourcePort: 40000, destination: '93.184.216.34' };
const INBOUND = { ...OUTBOUND, source: OUTBOUND.destination, destination: OUTBOUND.source };
const INTERNAL = { ...OUTBOUND, destination: '10.1.1.10' };

const CONNECTIONS: readonly Flow[] = [
  { ...OUTBOUND, protocol: 'tcp', destinationPort: 443, tls: { sni: 's3.amazonaws.com' } },
  { ...OUTBOUND, protocol: 'tcp', destinationPort: 443, tls: { sni: 'www.example.com' } },
  { ...OUTBOUND, protocol: 'tcp', destinationPort: 80, http: { host: 'www.example.com' } },
  { ...OUTBOUND, protocol: 'udp', destinationPort: 53, dns: { query: 'www.example.com' } },
  { ...OUTBOUND, protocol: 'tcp', destinationPort: 25 },
  { ...INBOUND, protocol: 'tcp', destinationPort: 22, ssh: {} },
  { ...INBOUND, protocol: 'tcp', destinationPort: 443, tls: { sni: 'www.example.com' } },
  { ...INTERNAL, protocol: 'tcp', destinationPort: 22, ssh: {} },
  { ...INTERNAL, protocol: 'tcp', destinationPort: 5432 },
  { protocol: 'icmp', source: INTERNAL.source, destination: INTERNAL.destination },
];

const folders = process.argv.slice(2);
if (folders.length === 0) {
  console.error('usage: tsx scripts/unknown-share.ts FOLDER...');
  process.exit(2);
}

const inputs = folders.flatMap((folder) => readInputs(folder, { config: false }));
for (const assumeClean of [false, true]) {
  const counts = { policies: 0, refused: 0, answers: 0 };
  const reasons: string[] = [];
  for (const input of inputs) {
    for (const { id } of input.model.policies.filter(({ bare }) => !bare)) {
      try {
        const policy = policyAmong([input], { policy: id, assumeClean });
        const answers = CONNECTIONS.map((flow) => explainFlow(policy, flow).explanation);
        counts.policies++;
        counts.answers += answers.length;
        for (const answer of answers) if (answer.verdict === 'unknown') reasons.push(answer.reasons[0]!.message);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        counts.refused++;
      }
    }
  }
  console.log(`\n${assumeClean ? 'With --assume-clean' : 'With no flags'}: ${counts.policies} policies`);
  console.log(`${counts.refused} more have errors, and are not asked`);
  console.log(`${reasons.length} of ${counts.answers} answers are unknown. Their first reasons:`);
  const alike = [...groupBy(reasons, (reason) => reason)].sort(([, a], [, b]) => b.length - a.length);
  for (const [reason, { length }] of alike) console.log(`${String(length).padStart(6)}  ${reason}`);
}
