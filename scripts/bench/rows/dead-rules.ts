import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { rulekit, type Process, type Row, type Workspace } from '../row';

const PLANTED = 10;
const FIRST_PLANTED_SID = 900_000;
const PORTS = [443, 80, 22];

export function rows({ scratch }: Workspace): Row[] {
  const lint = (count: number): Process => {
    writeFileSync(path.join(scratch, `${count}.rules`), `${rulesWithDeadOnes(count).join('\n')}\n`);
    return rulekit('lint', `${count}.rules`, '--order', 'strict', '--format', 'json');
  };
  return [
    {
      work: 'find ten dead rules among 30,000 passes and drops',
      ours: lint(30_000),
      peerName: 'among 3,000',
      peer: lint(3000),
      maxRatio: 12,
      isRight: (output) =>
        deadLinesIn(output).join() === Array.from({ length: PLANTED }, (_, index) => 30_001 + index).join(),
    },
  ];
}

/** Rules on distinct networks in a scattered order, then some that each take half of an earlier one's network. */
function rulesWithDeadOnes(count: number): string[] {
  const rule = (index: number, ending: string, sid: number): string => {
    // The factor is a prime that divides neither count, so no network comes twice.
    const network = (index * 7919) % count;
    const source = `10.${network >> 8}.${network & 255}.${ending}`;
    return `${index % 2 ? 'pass' : 'drop'} tcp ${source} any -> any ${PORTS[index % 3]} (flow:to_server; sid:${sid};)`;
  };
  return [
    ...Array.from({ length: count }, (_, index) => rule(index, '0/24', index + 1)),
    ...Array.from({ length: PLANTED }, (_, index) => rule(index * 97, '128/25', FIRST_PLANTED_SID + index)),
  ];
}

function deadLinesIn(output: string): number[] {
  const { diagnostics } = JSON.parse(output) as { diagnostics: { code: string; line: number }[] };
  return diagnostics
    .filter(({ code }) => code === 'redundant-rule' || code === 'unreachable-rule')
    .map(({ line }) => line);
}
