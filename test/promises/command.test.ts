import { rulekit } from '../support/command';
import { expectGolden, useGoldenFolder } from './golden';

useGoldenFolder('inputs');

/** The help of a command, then that of each command that it lists. */
async function helpOf(...command: string[]): Promise<string> {
  const { out, status } = await rulekit(...command, '--help');
  expect(status).toBe(0);
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(out)?.[1].match(/(?<=^ {2})(?!help )[a-z-]+/gm) ?? [];
  let text = `$ ${['rulekit', ...command].join(' ')} --help\n${out}\n`;
  for (const name of listed) text += await helpOf(...command, name);
  return text;
}

test('the commands and their flags are as released', async () => {
  // Help is wrapped to the width of a terminal, if there is one.
  const { isTTY } = process.stdout;
  process.stdout.isTTY = false;
  const help = await helpOf().finally(() => (process.stdout.isTTY = isTTY));
  expectGolden('api/rulekit.txt', help, 'A released command or flag must keep working. Its description may change.');
});

const HOME = ['--var', 'HOME_NET=10.0.0.0/16'];

const RUNS: [name: string, status: number, ...args: string[]][] = [
  ['lint', 1, 'lint', 'mistakes.rules', 'before.rules', '--order', 'strict', ...HOME],
  ['capacity', 0, 'capacity', 'stack.yaml', 'telnet.fw'],
  ['fmt', 1, 'fmt', '--check', 'before.rules', 'telnet.fw'],
  ['compile-suricata', 0, 'compile', 'telnet.fw', '--to', 'suricata'],
  ['compile-five-tuple', 0, 'compile', 'telnet.fw', '--to', 'five-tuple'],
  ['compile-stateless', 0, 'compile', 'telnet.fw', '--to', 'stateless'],
  ['explain', 0, 'explain', 'after.rules', '--flows', 'flows.jsonl', ...HOME],
  [
    'verify',
    1,
    'verify',
    'after.rules',
    '--blocks',
    'tcp from 192.0.2.0/24 to any port 22',
    '--blocks',
    'udp',
    '--blocks',
    'icmp',
    ...HOME,
  ],
  ['diff', 1, 'diff', 'before.rules', 'after.rules', ...HOME],
  ['checks', 0, 'checks', 'duplicate-sid'],
  ['cidr-merge', 0, 'cidr', 'merge', 'blocks.txt'],
  ['cidr-subtract', 0, 'cidr', 'subtract', '10.0.0.0/22', 'blocks.txt'],
  ['cidr-overlap', 1, 'cidr', 'overlap', 'blocks.txt'],
  ['cidr-split', 0, 'cidr', 'split', '10.0.0.0/16', '--count', '3'],
  ['cidr-free', 0, 'cidr', 'free', '10.0.0.0/16', 'blocks.txt', '--prefix', '24'],
  ['cidr-map', 0, 'cidr', 'map', 'stack.yaml'],
];

test.each(RUNS)('the JSON and the exit status of %s are as released', async (name, expected, ...args) => {
  const { out, err, status } = await rulekit(...args, '--format', 'json');
  expect({ err, status }).toEqual({ err: '', status: expected });
  const promise = 'A released field keeps its name, type and meaning. Fields may be added, and messages reworded.';
  expectGolden(`test/golden/json/${name}.json`, `${JSON.stringify(JSON.parse(out), undefined, 2)}\n`, promise);
});
