import { Option, type Command } from 'commander';
import { lintWithSpans, type LintSummary } from '../../analysis/lint';
import type { Diagnostic } from '../../base/diagnostic';
import { InputError } from '../../base/errors';
import { reportOf } from '../../base/report';
import { countOf } from '../../base/wording';
import type { Target } from '../../checks/check';
import { TARGETS } from '../../linter/settings';
import { addExamples, type Invocation } from '../command';
import { noteEmptyFolders } from '../empty-folders';
import {
  addInputFlags,
  collect,
  columnFlag,
  formatFlag,
  inputOptionsOf,
  PATHS,
  wholeNumber,
  type InputFlags,
} from '../flags';
import { annotationsOf } from '../formats/github';
import { printJsonRows } from '../formats/json';
import { foldedFramesOf, framesOf, paintFor } from '../formats/pretty';
import { printSarif } from '../formats/sarif';
import { printLines, printText, type Terminal } from '../terminal';

interface Flags extends InputFlags {
  readonly format: keyof typeof PRINTERS;
  readonly target?: Target;
  readonly connector?: string;
  readonly fix?: boolean;
  readonly maxWarnings?: number;
  readonly disable?: readonly string[];
  readonly quiet?: boolean;
  readonly fold: boolean;
}

export function define(command: Command, invocation: Invocation): void {
  command
    .description('Find what AWS would refuse, or accept and get wrong, in rule files, templates and Terraform.')
    .argument('<path...>', PATHS)
    .addOption(new Option('--target <target>', 'who judges the rules; aws unless configured').choices(TARGETS))
    .option('--connector <name>', 'the source connector of .appflow files, such as Salesforce')
    .option('--fix', 'rewrite rule files with the fixes that change no verdict')
    .option('--max-warnings <number>', 'exit with 1 if there are more warnings than this', wholeNumber)
    .option('--disable <codes>', 'switch checks off, with commas between the codes (repeatable)', collect)
    .option('--quiet', 'show only errors')
    .option('--no-fold', 'show every repeat of a finding in the pretty format')
    .addOption(columnFlag('names'))
    .addOption(formatFlag('sarif', 'github'))
    .action((paths: string[], flags: Flags) => lint(paths, flags, invocation));
  addInputFlags(command);
  addExamples(command, {
    'rulekit lint rules/ cdk.out': 'Check all that is in two folders',
    'rulekit lint egress.rules --order strict --default-action aws:drop_established --var HOME_NET=10.0.0.0/16':
      'Check a bare file as part of its policy',
    'rulekit lint infra/ --var-file prod.tfvars': 'Check Terraform source, with no plan',
    'terraform show -json plan.out | rulekit lint -': 'Check a Terraform plan',
    'rulekit lint . --format github --max-warnings 0': 'Annotate a pull request, and fail on any warning',
  });
}

function lint(paths: readonly string[], flags: Flags, invocation: Invocation): void {
  const { target, connector, fix, disable = [], maxWarnings = Infinity } = flags;
  if (fix && paths.includes('-')) throw new InputError('--fix cannot rewrite standard input; name a file');
  const codes = disable.flatMap((list) => list.match(/[^\s,]+/g) ?? []);
  const checks = Object.fromEntries(codes.map((code) => [code, 'off' as const]));
  const { diagnostics, summary, files } = lintWithSpans(paths, {
    ...inputOptionsOf(flags),
    target,
    connector,
    fix,
    checks,
  });
  const shown = flags.quiet ? diagnostics.filter(({ severity }) => severity === 'error') : diagnostics;
  PRINTERS[flags.format](invocation, shown, summary, flags);
  noteEmptyFolders(invocation, paths, files);
  if (summary.warnings > maxWarnings) {
    invocation.err(`rulekit: ${countOf(summary.warnings, 'warning')}, and --max-warnings allows ${maxWarnings}\n`);
  }
  if (summary.errors > 0 || summary.warnings > maxWarnings) invocation.fail();
}

const PRINTERS = {
  pretty: (terminal, diagnostics, summary, flags) => {
    printText(terminal, (flags.fold ? foldedFramesOf : framesOf)(diagnostics, paintFor(terminal)));
    printLines(terminal, [summaryLine(diagnostics, summary)]);
  },
  json: (terminal, diagnostics, summary) =>
    printJsonRows(terminal, diagnostics, reportOf, (rows) => ({ diagnostics: rows, summary })),
  sarif: printSarif,
  github: (terminal, diagnostics, summary) => {
    printLines(terminal, annotationsOf(diagnostics));
    printLines(terminal, [summaryLine(diagnostics, summary)]);
  },
} satisfies Record<
  string,
  (terminal: Terminal, diagnostics: readonly Diagnostic[], summary: LintSummary, flags: { fold: boolean }) => void
>;

function summaryLine(diagnostics: readonly Diagnostic[], summary: LintSummary): string {
  const { files, rules, errors, warnings, infos, fixed } = summary;
  if (files === 0 && errors + warnings + infos === 0) return 'Checked nothing: found no rules, templates or plans.';
  const counts = [countOf(errors, 'error'), countOf(warnings, 'warning'), countOf(infos, 'info')];
  const found = counts.filter((count) => !count.startsWith('0 ')).join(', ') || 'no findings';
  const fixable = diagnostics.filter(({ fix }) => fix).length;
  return [
    `Checked ${rules > 0 ? `${countOf(rules, 'rule')} in ` : ''}${countOf(files, 'file')}: ${found}.`,
    ...(fixed > 0 ? [`Fixed ${countOf(fixed, 'finding')}.`] : []),
    ...(fixable > 0 ? [`--fix would mend ${countOf(fixable, 'finding')}.`] : []),
  ].join(' ');
}
