import {
  FirewallPolicy,
  Rule,
  StatefulStrictAction,
  StatefulSuricataRuleGroup,
  StatelessStandardAction,
} from 'cdk-rulekit/networkfirewall';
import { Construct } from 'constructs';

export interface EgressPolicyProps {
  /** The range of the workloads. */
  readonly homeNet: string;
  /** The names that they may reach over HTTPS. A leading dot adds the subdomains. */
  readonly domains: readonly string[];
  /** What a team asks for beyond that. It cannot open SSH. */
  readonly exceptions?: readonly Rule[];
}

/** The kind of construct that a platform team shares: HTTPS to listed names, never SSH, and nothing else unasked. */
export class EgressPolicy extends Construct {
  public readonly policy: FirewallPolicy;

  constructor(scope: Construct, id: string, { homeNet, domains, exceptions = [] }: EgressPolicyProps) {
    super(scope, id);
    const rules = new StatefulSuricataRuleGroup(this, 'Rules', {
      rules: [
        Rule.drop().tcp().to('any').port(22),
        Rule.pass().tls().from('$HOME_NET').to('any').port(443).host(domains),
        ...exceptions,
      ],
    });
    this.policy = new FirewallPolicy(this, 'Policy', {
      statelessDefaultActions: [StatelessStandardAction.FORWARD],
      statelessFragmentDefaultActions: [StatelessStandardAction.FORWARD],
      statefulRuleGroups: [{ priority: 100, ruleGroup: rules }],
      statefulDefaultActions: [
        StatefulStrictAction.DROP_ESTABLISHED_APP_LAYER_TO_SERVER,
        StatefulStrictAction.ALERT_ESTABLISHED_APP_LAYER_TO_SERVER,
      ],
      homeNet: [homeNet],
    });
  }
}
