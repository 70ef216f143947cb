import type { RuleGroupReference } from 'aws-cdk-lib/aws-networkfirewall';
import { Resource } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import { MANAGED_ACCOUNT, managedGroupName } from '../../analysis/firewall/managed-groups';
import { Signals } from '../../signals/signals';
import { requireProps } from '../core/refusal';
import { StatefulRuleOptions } from './actions';
import { arnOfName } from './arns';
import type { PolicyContext } from './policy-context';
import type { IStatefulRuleGroup } from './stateful-rule-group';

/** The rule groups that AWS maintains, each without the ending that tells its rule order. */
export enum ManagedRuleGroupName {
  ATTACK_INFRASTRUCTURE = 'AttackInfrastructure',
  MALWARE_DOMAINS = 'MalwareDomains',
  BOTNET_COMMAND_AND_CONTROL_DOMAINS = 'BotNetCommandAndControlDomains',
  ABUSED_LEGIT_MALWARE_DOMAINS = 'AbusedLegitMalwareDomains',
  ABUSED_LEGIT_BOTNET_COMMAND_AND_CONTROL_DOMAINS = 'AbusedLegitBotNetCommandAndControlDomains',
  THREAT_SIGNATURES_BOTNET = 'ThreatSignaturesBotnet',
  THREAT_SIGNATURES_BOTNET_WEB = 'ThreatSignaturesBotnetWeb',
  THREAT_SIGNATURES_BOTNET_WINDOWS = 'ThreatSignaturesBotnetWindows',
  THREAT_SIGNATURES_DOS = 'ThreatSignaturesDoS',
  THREAT_SIGNATURES_EMERGING_EVENTS = 'ThreatSignaturesEmergingEvents',
  THREAT_SIGNATURES_EXPLOITS = 'ThreatSignaturesExploits',
  THREAT_SIGNATURES_FUP = 'ThreatSignaturesFUP',
  THREAT_SIGNATURES_IOC = 'ThreatSignaturesIOC',
  THREAT_SIGNATURES_MALWARE = 'ThreatSignaturesMalware',
  THREAT_SIGNATURES_MALWARE_COINMINING = 'ThreatSignaturesMalwareCoinmining',
  THREAT_SIGNATURES_MALWARE_MOBILE = 'ThreatSignaturesMalwareMobile',
  THREAT_SIGNATURES_MALWARE_WEB = 'ThreatSignaturesMalwareWeb',
  THREAT_SIGNATURES_PHISHING = 'ThreatSignaturesPhishing',
  THREAT_SIGNATURES_SCANNERS = 'ThreatSignaturesScanners',
  THREAT_SIGNATURES_SUSPECT = 'ThreatSignaturesSuspect',
  THREAT_SIGNATURES_WEB_ATTACKS = 'ThreatSignaturesWebAttacks',
}

export interface ManagedRuleGroupProps {
  /** Which group. A name that ends in `StrictOrder` or `ActionOrder` is used as it is. */
  readonly name: ManagedRuleGroupName | string;
}

/** A rule group that AWS maintains. Each policy gets the variant for its own rule order, and pays for its capacity. */
export class ManagedRuleGroup extends Resource implements IStatefulRuleGroup {
  /** Of the variant that the first policy uses, or the strict one if there is no policy. */
  public readonly ruleGroupName: string;
  /** Of the variant that the first policy uses, or the strict one if there is no policy. */
  public readonly ruleGroupArn: string;
  /** @internal */
  public readonly _policies = Signals.list<PolicyContext>();
  private readonly stem: string;

  constructor(scope: Construct, id: string, props: ManagedRuleGroupProps) {
    requireProps('ManagedRuleGroup', props, 'name');
    super(scope, id);
    this.stem = props.name;
    this.ruleGroupName = this._policies.map(([policy]) => this.nameIn(policy?.order.get())).asString();
    this.ruleGroupArn = arnOfName(this, 'stateful-rulegroup', this.ruleGroupName, MANAGED_ACCOUNT);
  }

  public get ruleGroupRef(): RuleGroupReference {
    return { ruleGroupArn: this.ruleGroupArn };
  }

  /** @internal */
  public _arnIn(policy: IConstruct, order: string): string {
    return arnOfName(policy, 'stateful-rulegroup', this.nameIn(order), MANAGED_ACCOUNT);
  }

  private nameIn(order: string | undefined): string {
    if (/(Strict|Action)Order$/.test(this.stem)) return this.stem;
    return managedGroupName(this.stem, order === StatefulRuleOptions.DEFAULT_ACTION_ORDER ? 'action' : 'strict');
  }
}
