import type { Command } from 'commander';
import { nothingToProve, verifyInput, type AnyClaim } from '../../analysis/verify';
import { addExamples, type Invocation } from '../command';
import { printJson } from '../formats/json';
import { verificationMarkdown } from '../formats/markdown';
import {
  addPolicyFlags,
  subjectNote,
  POLICY_PATH,
  policyOptionsOf,
  PROOF_SCOPE,
  assumptionNotes,
  type PolicyFlags,
} from '../policy-flags';
import { printText } from '../terminal';

export function define(command: Command, invocation: Invocation): void {
  // One list for all three flags keeps the answers in the order of the questions.
  const claims: AnyClaim[] = [];
  command
    .description(
      `Prove that a policy or a network allows or blocks all of some traffic, or find a counterexample. ${PROOF_SCOPE} Exits with 1 unless every claim is proved.`,
    )
    .argument('<path>', POLICY_PATH)
    .option('--allows <traffic>', 'claim that every such connection is allowed (repeatable)', (allows) =>
      claims.push({ allows }),
    )
    .option('--blocks <traffic>', 'claim that every such connection is blocked (repeatable)', (blocks) =>
      claims.push({ blocks }),
    )
    .option(
      '--inspects <traffic>',
      'with --network, claim that all of it crosses a firewall both ways (repeatable)',
      (inspects) => claims.push({ inspects }),
    )
    .option('--claims <file>', "a .fw file of 'expect' and 'let' lines (default: with no claim, those in the path)")
    .action((path: string, flags: PolicyFlags & { claims?: string }) => {
      const options = { ...policyOptionsOf(flags), claims: flags.claims };
      const answers = verifyInput(path, claims, options);
      if (answers.length === 0) throw nothingToProve(path, options, "--blocks 'tcp to any port 22'");
      const results = answers.map(({ verification }) => verification);
      if (results.some(({ holds }) => holds !== true)) invocation.fail();
      if (flags.format === 'json') printJson(invocation, results);
      else {
        const lines = answers.flatMap((answer) => answer.lines());
        const notes = [subjectNote(flags), PROOF_SCOPE, ...assumptionNotes(results)];
        printText(
          invocation,
          flags.format === 'markdown' ? verificationMarkdown(results, { lines, notes }) : [...lines, '', ...notes],
        );
      }
    });
  addPolicyFlags(command, 'markdown');
  addExamples(command, {
    'rulekit verify egress.fw': "The file's own 'expect' lines",
    'rulekit verify infra/ --claims guarantees.fw': 'Those of another file, for a policy in any format',
    "rulekit verify cdk.out --blocks 'tcp from 10.0.0.0/16 to any port 22'": 'No SSH leaves, whatever it carries',
    "rulekit verify cdk.out --network --blocks 'ip from Prod to Dev' --inspects 'ip from App to internet'":
      'The whole network',
    "rulekit verify egress.fw --default-action aws:drop_strict --allows 'tls to any port 443 host .example.com'":
      'A name is reachable',
  });
}
