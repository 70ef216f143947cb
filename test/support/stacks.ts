/** Small templates for tests of what a policy does. */

export const suricata = (...lines) => ({ RulesString: lines.join('\n') });

export const domains = (type, targets, types = ['TLS_SNI']) => ({
  RulesSourceList: { GeneratedRulesType: type, Targets: targets, TargetTypes: types },
});

export const fiveTuple = (...rules) => ({
  StatefulRules: rules.map(
    ([Action, Protocol, Source, Destination, DestinationPort, Direction = 'FORWARD'], index) => ({
      Action,
      Header: { Protocol, Source, SourcePort: 'ANY', Direction, Destination, DestinationPort },
      RuleOptions: [{ Keyword: 'sid', Settings: [String(index + 1)] }],
    }),
  ),
});

export function stateless(action, { from, to, protocol, port, sourcePort, flags }: any) {
  const blocks = (list) => list && [list].flat().map((AddressDefinition) => ({ AddressDefinition }));
  const range = (value) => value && [{ FromPort: value, ToPort: value }];
  const MatchAttributes = {
    Sources: blocks(from ?? (to ? undefined : '0.0.0.0/0')),
    Destinations: blocks(to),
    Protocols: protocol && [protocol],
    DestinationPorts: range(port),
    SourcePorts: range(sourcePort),
    TCPFlags: flags && [flags],
  };
  return { Actions: [`aws:${action === 'forward' ? 'forward_to_sfe' : action}`], MatchAttributes };
}

export const MANAGED = 'arn:aws:network-firewall:eu-west-1:aws-managed:stateful-rulegroup/MalwareDomains';

/** A policy with its groups in the order given. A group that is a string is an ARN. */
export function stack({
  groups = [],
  order = 'strict',
  defaults,
  statelessRules,
  statelessDefault = 'aws:forward_to_sfe',
  homeNet = ['10.0.0.0/16'],
  others = {},
}: any) {
  const RuleOrder = order === 'strict' ? 'STRICT_ORDER' : 'DEFAULT_ACTION_ORDER';
  const group = (name, Type, RuleGroup) => ({
    Type: 'AWS::NetworkFirewall::RuleGroup',
    Properties: { RuleGroupName: name, Type, Capacity: 100, RuleGroup },
  });
  const Resources: any = { ...others };
  const references = groups.map((RulesSource, index) => {
    const name = `G${index}`;
    const isArn = typeof RulesSource === 'string';
    if (!isArn) Resources[name] = group(name, 'STATEFUL', { RulesSource, StatefulRuleOptions: { RuleOrder } });
    const ResourceArn = isArn ? RulesSource + (order === 'strict' ? 'StrictOrder' : 'ActionOrder') : { Ref: name };
    return { ResourceArn, Priority: order === 'strict' ? index + 1 : undefined };
  });
  if (statelessRules) {
    const StatelessRules = statelessRules.map((RuleDefinition, index) => ({ Priority: index + 1, RuleDefinition }));
    Resources.S = group('S', 'STATELESS', { RulesSource: { StatelessRulesAndCustomActions: { StatelessRules } } });
  }
  const FirewallPolicy = {
    StatelessDefaultActions: [statelessDefault],
    StatelessFragmentDefaultActions: [statelessDefault],
    StatelessRuleGroupReferences: statelessRules && [{ ResourceArn: { Ref: 'S' }, Priority: 1 }],
    // Listed backwards, so that only the priorities can give the order.
    StatefulRuleGroupReferences: references.toReversed(),
    StatefulEngineOptions: { RuleOrder },
    StatefulDefaultActions: defaults,
    PolicyVariables: homeNet ? { RuleVariables: { HOME_NET: { Definition: homeNet } } } : undefined,
  };
  Resources.Policy = {
    Type: 'AWS::NetworkFirewall::FirewallPolicy',
    Properties: { FirewallPolicyName: 'policy', FirewallPolicy },
  };
  return { file: 'stack.json', text: JSON.stringify({ Resources }, null, 1) };
}

/** A file of rules. Each line gets its number as its sid, and `OUT` and `ANY` stand for headers. */
export function rulesFile(...lines) {
  return { file: 'policy.rules', text: numbered(...lines).join('\n') };
}

export function numbered(...lines) {
  return lines.map((line, index) =>
    (line.endsWith(')') ? line : `${line} ()`)
      .replace('OUT', '$HOME_NET any -> any any')
      .replace('ANY', 'any any -> any any')
      .replace('SNI', 'tls.sni; content:"a.example.com"; startswith; nocase; endswith;')
      .replace(/\)$/, `sid:${index + 1};)`),
  );
}
