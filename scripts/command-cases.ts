/** Runs the cases of a corpus file, each of which is a few files and a command line with an expected result. */
import path from 'node:path';
import { run } from '../src/cli/program';
import { corpusFolder, readJsonLines } from './labelled-data';
import { Project, temporaryFolder } from './project';

export interface Case<Expected> {
  readonly id: string;
  readonly files: Readonly<Record<string, string>>;
  readonly args: readonly string[];
  readonly expect: Expected;
}

export interface Result {
  readonly status: number;
  readonly out: string;
  readonly err: string;
}

/** Runs the command in this process, with JSON output. */
export async function rulekit(args: readonly string[]): Promise<Result> {
  let [out, err] = ['', ''];
  const format = args.includes('--format') ? [] : ['--format', 'json'];
  const status = await run([...args, ...format, '--no-config'], {
    out: (text) => void (out += text),
    err: (text) => void (err += text),
    colour: false,
  });
  return { status, out, err };
}

/** Whether a JSON value has all that `part` has. Lists are compared item by item. */
export function hasPart(whole: unknown, part: unknown): boolean {
  if (typeof part !== 'object' || part === null) return whole === part;
  if (typeof whole !== 'object' || whole === null) return false;
  return Object.entries(part).every(([key, value]) => hasPart((whole as Record<string, unknown>)[key], value));
}

/**
 * Tries each case of a file in the corpus that the command line names, and sets the exit status to 1 unless all hold.
 * Further arguments choose cases by ID.
 *
 * @param faultOf Runs one case in a folder that holds its files, and says what went wrong, if anything did.
 */
export async function runCases<Expected>(
  name: string,
  faultOf: (each: Case<Expected>) => Promise<string | undefined>,
): Promise<void> {
  const ids = process.argv.slice(3);
  const cases = readJsonLines<Case<Expected>>(path.join(corpusFolder('[ID...]'), name)).filter(
    ({ id }) => ids.length === 0 || ids.includes(id),
  );
  let passed = 0;
  const work = temporaryFolder('cases');
  for (const [index, each] of cases.entries()) {
    const project = new Project(path.join(work, String(index)));
    for (const [file, text] of Object.entries(each.files)) project.write(file, text);
    process.chdir(project.folder);
    const fault = await faultOf(each);
    if (fault === undefined) passed++;
    else console.log(`${each.id}: ${fault}`);
  }
  console.log(`${passed} of ${cases.length} cases give the expected result`);
  // A mistyped ID chooses no case, which must not pass.
  process.exitCode = passed === cases.length && passed > 0 ? 0 : 1;
}
