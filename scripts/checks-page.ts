import { listChecks, type CheckDescription, type CheckExample } from 'cdk-rulekit/analysis';
import { DIFF_DELETE, DIFF_INSERT, diffLinesRaw } from 'jest-diff';

const INTRODUCTION = `<!-- Written by \`npm run golden:update\`. To change it, change the check. -->

# Checks

Every finding has one of these codes. Each is shown with the change that mends a bad example, and
\`rulekit checks CODE\` prints the bad and the good one in full. [The command's page](command.md#switching-findings-off)
tells how to switch a finding off.

An **error** means that AWS refuses it. A **warning** means that it deploys, but is very likely not what was meant.
The rest is **info**. Each check is listed with its usual severity.`;

function areaOf(area: string, checks: readonly CheckDescription[]): string[] {
  const rows = checks.map(
    ({ code, severity, summary }) =>
      `| [\`${code}\`](#${code}) | ${severity} | ${prose(summary).replaceAll('|', '\\|')} |`,
  );
  const overview = ['| Code | Severity | Finds |', '| --- | --- | --- |', ...rows].join('\n');
  return [`## ${area}`, overview, ...checks.flatMap(sectionOf)];
}

function sectionOf({ code, severity, summary, why, bad, good }: CheckDescription): string[] {
  return [`### ${code}`, `**${severity}.** ${prose(summary)} ${prose(why)}`, changeOf(bad, good)];
}

const MARKS = new Map([
  [DIFF_DELETE, '-'],
  [DIFF_INSERT, '+'],
]);
const CONTEXT_LINES = 2;

/** What mends the bad example, with a little of what surrounds it. */
function changeOf(bad: CheckExample, good: CheckExample): string {
  const lines = diffLinesRaw(linesOf(bad, good), linesOf(good, bad)).map(
    (line) => `${MARKS.get(line[0]) ?? ' '}${line[1]}`,
  );
  const isNearChange = (index: number): boolean =>
    lines.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1).some((line) => !line.startsWith(' '));
  const near = lines.map((_, index) => isNearChange(index));
  const indent = Math.min(...lines.filter((_, index) => near[index]).map((line) => line.slice(1).search(/\S|$/)));
  const shown = lines
    .slice(0, near.lastIndexOf(true) + 1)
    .flatMap((line, index) => (near[index] ? line[0] + line.slice(1 + indent) : near[index - 1] ? ' ...' : []));
  return ['```diff', ...shortened(shown), '```'].join('\n');
}

/** The text, headed by its command where either example needs flags or the two are different kinds of file. */
function linesOf(example: CheckExample, other: CheckExample): string[] {
  const { file, text, args } = example;
  const needsCommand = args.length + other.args.length > 0 || file !== other.file;
  return [...(needsCommand ? [`$ rulekit lint ${[file, ...args].join(' ')}`] : []), ...text.trimEnd().split('\n')];
}

/** Some examples pass a size limit on purpose. */
function shortened(lines: readonly string[]): string[] {
  const kept =
    lines.length > 30 ? [...lines.slice(0, 16), ` ... (${lines.length - 22} more lines)`, ...lines.slice(-6)] : lines;
  return kept.map((line) => (line.length > 300 ? `${line.slice(0, 160)} ... (${line.length - 1} characters)` : line));
}

/** Outside code spans, Markdown would take these for tags, emphasis or formulas. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[<*$\\]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}

/** The text of `docs/checks.md`. */
export function checksPage(): string {
  const checks = listChecks();
  const areas = [...new Set(checks.map(({ area }) => area))];
  const sections = areas.flatMap((area) =>
    areaOf(
      area,
      checks.filter((check) => check.area === area),
    ),
  );
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}
