import type { Command } from 'commander';
import { format } from '../../analysis/format';
import { InputError } from '../../base/errors';
import { printable } from '../../base/render';
import { countOf } from '../../base/wording';
import { addExamples, type Invocation } from '../command';
import { noteEmptyFolders } from '../empty-folders';
import { addConfigFlags, formatFlag, type InputFlags } from '../flags';
import { printJson } from '../formats/json';
import { printText } from '../terminal';

interface Flags extends Pick<InputFlags, 'config'> {
  readonly format: string;
  readonly check?: boolean;
}

export function define(command: Command, invocation: Invocation): void {
  command
    .description('Format rule, sentence, domain and AppFlow files in place. Comments, encoding and line ends are kept.')
    .argument('<path...>', "files, folders, or '-' to format standard input to standard output")
    .option('--check', 'change nothing, and exit with 1 if a file is not formatted')
    .addOption(formatFlag())
    .action((paths: string[], flags: Flags) => fmt(paths, flags, invocation));
  addConfigFlags(command);
  addExamples(command, {
    'rulekit fmt rules/': 'Format every rule file in a folder',
    'rulekit fmt --check .': 'In CI: list the files that are not formatted',
  });
}

function fmt(paths: readonly string[], { check, config, format: output }: Flags, invocation: Invocation): void {
  const isFilter = paths.includes('-') && !check;
  if (isFilter && paths.length > 1) {
    throw new InputError("'-' prints its result and files are rewritten; do one at a time");
  }
  const files = format(paths, { config, write: !check && !isFilter });
  noteEmptyFolders(
    invocation,
    paths,
    files.map(({ file }) => file),
  );
  const changed = files.filter((file) => file.changed);
  if (check && changed.length > 0) invocation.fail();
  if (output === 'json') return printJson(invocation, isFilter ? files : files.map(({ text, ...rest }) => rest));
  if (isFilter) return invocation.out(files[0]!.text);
  printText(invocation, [
    ...changed.map(({ file }) => `${printable(file)}: ${check ? 'not formatted' : 'formatted'}`),
    `${changed.length} of ${countOf(files.length, 'file')} ${check ? 'would change' : 'changed'}.`,
  ]);
}
