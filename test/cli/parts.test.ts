import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildCommand } from '../../scripts/build-command';

const ROOT = path.resolve(__dirname, '../..');
const folder = mkdtempSync(path.join(os.tmpdir(), 'rulekit-parts-'));
const LIST_LOADED = "process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));";

/** The source files in each part, by the part's file name. */
let parts;

beforeAll(async () => {
  const { outputs } = await buildCommand(folder);
  parts = new Map(Object.entries(outputs).map(([file, { inputs }]) => [path.basename(file), Object.keys(inputs)]));
  writeFileSync(path.join(folder, 'list-loaded.js'), LIST_LOADED);
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

function modulesLoadedToLint(name, text) {
  writeFileSync(path.join(folder, name), text);
  return modulesLoadedBy(['lint', name], 'Checked');
}

function modulesLoadedBy(args, output) {
  const { stdout, stderr } = spawnSync(process.execPath, ['-r', './list-loaded.js', 'rulekit.js', ...args], {
    cwd: folder,
    env: { ...process.env, NODE_PATH: path.join(ROOT, 'node_modules') },
    encoding: 'utf8',
  });
  expect(stdout).toContain(output);
  return JSON.parse(stderr).flatMap((file) => parts.get(path.basename(file)) ?? []);
}

test('linting a rule file loads no reader of templates or Terraform, no network prover and no editor', () => {
  const loaded = modulesLoadedToLint('a.rules', 'drop tcp any any -> any 23 (flow:to_server; sid:1;)\n');
  expect(loaded).toContain('src/dsl/suricata/parse.ts');
  const needless =
    /^src\/(readers\/(accelerator|cloudformation|terraform|resources)|prover\/(routes|questions)|editor|analysis\/importer)\//;
  expect(loaded.filter((file) => needless.test(file))).toEqual([]);
});

test('calculating with blocks loads no checks and no grammar', () => {
  const loaded = modulesLoadedBy(['cidr', 'subtract', '10.0.0.0/23', '10.0.0.0/24'], '10.0.1.0/24');
  expect(loaded).toContain('src/ip/bounds-builder.ts');
  expect(loaded.filter((file) => /^src\/(checks|linter)\/|chevrotain/.test(file))).toEqual([]);
});

test('a part is loaded when a run needs it', () => {
  const template = JSON.stringify({
    Resources: { Vpc: { Type: 'AWS::EC2::VPC', Properties: { CidrBlock: '10.0.0.0/16' } } },
  });
  const loaded = modulesLoadedToLint('a.json', template);
  expect(loaded).toContain('src/checks/vpc/index.ts');
  expect(loaded.filter((file) => file.includes('readers/accelerator'))).toEqual([]);
  expect(loaded.filter((file) => /questions\/network|routes\/round-trip/.test(file))).toEqual([]);
});

test('no module is in two parts', () => {
  const modules = [...parts.values()].flat();
  expect(new Set(modules).size).toBe(modules.length);
});
