import { Option, type Command } from 'commander';
import { loadNetworkQuestions } from '../../analysis/load-network';
import { diff } from '../../analysis/questions';
import { ORDERS } from '../../model/read-options';
import { differenceLines } from '../../prover/questions/wording';
import { addExamples, type Invocation } from '../command';
import { collect } from '../flags';
import { printJson } from '../formats/json';
import { differenceMarkdown } from '../formats/markdown';
import { replacementLines } from '../formats/replacements';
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

interface Flags extends PolicyFlags {
  readonly oldOrder?: PolicyFlags['order'];
  readonly newOrder?: PolicyFlags['order'];
  readonly oldDefaultAction?: readonly string[];
  readonly newDefaultAction?: readonly string[];
}

export function define(command: Command, invocation: Invocation): void {
  command
    .description(
      `Prove two policies equivalent, or list what is newly allowed and newly blocked. For CloudFormation templates, also list the firewall and network resources that would be replaced or removed. ${PROOF_SCOPE} Exits with 1 unless the policies are proved equivalent.`,
    )
    .argument('<old>', POLICY_PATH)
    .argument('<new>', 'the same, after the change')
    .action((before: string, after: string, flags: Flags) => {
      const network = flags.network ? loadNetworkQuestions() : undefined;
      const difference = diff(before, after, {
        ...policyOptionsOf(flags),
        before: { order: flags.oldOrder, defaultActions: flags.oldDefaultAction },
        after: { order: flags.newOrder, defaultActions: flags.newDefaultAction },
      });
      if (difference.equivalent !== true) invocation.fail();
      if (flags.format === 'json') printJson(invocation, difference);
      else {
        const lines = [
          ...(network?.networkDifferenceLines ?? differenceLines)(difference),
          ...replacementLines(difference.replacements ?? []),
        ];
        const notes = [subjectNote(flags), PROOF_SCOPE, ...assumptionNotes([difference])];
        printText(
          invocation,
          flags.format === 'markdown' ? differenceMarkdown(difference, { lines, notes }) : [...lines, '', ...notes],
        );
      }
    });
  addPolicyFlags(command, 'markdown');
  for (const side of ['old', 'new']) {
    command
      .addOption(new Option(`--${side}-order <order>`, `--order, for the ${side} policy alone`).choices(ORDERS))
      .option(
        `--${side}-default-action <action>`,
        `--default-action, for the ${side} policy alone (repeatable)`,
        collect,
      );
  }
  addExamples(command, {
    'rulekit diff egress.rules egress.rules --old-order action --new-order strict': 'What a change of order would do',
    'rulekit diff deployed.json cdk.out': 'What a deployment would change',
    'rulekit diff main/ branch/ --network': 'What newly reaches what',
    'git show HEAD:egress.rules | rulekit diff - egress.rules --var HOME_NET=10.0.0.0/16': 'What an edit changes',
  });
}
