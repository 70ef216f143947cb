import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Project } from '../../project';
import { rulekit, type Row, type Workspace } from '../row';

const PEER = `
import { readFileSync } from 'node:fs';
import { excludeCidr } from 'cidr-tools';
const [kept, removed] = process.argv.slice(2).map((file) => readFileSync(file, 'utf8').trim().split('\\n'));
process.stdout.write(excludeCidr(kept, removed).join('\\n') + '\\n');
`;

export function rows({ scratch }: Workspace): Row[] {
  // It runs on Node 20 but asks for 22, so as a dependency it would draw a warning from every `npm ci`.
  new Project(scratch).install('--prefer-offline', 'cidr-tools@12.0.3');
  const files = ['kept.txt', 'removed.txt'];
  for (const file of files) writeFileSync(path.join(scratch, file), randomBlocks(file, 100_000));
  writeFileSync(path.join(scratch, 'peer.mjs'), PEER);
  return [
    {
      work: 'cidr subtract, 100,000 blocks from 100,000',
      ours: rulekit('cidr', 'subtract', ...files),
      peerName: 'cidr-tools',
      peer: { command: [process.execPath, 'peer.mjs', ...files] },
      maxRatio: 0.8,
      mustPrintTheSame: true,
    },
  ];
}

/** IPv4 blocks from /16 to /32, the same for the same seed. */
function randomBlocks(seed: string, count: number): string {
  const random = createHash('shake128', { outputLength: count * 5 })
    .update(seed)
    .digest();
  return Array.from({ length: count }, (_, index) => {
    const hostBits = random[index * 5 + 4]! % 17;
    const first = (random.readUInt32BE(index * 5) >>> hostBits) << hostBits;
    return `${[24, 16, 8, 0].map((shift) => (first >>> shift) & 255).join('.')}/${32 - hostBits}\n`;
  }).join('');
}
