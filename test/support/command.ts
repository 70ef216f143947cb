import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from '../../src/cli/program';

/** Runs each test of the file in an empty working folder of its own. */
export function useScratchFolder() {
  const home = process.cwd();
  let folder;
  beforeEach(() => {
    folder = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'rulekit-test-')));
    // Marks the top of a repository, so that no configuration file above it is found.
    mkdirSync(path.join(folder, '.git'));
    process.chdir(folder);
  });
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true, force: true });
  });
}

/** Writes files by name. Anything but text and bytes is written as JSON. */
export function writeFiles(files: Record<string, unknown>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(name), { recursive: true });
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(name, isRaw ? content : JSON.stringify(content, undefined, 2));
  }
}

/** Runs the command in this process. */
export async function rulekit(...args: string[]) {
  const result = { out: '', err: '', status: 0 };
  result.status = await run(args, {
    out: (text) => void (result.out += text),
    err: (text) => void (result.err += text),
    colour: false,
  });
  return result;
}

/** The JSON output of a command that could run. */
export async function rulekitJson(...args: string[]) {
  const { out, err, status } = await rulekit(...args, '--format', 'json');
  if (status === 2) throw new Error(err);
  return JSON.parse(out);
}

/** Asserts that the command could not run, and said why in one line. */
export async function expectRefusal(args: string[], message: string) {
  const { out, err, status } = await rulekit(...args);
  expect({ out, err, status }).toEqual({ out: '', err: expect.stringContaining(message), status: 2 });
  expect(err).toMatch(/^rulekit: (?!internal error).+\n$/);
}

/** A rule that draws no finding, unless its source address does. */
export function dropRule(sid: number, source = '10.0.0.0/24') {
  return `drop tcp ${source} any -> any ${1000 + sid} (msg:"test"; flow:to_server; sid:${sid};)`;
}

/** A CloudFormation rule group that holds a rules string. */
export function ruleGroupResource(name: string, rules: string, capacity = 100) {
  return {
    Type: 'AWS::NetworkFirewall::RuleGroup',
    Properties: {
      RuleGroupName: name,
      Type: 'STATEFUL',
      Capacity: capacity,
      RuleGroup: { RulesSource: { RulesString: rules } },
    },
  };
}
