import { pathToFileURL } from 'node:url';
import { CHECKOUT, Project } from '../project';
import { assertNoPeers, explainMissingPeers, lintStandardInput, load, WITHOUT_PEERS } from './steps';
import type { Trial } from './trial';

/** A repository of the files as they are now, so that neither the checkout's HEAD nor what is uncommitted matters. */
function snapshot(folder: string): string {
  const repository = new Project(folder);
  const listed = CHECKOUT.run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of listed.split('\0')) if (file && CHECKOUT.has(file)) repository.copy(file);
  const settings = ['user.name=rulekit', 'user.email=rulekit@example.com', 'commit.gpgSign=false'];
  const git = (...args: string[]): string =>
    repository.run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args]);
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Snapshot');
  // As the clone of a CI job is.
  git('checkout', '--detach');
  return `git+${pathToFileURL(folder)}`;
}

/** From a git URL, for which npm builds the package itself. */
export const git: Trial = {
  name: 'git',
  install: (project) => project.install(snapshot(`${project.folder}-origin`)),
  steps: {
    'no peer is pulled in': assertNoPeers,
    'rulekit lints standard input': lintStandardInput,
    'the entry points that need no peer load': (project) => load(project, WITHOUT_PEERS),
    'the others say what to install': explainMissingPeers,
  },
};
