/** What Terraform itself would refuse, in the parts of a module that bear on a firewall or a network. */
import type { Check, Example } from '../check';
import { DROP_TELNET } from '../firewall/examples';

function moduleWith(rules: string, beside = ''): Example {
  const group = [
    'resource "aws_networkfirewall_rule_group" "egress" {',
    '  name     = "egress"',
    '  type     = "STATEFUL"',
    '  capacity = 100',
    `  rules    = ${rules}`,
    '}',
  ];
  return { file: 'main.tf', text: `${beside}${group.join('\n')}` };
}

const LOCALS = `locals {\n  rules = "${DROP_TELNET}"\n}\n\n`;

export const terraformSyntax: Check = {
  code: 'terraform-syntax',
  severity: 'error',
  summary: 'A Terraform file, a variable file or a template has a syntax error.',
  why: 'Terraform refuses the whole module. The block that holds the error is left out, and the rest is still checked.',
  bad: moduleWith(`"${DROP_TELNET}`),
  good: moduleWith(`"${DROP_TELNET}"`),
};

export const terraformEvaluation: Check = {
  code: 'terraform-evaluation',
  severity: 'error',
  summary:
    'A Terraform expression cannot be evaluated: it names nothing, depends on itself, or is given a wrong value.',
  why: 'Terraform refuses to plan. The value counts as unknown, and the rest is still checked. It is a warning where it may hang on a value that was not given.',
  bad: moduleWith('local.rule', LOCALS),
  good: moduleWith('local.rules', LOCALS),
};

export const fileNotFound: Check = {
  code: 'file-not-found',
  severity: 'error',
  summary: 'A file or a local module that Terraform is to read is not there.',
  why: "Terraform refuses to plan. A relative path in `file` or `templatefile` starts at the root module's folder, even in another module.",
  bad: moduleWith('file("${path.module}/egress.rules")'),
  good: moduleWith(`"${DROP_TELNET}"`),
};
