/** Writes `docs/checks.md` from the checks. With `--check`, exits with 1 if the file is out of date instead. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { listChecks, type CheckDescription, type CheckExample } from 'cdk-rulekit/analysis';

const FILE = path.join(__dirname, '../docs/checks.md');

const INTRODUCTION = `<!-- Written by \`npm run docs:checks\`. To change it, change the check. -->

# Checks

Every finding has one of these codes. \`rulekit checks CODE\` prints the same description, and
[the command's page](command.md#switching-findings-off) tells how to switch a finding off.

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
  return [
    `### ${code}`,
    `**${severity}.** ${prose(summary)} ${prose(why)}`,
    ['<details><summary>Example</summary>', blockOf('Bad', bad), blockOf('Good', good), '</details>'].join('\n\n'),
  ];
}

function blockOf(title: string, { file, text, args }: CheckExample): string {
  // Some examples pass a size limit on purpose.
  const lines = text.trimEnd().split('\n');
  const shown = lines.length > 80 ? [...lines.slice(0, 40), `... (${lines.length - 40} more lines)`] : lines;
  const body = shown.map((line) =>
    line.length > 400 ? `${line.slice(0, 200)} ... (${line.length} characters)` : line,
  );
  return `${title}, for \`rulekit lint ${[file, ...args].join(' ')}\`:\n\n\`\`\`text\n${body.join('\n')}\n\`\`\``;
}

/** Outside code spans, Markdown would take these for tags, emphasis or formulas. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[<*$\\]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}

const checks = listChecks();
const areas = [...new Set(checks.map(({ area }) => area))];
const sections = areas.flatMap((area) =>
  areaOf(
    area,
    checks.filter((check) => check.area === area),
  ),
);
const page = `${[INTRODUCTION, ...sections].join('\n\n')}\n`;

if (!process.argv.includes('--check')) {
  writeFileSync(FILE, page);
} else if (!existsSync(FILE) || readFileSync(FILE, 'utf8') !== page) {
  console.error('docs/checks.md is out of date; run: npm run docs:checks');
  process.exitCode = 1;
}
