import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { dependencies } from '../../package.json';
import { dropRule, useScratchFolder, writeFiles } from '../support/command';

useScratchFolder();

const ROOT = path.resolve(__dirname, '../..');
const bundles = mkdtempSync(path.join(os.tmpdir(), 'rulekit-bundle-'));
const COMMAND = path.join(bundles, 'cli/main.js');
const env = { ...process.env, NODE_PATH: path.join(ROOT, 'node_modules') };

beforeAll(() => {
  buildSync({
    entryPoints: ['src/cli/main.ts', 'src/analysis/index.ts'],
    absWorkingDir: ROOT,
    outdir: bundles,
    bundle: true,
    platform: 'node',
    external: [...Object.keys(dependencies), 'aws-cdk-lib', 'constructs'],
  });
});
afterAll(() => rmSync(bundles, { recursive: true }));

const node = (args, options = {}) => spawnSync(process.execPath, args, { env, encoding: 'utf8', ...options });

test('standard input is linted, formatted and read as a list', () => {
  const linted = node([COMMAND, 'lint', '-'], { input: `${dropRule(1)}\n${dropRule(1)}` });
  expect(linted).toMatchObject({ stdout: expect.stringContaining('<stdin>:2:'), stderr: '', status: 1 });
  expect(linted.stdout).not.toContain('\x1b');
  expect(node([COMMAND, 'fmt', '-'], { input: dropRule(1).replace(' ', '   ') }).stdout).toBe(dropRule(1));
  expect(node([COMMAND, 'cidr', 'subtract', '10.0.0.0/8', '-'], { input: '10.0.0.0/9' }).stdout).toBe('10.128.0.0/9\n');
  expect(node([COMMAND, 'cidr', 'subtract', '-', '-'], { input: '10.0.0.0/9' }).status).toBe(2);
});

const blockList = (count: number) =>
  Array.from({ length: count }, (_, n) => `10.${n >> 16}.${(n >> 8) & 255}.${n & 255}`).join();

test.each([
  ['one very long line', () => dropRule(1, `[${blockList(400_000)}]`), 1],
  ['30,000 rules that are all wrong', () => 'drop tcpp any any -> any 99999 (sid:1;)\n'.repeat(30_000), 1],
  ['more rules than the limit', () => 'drop\n'.repeat(1_000_001), 2],
])('a heap of 256 MB is enough for %s', (_, text, status) => {
  writeFiles({ 'a.rules': text() });
  const result = node(['--max-old-space-size=256', COMMAND, 'lint', 'a.rules'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  expect(result).toMatchObject({ status, stderr: status === 2 ? expect.stringContaining('the limit of') : '' });
});

test('a closed pipe is no crash, and the status still tells the result', async () => {
  writeFiles({ 'a.rules': 'not a rule\n'.repeat(5000) });
  const child = spawn(process.execPath, [COMMAND, 'lint', 'a.rules'], { env });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
});

(existsSync('/dev/full') ? test : test.skip)('output that cannot be written is a failure', () => {
  const full = openSync('/dev/full', 'w');
  const result = node([COMMAND, 'cidr', 'merge', '10.0.0.0/8'], { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect(result).toMatchObject({ stderr: expect.stringMatching(/^rulekit: cannot write the output.*\n$/), status: 2 });
});

describe.each([
  { args: ['fmt'], faulty: dropRule(1).replace(' ', '   ') },
  { args: ['lint', '--fix'], faulty: dropRule(1, '10.0.0.7/24') },
])('$args, interrupted half way through a write', ({ args, faulty }) => {
  const contents = () => readdirSync('rules').map((name) => readFileSync(`rules/${name}`, 'utf8'));
  const interrupt = (signal) => {
    writeFiles({
      'rules/a.rules': faulty,
      'interrupt.js': `const fs = require('fs');
        fs.writeFileSync = (descriptor, bytes) => {
          fs.writeSync(descriptor, bytes.subarray(0, 50));
          process.kill(process.pid, '${signal}');
          fs.writeSync(descriptor, bytes.subarray(50));
        };`,
    });
    expect(node(['-r', './interrupt.js', COMMAND, ...args, 'rules']).signal).toBe(signal);
  };

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('by %s, finishes it and then ends', (signal) => {
    interrupt(signal);
    expect(contents()).toEqual([dropRule(1)]);
  });

  test('by SIGKILL, keeps the old text, and the next run clears up', () => {
    interrupt('SIGKILL');
    expect(contents()).toEqual([dropRule(1).slice(0, 50), faulty]);
    expect(node([COMMAND, ...args, 'rules'])).toMatchObject({ stdout: expect.stringContaining(' 1 file'), status: 0 });
    expect(contents()).toEqual([dropRule(1)]);
  });
});

test('the library loads a package only when the input needs it, and never the CDK', () => {
  const packagesFor = (text) => {
    const script = `require(${JSON.stringify(path.join(bundles, 'analysis'))}).lint({ file: 'a.rules', text: process.argv[1] });
      console.log(Object.keys(require.cache).join('\\n'));`;
    const { stdout, stderr } = node(['-e', script, text]);
    expect(stderr).toBe('');
    return (
      stdout.match(/(?<=node_modules[\\/])(aws-cdk-lib|constructs|ip-num|yaml|jsonc-parser|picomatch|re2js)/g) ?? []
    );
  };
  expect(packagesFor(dropRule(1))).toEqual([]);
  expect(packagesFor(dropRule(1, '2001:db8::/32'))).toEqual([]);
  const withPattern = 'drop tls any any -> any any (tls.sni; content:"a"; pcre:"/^a+\\.com$/"; sid:1;)';
  expect(new Set(packagesFor(withPattern))).toEqual(new Set(['re2js']));
});
