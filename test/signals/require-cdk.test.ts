import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';

test('without the CDK, an entry point says what to install', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'rulekit-'));
  const outfile = path.join(folder, 'signals.js');
  const entryPoints = [path.join(__dirname, '../../src/signals/index.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external', logLevel: 'silent' });
  const { stderr } = spawnSync(process.execPath, [outfile], { encoding: 'utf8', env: {} });
  rmSync(folder, { recursive: true });
  expect(stderr).toContain('Install it with: npm install aws-cdk-lib constructs');
});
