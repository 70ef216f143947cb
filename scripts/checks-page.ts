import { listChecks, type CheckDescription, type CheckExample } from 'cdk-rulekit/analysis';

const INTRODUCTION = `<!-- Written by \`npm run golden:update\`. To change it, change the check. -->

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
  const use = file === 'app.ts' ? 'in a CDK app' : `for \`rulekit lint ${[file, ...args].join(' ')}\``;
  return `${title}, ${use}:\n\n\`\`\`text\n${body.join('\n')}\n\`\`\``;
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
