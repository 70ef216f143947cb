/**
 * Installs the package as users do, in temporary folders, and tries it there. Needs git and the npm registry.
 *
 * Usage: npm run test:install -- [TRIAL...] [--tarball FILE] [--keep]
 */
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CHECKOUT, Project, temporaryFolder } from '../project';
import { cdkInit } from './cdk-init';
import { contents } from './contents';
import { git } from './git';
import { noPeers } from './no-peers';
import { oldest } from './oldest';
import { released } from './released';

const TRIALS = [contents, noPeers, oldest, cdkInit, released, git];

const { values, positionals } = parseArgs({
  options: { tarball: { type: 'string' }, keep: { type: 'boolean' } },
  allowPositionals: true,
});
const names = TRIALS.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`there is no trial '${unknown}'; choose among ${names.join(', ')}`);
  process.exit(2);
}

function pack(folder: string): string {
  CHECKOUT.run('npm', ['pack', '--pack-destination', folder]);
  return path.join(folder, readdirSync(folder)[0]!);
}

function attempt(title: string, step: () => void): boolean {
  try {
    step();
    console.log(`ok      ${title}`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${title}\n${(error as Error).message.replace(/^/gm, '        ')}`);
    process.exitCode = 1;
    return false;
  }
}

const work = temporaryFolder('install', { keep: values.keep });
// Node looks in every folder above a project, so packages there would hide one that is missing.
const lender = createRequire(path.join(work, 'trial.js'))
  .resolve.paths('any')!
  .find((folder) => work.startsWith(path.dirname(folder)) && existsSync(folder));
if (lender !== undefined) {
  console.error(`${lender} would lend its packages to the trials; remove it, or set TMPDIR to another folder`);
  process.exit(2);
}
const tarball = values.tarball === undefined ? pack(work) : path.resolve(values.tarball);
for (const { name, install, steps } of TRIALS) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const project = new Project(path.join(work, name));
  if (!attempt(`${name}: it installs`, () => install(project, tarball))) continue;
  for (const [title, step] of Object.entries(steps)) attempt(`${name}: ${title}`, () => step(project));
}
if (values.keep) console.log(`The projects are in ${work}`);
