import type { CfnFirewallPolicy } from 'aws-cdk-lib/aws-networkfirewall';
import type { CfnTag, IResolvable } from 'aws-cdk-lib/core';
import type { StatefulRuleOptions, StatefulStrictAction, StatelessStandardAction } from './actions';
import type { SetMembers } from './policy-sets';
import type { IStatefulRuleGroup } from './stateful-rule-group';
import type { IStatelessRuleGroup } from './stateless-rule-group';
import type { ITLSInspectionConfiguration } from './tls-inspection';

/** A stateless group, and its place in a policy. */
export interface StatelessRuleGroupList {
  /** From 1 to 65,535, and unique among the policy's stateless groups. The lowest is tried first. */
  readonly priority: number;
  /** The group, new or imported. */
  readonly ruleGroup: IStatelessRuleGroup;
}

/** A stateful group, and its place in a policy. */
export interface StatefulRuleGroupList {
  /**
   * From 1 to 65,535, and unique among the policy's stateful groups. The lowest is tried first. Only for strict order.
   *
   * @default - under strict order, and if no group has one, the groups are numbered in the order they were added
   */
  readonly priority?: number;

  /** The group: new, imported or managed. */
  readonly ruleGroup: IStatefulRuleGroup;

  /**
   * Has a managed group log what it would drop, to try it out.
   *
   * @default false
   */
  readonly dropToAlert?: boolean;

  /**
   * For an active threat defence group: whether AWS may process the threat indicators that it logs.
   *
   * @default - left to AWS
   */
  readonly deepThreatInspection?: boolean;
}

/** Blocks connections to addresses that Route 53 Resolver did not give out. */
export interface Route53ResolvedIpValidation {
  /** What is done with such a connection: `DROP`, `REJECT` or `ALERT`. */
  readonly action: string;
  /** The ID of the DNS Firewall rule group that sees the queries. */
  readonly dnsFirewallRuleGroupId: string;
  /** What is done with a connection to an address whose DNS answer has expired: `DROP`, `REJECT` or `CONTINUE`. */
  readonly dnsExpiryExceptionPolicy: string;
  /**
   * The clients whose connections are validated.
   *
   * @default - left to AWS
   */
  readonly sourceIpRanges?: ({ readonly addressDefinition: string } | IResolvable)[] | IResolvable;
  /**
   * The destinations that need no validation.
   *
   * @default - none
   */
  readonly bypassDestinationValidationIpRanges?: ({ readonly addressDefinition: string } | IResolvable)[] | IResolvable;
}

export interface FirewallPolicyProps {
  /** For packets that no stateless rule matches: one standard action, and any of the policy's custom actions. */
  readonly statelessDefaultActions: (StatelessStandardAction | string)[];

  /** The same, for fragments of UDP packets. */
  readonly statelessFragmentDefaultActions: (StatelessStandardAction | string)[];

  /**
   * A fixed name keeps CloudFormation from replacing the policy, which a new rule order or TLS inspection needs.
   *
   * @default - a name that changes when the rule order does, or when TLS inspection is added or removed
   */
  readonly firewallPolicyName?: string;

  /**
   * Shown in the console. One line.
   *
   * @default - none
   */
  readonly description?: string;

  /**
   * The groups that judge each packet first.
   *
   * @default - none; `addStatelessRuleGroup` adds more
   */
  readonly statelessRuleGroups?: StatelessRuleGroupList[];

  /**
   * Actions that publish a metric, for use in the two stateless defaults.
   *
   * @default - none
   */
  readonly statelessCustomActions?: CfnFirewallPolicy.CustomActionProperty[];

  /**
   * The groups that judge the connections that are forwarded to them.
   *
   * @default - none; `addStatefulRuleGroup` adds more
   */
  readonly statefulRuleGroups?: StatefulRuleGroupList[];

  /**
   * For packets that no stateful rule decides. Only for strict order.
   *
   * @default - they pass
   */
  readonly statefulDefaultActions?: (StatefulStrictAction | string)[];

  /**
   * Short for `statefulEngineOptions.ruleOrder`.
   *
   * @default - strict if there are priorities, stateful default actions or sentences; otherwise action order
   */
  readonly ruleOrder?: StatefulRuleOptions;

  /**
   * The rule order, the `StreamExceptionPolicy` and the TCP idle timeout.
   *
   * @default - left to AWS, but for the rule order
   */
  readonly statefulEngineOptions?: CfnFirewallPolicy.StatefulEngineOptionsProperty;

  /**
   * The CIDRs of `$HOME_NET`, of which `$EXTERNAL_NET` is the opposite. Set it when traffic comes from other VPCs.
   *
   * @default - the range of the firewall's own VPC; `addHomeNet` adds more
   */
  readonly homeNet?: string[];

  /**
   * What the sentences of its groups, and claims about it, name with `$`: addresses, ports, hosts, countries or
   * categories. The keys are without the `$`.
   *
   * @default - none; `addSet` adds more
   */
  readonly sets?: Record<string, SetMembers>;

  /**
   * `.fw` files of `let` and `expect` lines.
   *
   * @default - none; `addFile` adds more
   */
  readonly files?: string[];

  /**
   * What the policy must do, each as in an `expect` line, such as `block tcp to any port 22`. Synthesis fails if a
   * connection breaks one. Those in the files of its groups are checked too.
   *
   * @default - none; `addExpectation` adds more
   */
  readonly expectations?: string[];

  /**
   * What to decrypt. It cannot be added or removed in place.
   *
   * @default - TLS is not decrypted
   */
  readonly tlsInspectionConfiguration?: ITLSInspectionConfiguration;

  /**
   * Holds a connection back from the server until rules have seen its server name. Needs TLS inspection.
   *
   * @default false
   */
  readonly enableTlsSessionHolding?: boolean;

  /**
   * Requires that Route 53 Resolver gave out the destination address of a connection. It needs aws-cdk-lib 2.276 or
   * later.
   *
   * @default - not required
   */
  readonly route53ResolvedIpValidation?: Route53ResolvedIpValidation;

  /**
   * Tags of this resource, beside any that `Tags.of` adds.
   *
   * @default - none
   */
  readonly tags?: CfnTag[];
}
