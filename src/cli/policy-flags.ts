import type { Command } from 'commander';
import type { PolicyOptions } from '../analysis/questions';
import { assumptionLines, type Qualified } from '../prover/questions/assumptions';
import { addInputFlags, formatFlag, inputOptionsOf, type InputFlags } from './flags';

export const POLICY_PATH = "a rule file, template, plan or folder (cdk.out included), or '-' for standard input";

export const PROOF_SCOPE = 'Proofs cover connections whose request fits one packet.';

/** A reader who sees "proved" will take it to be about traffic, unless told otherwise. */
const POLICY_ALONE = 'This judges the policy alone, not whether any route leads through its firewall.';

const NETWORK_ALONE = 'This judges the network that the input declares, and nothing that is made elsewhere.';

export interface PolicyFlags extends InputFlags {
  readonly network?: boolean;
  readonly policy?: string;
  readonly ignoreManagedGroups?: boolean;
  readonly assumeClean?: boolean;
  readonly format: 'pretty' | 'json' | 'markdown';
}

/** The flags of the commands that ask about one policy, or about a network. */
export function addPolicyFlags(command: Command, ...otherFormats: string[]): void {
  command
    .option('--network', 'ask about the whole network: routes, gateways, groups, ACLs and firewalls, there and back')
    .option('--policy <id>', 'logical ID or name of the policy, when there are several')
    .option('--assume-clean', 'answer for traffic that no managed group, country or category blocks')
    .option('--ignore-managed-groups', "answer as if AWS's managed groups matched nothing")
    .addOption(formatFlag(...otherFormats));
  addInputFlags(command);
}

/** The line that says what the answers are about. */
export function subjectNote({ network }: PolicyFlags): string {
  return network ? NETWORK_ALONE : POLICY_ALONE;
}

export function policyOptionsOf(flags: PolicyFlags): PolicyOptions {
  const { network, policy, ignoreManagedGroups, assumeClean } = flags;
  return { ...inputOptionsOf(flags), network, policy, ignoreManagedGroups, assumeClean };
}

/** The closing lines about what the answers assume, and the flags that would settle them. */
export function assumptionNotes(answers: readonly Qualified[]): string[] {
  return assumptionLines(answers, { assumeClean: '--assume-clean', ignoreManagedGroups: '--ignore-managed-groups' });
}
