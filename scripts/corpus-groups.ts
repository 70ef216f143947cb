/**
 * Puts each bare rule file under CORPUS_DIR/aws through a rule group. Each must give a template that holds all its
 * rules, or fail synthesis with errors that the command also reports. Variables get stand-in values.
 */
import path from 'node:path';
import { App, Stack } from 'aws-cdk-lib/core';
import {
  StatefulDomainListRule,
  StatefulDomainListRuleGroup,
  StatefulSuricataRuleGroup,
  type RuleVariables,
} from 'cdk-rulekit/networkfirewall';
import type { Diagnostic } from '../src/base/diagnostic';
import { renderDiagnostic } from '../src/base/render';
import { placeOf } from '../src/base/source';
import { ALL_CHECKS } from '../src/checks/registry';
import { findingsOf } from '../src/constructs/core/findings';
import { readInputs, type ReadInput } from '../src/files/inputs';
import { runChecks } from '../src/linter/run-checks';
import { statefulRulesOf, type RuleGroup } from '../src/model/firewall/rule-group';
import { leavesOf, type SetExpression } from '../src/model/firewall/set-expression';
import { readSource } from '../src/readers/read-source';
import { groupCapacity } from '../src/services/firewall/capacity';
import { PREDEFINED_VARIABLES } from '../src/services/firewall/variable-scope';
import { corpusFolder } from './labelled-data';
import { temporaryFolder } from './project';

function keyOf({ code, span }: Diagnostic): string {
  return `${code} at line ${placeOf(span).line}`;
}

/** The files' own variables are declared elsewhere in their projects. */
function standInsFor(group: RuleGroup): RuleVariables {
  const namesIn = (sets: SetExpression[]): string[] =>
    [...new Set(sets.flatMap(leavesOf).flatMap((leaf) => (leaf.kind === 'variable' ? leaf.name : [])))].filter(
      (name) => !PREDEFINED_VARIABLES.includes(name),
    );
  const rules = statefulRulesOf(group);
  const addresses = namesIn(rules.flatMap((rule) => [rule.source, rule.destination]));
  const ports = namesIn(rules.flatMap((rule) => [rule.sourcePort, rule.destinationPort]));
  return {
    ipSets: Object.fromEntries(addresses.map((name, index) => [name, { definition: [`10.${index}.0.0/16`] }])),
    portSets: Object.fromEntries(ports.map((name, index) => [name, { definition: [`${8000 + index}`] }])),
  };
}

/** Returns what went wrong, if anything did. */
function tryFile({ source, kind, model }: ReadInput, outdir: string): string | undefined {
  const file = source.file!;
  const app = new App({ outdir });
  const stack = new Stack(app, 'Corpus');
  if (kind === 'domains') {
    const rule = new StatefulDomainListRule({ type: 'DENYLIST', targetTypes: ['TLS_SNI', 'HTTP_HOST'] });
    new StatefulDomainListRuleGroup(stack, 'Group', { rule, files: [file] });
  } else {
    new StatefulSuricataRuleGroup(stack, 'Group', { files: [file], variables: standInsFor(model.ruleGroups[0]!) });
  }

  const errors = findingsOf(stack.node.findAll()).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    console.log(`${file}: refused\n${errors.map((error) => renderDiagnostic(error).split('\n')[0]).join('\n')}`);
    const linted = new Set(runChecks(model, ALL_CHECKS, { target: 'aws' }).map(keyOf));
    const unconfirmed = errors.map(keyOf).filter((key) => !linted.has(key));
    if (unconfirmed.length > 0) return `the command does not report ${unconfirmed.join(', ')}`;
    try {
      app.synth();
      return 'its errors did not fail synthesis';
    } catch (error) {
      return String(error).includes(`error[${errors[0]!.code}]`) ? undefined : `synthesis failed otherwise: ${error}`;
    }
  }

  const deployed = readSource({ text: JSON.stringify(app.synth().stacks[0]!.template) });
  const [before, after] = [model, deployed].map(({ ruleGroups }) => groupCapacity(ruleGroups[0]!).rules.length);
  console.log(`${file}: a template with ${after} rules`);
  const late = runChecks(deployed, ALL_CHECKS, { target: 'aws' }).find(({ severity }) => severity === 'error');
  if (late) return `its template draws ${late.code}`;
  return before === after ? undefined : `the file has ${before} rules`;
}

// The CDK's validator looks at the shape of a template, which the example's test covers, and not at its rules.
process.env.CDK_VALIDATION = 'false';
const files = readInputs(path.join(corpusFolder(), 'aws'), { config: false }).filter(({ kind }) => kind !== 'document');
const outdir = temporaryFolder('groups');
const failures = files.flatMap((input) => {
  const failure = tryFile(input, outdir);
  return failure === undefined ? [] : `FAILED ${input.source.file}: ${failure}`;
});
console.log([...failures, `${files.length} files, ${failures.length} failed`].join('\n'));
if (failures.length > 0 || files.length === 0) process.exitCode = 1;
