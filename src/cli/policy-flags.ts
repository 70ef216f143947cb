import type { Command } from 'commander';
import type { PolicyOptions } from '../analysis/questions';
import { addInputFlags, formatFlag, inputOptionsOf, type InputFlags } from './flags';

export const POLICY_PATH = "a rule file, template, plan or folder (cdk.out included), or '-' for standard input";

export const PROOF_SCOPE = 'Proofs cover connections whose request fits one packet.';

export interface PolicyFlags extends InputFlags {
  readonly policy?: string;
  readonly ignoreManagedGroups?: boolean;
  readonly format: 'pretty' | 'json';
}

/** The flags of the commands that ask about one policy. */
export function addPolicyFlags(command: Command): void {
  command
    .option('--policy <id>', 'logical ID or name of the policy, when there are several')
    .option('--ignore-managed-groups', 'answer for connections that no managed group matches')
    .addOption(formatFlag());
  addInputFlags(command);
}

export function policyOptionsOf(flags: PolicyFlags): PolicyOptions {
  return { ...inputOptionsOf(flags), policy: flags.policy, ignoreManagedGroups: flags.ignoreManagedGroups };
}

/** The last line of a proof, which says what it covers. */
export function scopeOf({ ignoreManagedGroups }: PolicyFlags): string {
  return ignoreManagedGroups ? `${PROOF_SCOPE} Managed groups are left out.` : PROOF_SCOPE;
}
