import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from './package';

export interface RunOptions {
  readonly input?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** @default 0 */
  readonly status?: number;
}

/** `npm run` and the user's AWS settings must not reach a trial: they would lend it our tools, or an account. */
const INHERITED =
  /^(npm_(package_|lifecycle_|config_local_prefix)|INIT_CWD$|NODE_(PATH|OPTIONS|ENV)$|GIT_(DIR|WORK_TREE|INDEX_FILE)$|AWS_|CDK_|FORCE_COLOR$)/;

/** A folder to write files and run programs in, mostly one that stands for a user's project. */
export class Project {
  constructor(public readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  public pathOf(...names: string[]): string {
    return path.join(this.folder, ...names);
  }

  public has(name: string): boolean {
    return existsSync(this.pathOf(name));
  }

  /** The files at any depth, in order, named from the project's folder. */
  public filesUnder(folder = ''): string[] {
    const names = readdirSync(this.pathOf(folder), { recursive: true, encoding: 'utf8' });
    return names
      .map((name) => path.join(folder, name))
      .filter((name) => statSync(this.pathOf(name)).isFile())
      .sort();
  }

  public read(name: string): string {
    return readFileSync(this.pathOf(name), 'utf8');
  }

  /** Anything but text is written as JSON. */
  public write(name: string, content: string | object): void {
    mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
    writeFileSync(this.pathOf(name), typeof content === 'string' ? content : JSON.stringify(content, undefined, 2));
  }

  /** Copies a file or folder, named from the root of the checkout. */
  public copy(source: string, name = source): void {
    cpSync(path.join(ROOT, source), this.pathOf(name), { recursive: true });
  }

  public install(...packages: string[]): void {
    if (!this.has('package.json')) this.write('package.json', { name: 'trial', private: true });
    this.run('npm', ['install', '--no-audit', '--no-fund', ...packages]);
  }

  /** Runs a program that the project installed. */
  public runBin(name: string, args: readonly string[], options?: RunOptions): string {
    return this.run(this.pathOf('node_modules/.bin', name), args, options);
  }

  /** Returns the standard output, and throws with all the output if the exit status is not the expected one. */
  public run(command: string, args: readonly string[], { input, env, status = 0 }: RunOptions = {}): string {
    const options = { cwd: this.folder, input, env: { ...userEnvironment(), ...env }, maxBuffer: Infinity };
    const result = spawnSync(command, args, { ...options, encoding: 'utf8' });
    if (result.error) throw result.error;
    if (result.status === status) return result.stdout;
    const line = [path.basename(command), ...args].join(' ');
    throw new Error(
      `${line} ended with ${result.status ?? result.signal}, not ${status}:\n${result.stdout}${result.stderr}`,
    );
  }
}

export const CHECKOUT = new Project(ROOT);

/** A new folder, which is removed when the process ends unless it is to be kept. */
export function temporaryFolder(purpose: string, { keep = false } = {}): string {
  const folder = realpathSync(mkdtempSync(path.join(os.tmpdir(), `rulekit-${purpose}-`)));
  if (!keep) process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function userEnvironment(): NodeJS.ProcessEnv {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    PATH: folders.filter((folder) => !folder.endsWith(path.join('node_modules', '.bin'))).join(path.delimiter),
    npm_config_update_notifier: 'false',
    // The CDK's template validator takes seconds a process, so it runs only where a trial asks for it.
    CDK_VALIDATION: 'false',
  };
}
