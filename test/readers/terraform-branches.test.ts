/** Rules that a condition chooses are checked in each branch, where only a deployment settles the condition. */
import { lint } from 'cdk-rulekit/analysis';
import { useScratchFolder, writeFiles } from '../support/command';
import { drop, findings, GROUP, group, policy, verdictOn } from '../support/terraform-source';

useScratchFolder();

const BAD = drop(80800, 1);
const BAD_PORT = "'80800' goes above port 65535";

/** The findings of a module whose variables `a` and `b` have no value. */
function told(rules: string, files = {}, rest = '') {
  writeFiles({
    'main.tf': `${group('g', rules)}${policy(`${GROUP}.g.arn`)}variable "a" {}\nvariable "b" {}\n${rest}`,
    ...files,
  });
  return lint('main.tf')
    .diagnostics.filter(({ severity, code }) => severity !== 'info' || code === 'rules-not-known')
    .map(({ severity, file, line, message }) => `${severity} ${file}:${line} ${message}`);
}

test('a fault in either file is a warning at its line, and the verdict stays unknown', () => {
  const files = { 'a.rules': `${BAD}\n${drop(22)}`, 'b.rules': `${BAD}\n${drop(22)}\n${drop(23)}` };
  expect(told('var.a ? file("a.rules") : file("b.rules")', files)).toEqual([
    `warning a.rules:1 when 'var.a' is true, ${BAD_PORT}`,
    `warning b.rules:1 when 'var.a' is false, ${BAD_PORT}`,
  ]);
  expect(verdictOn(22)).toBe('unknown');
});

test.each([
  [`var.a ? "${drop(22)}" : var.b ? "${BAD}" : ""`, "'var.a' is false and 'var.b' is true"],
  [`"drop tcp any any -> any \${var.a == "x" ? 22 : 80800} (flow:to_server; sid:1;)"`, `'var.a == "x"' is false`],
  [`"%{ if var.a }${BAD}\\n%{ endif }${drop(22)}"`, "'var.a' is true"],
  [`join("\\n", ["${drop(22)}", var.b ? "" : "${BAD}"])`, "'var.b' is false"],
  [`(var.a ? { r = "${BAD}" } : { r = null }).r`, "'var.a' is true"],
])('%s has a fault when %s', (rules, assumption) => {
  expect(told(rules)).toEqual([`warning main.tf:5 when ${assumption}, ${BAD_PORT}`]);
});

test('rules_string is checked too, through a module, and only in the instance at fault', () => {
  writeFiles({
    'main.tf': `variable "a" {}
      module "m" {
        source   = "./m"
        for_each = { good = "${drop(23)}", bad = "${BAD}" }
        name     = each.key
        rules    = var.a ? each.value : "${drop(22)}"
      }`,
    'm/main.tf': `variable "rules" {}\nvariable "name" {}
      resource "${GROUP}" "g" {
        name     = var.name
        type     = "STATEFUL"
        capacity = 10
        rule_group {
          rules_source { rules_string = var.rules }
        }
      }`,
  });
  expect(findings()).toEqual(['warning invalid-port main.tf:4']);
});

test.each([
  ['branches that share a sid', `var.a ? "${drop(22, 1)}" : "${drop(23, 1)}"`],
  [
    'conditions that exclude each other',
    `"\${var.a == 1 ? "${drop(22, 1)}" : ""}\\n\${var.a == 2 ? "${drop(23, 1)}" : ""}"`,
  ],
  ['a branch that its own condition rules out', `var.a ? (var.a ? "${drop(22)}" : "${BAD}") : "${drop(23)}"`],
  ['a branch with no rules', `var.a ? "${drop(22)}" : null`],
])('nothing is said of %s', (_, rules) => {
  expect(told(rules)).toEqual([]);
});

test.each([
  `replace(var.a ? "${drop('PORT', 1)}" : "", "PORT", "22")`,
  `replace("\${var.a ? "${drop('PORT', 1)}" : ""}\\n", "PORT", "22")`,
  `lower("\${var.a ? "${drop(22).replace('drop', 'DROPP')}" : ""}\\n")`,
  `jsondecode("\\"\${var.a ? "${drop('\\\\u00322', 1)}" : ""}\\"")`,
  `sensitive(var.a ? "${BAD}" : "")`,
  `sensitive("\${var.a ? "${BAD}" : ""}\\n")`,
  `"%{ if var.a }\${sensitive("${BAD}")}%{ endif }"`,
  `var.a ? "${drop(22)}" : var.b`,
])('what %s hides is only said to be unknown', (rules) => {
  expect(told(rules)).toEqual([expect.stringMatching(/^info .*not known before deployment/)]);
});

test('a fault outside the branches is an error, and is told once', () => {
  expect(told(`"${BAD}\\n\${var.a ? "${drop(22)}" : "${drop(23)}"}"`)).toEqual([`error main.tf:5 ${BAD_PORT}`]);
});

test('a choice that is used twice at each of many levels is settled once', () => {
  const levels = Array.from({ length: 60 }, (_, at) => `l${at + 1} = var.a ? "\${local.l${at}}\${local.l${at}}" : "#"`);
  const locals = `locals {\nl0 = var.a ? "" : "#"\n${levels.join('\n')}\n}`;
  expect(told(`"${drop(22)}\\n\${local.l60}"`, {}, locals)).toEqual([]);
});

test('the branches past the limit are named', () => {
  const lines = Array.from({ length: 17 }, (_, at) => `\${var.a == ${at} ? "${drop(at + 1)}" : ""}`);
  expect(told(`"${lines.join('\\n')}"`)).toEqual([
    expect.stringMatching(/^info main.tf:1 what applies when each further condition .* is not checked/),
  ]);
});
