import { CfnFirewallPolicy, CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import { App, CfnParameter, NestedStack, Stack, Validations } from 'aws-cdk-lib/core';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { Rule, StatefulRuleOptions, StatefulStrictAction } from 'cdk-rulekit/networkfirewall';
import { codes, findings, TEST_ENV, testStack, thisLine } from '../../support/cdk';
import { groupsOf, policiesOf, policyIn, sourceOf } from './support';

const { STRICT_ORDER, DEFAULT_ACTION_ORDER } = StatefulRuleOptions;
const TELNET = 'drop tcp any any -> any 23 (flow:to_server; sid:1;)';
const groupIn = (stack: Stack, id: string, ...rules: (Rule | string)[]) =>
  new NetFW.StatefulSuricataRuleGroup(stack, id, { rules });

describe('rule order', () => {
  test.each([
    ['nothing asks for more', DEFAULT_ACTION_ORDER, undefined, TELNET, {}],
    ['a priority', STRICT_ORDER, 10, TELNET, {}],
    [
      'a default action',
      STRICT_ORDER,
      undefined,
      TELNET,
      { statefulDefaultActions: [StatefulStrictAction.ALERT_STRICT] },
    ],
    ['a sentence, added late', STRICT_ORDER, undefined, Rule.drop().udp(), {}],
    ['the engine options', STRICT_ORDER, undefined, TELNET, { statefulEngineOptions: { ruleOrder: STRICT_ORDER } }],
  ])('with %s it is %s, for the group too', (_why, order, priority, rule, props) => {
    const stack = testStack();
    const ruleGroup = groupIn(stack, 'Group');
    policyIn(stack, { ...props, statefulRuleGroups: [{ priority, ruleGroup }] });
    ruleGroup.addRule(rule);
    const { StatefulEngineOptions, StatefulRuleGroupReferences } = policiesOf(stack)[0].FirewallPolicy;
    expect([StatefulEngineOptions, groupsOf(stack)[0].RuleGroup.StatefulRuleOptions]).toEqual(
      Array(2).fill({ RuleOrder: order }),
    );
    expect(StatefulRuleGroupReferences[0].Priority).toBe(order === STRICT_ORDER ? (priority ?? 100) : undefined);
  });

  test('a group cannot follow two policies that differ', () => {
    const stack = testStack();
    const ruleGroup = groupIn(stack, 'Group', TELNET);
    policyIn(stack, { statefulRuleGroups: [{ priority: 1, ruleGroup }] }, 'A');
    policyIn(stack, { statefulRuleGroups: [{ ruleGroup }] }, 'B');
    expect(codes(stack, 'error')).toEqual(['rule-order-mismatch']);
  });

  test('a repeated priority is reported at the line that added it', () => {
    const stack = testStack();
    const policy = policyIn(stack, { statefulRuleGroups: [{ priority: 1, ruleGroup: groupIn(stack, 'A', TELNET) }] });
    const line = thisLine() + 1;
    policy.addStatefulRuleGroup({ priority: 1, ruleGroup: groupIn(stack, 'B', Rule.drop().udp()) });
    expect(findings(policy)).toMatchObject([{ code: 'duplicate-priority', line }]);
  });
});

describe('sentences across groups', () => {
  const [allow, deny] = [Rule.pass().tls().host('a.example'), Rule.drop().ip()];
  const withoutSids = (text: string) => text.replace(/sid:\d+/g, '');

  test('compile as they would in one group, in the order of the priorities', () => {
    const [split, whole] = [testStack(), testStack()];
    policyIn(split, {
      statefulRuleGroups: [
        { priority: 20, ruleGroup: groupIn(split, 'Deny', deny) },
        { priority: 10, ruleGroup: groupIn(split, 'Allow', allow) },
      ],
    });
    groupIn(whole, 'Group', allow, deny);
    const joined = `${sourceOf(split, 1).RulesString}\n${sourceOf(split, 0).RulesString}`;
    expect(withoutSids(joined)).toBe(withoutSids(sourceOf(whole).RulesString));
    expect(sourceOf(split, 0).RulesString).toContain('not_established');
  });

  test('compile in the order added, with a warning, when a token hides a priority', () => {
    const stack = testStack();
    const priority = new CfnParameter(stack, 'Priority', { type: 'Number' }).valueAsNumber;
    const policy = policyIn(stack, {
      statefulRuleGroups: [{ priority: 1, ruleGroup: groupIn(stack, 'Allow', allow) }],
    });
    policy.addStatefulRuleGroup({ priority, ruleGroup: groupIn(stack, 'Deny', deny) });
    expect(sourceOf(stack, 1).RulesString).toContain('not_established');
    expect(codes(policy, 'warning')).toEqual(['policy-not-known']);
  });

  test('can be shared only by policies that need the same rules', () => {
    const stack = testStack();
    const ruleGroup = groupIn(stack, 'Deny', deny);
    const [, second] = ['A', 'B'].map((id) =>
      policyIn(stack, { statefulRuleGroups: [{ priority: 20, ruleGroup }] }, id),
    );
    expect(codes(stack, 'error')).toEqual([]);
    second!.addStatefulRuleGroup({ priority: 10, ruleGroup: groupIn(stack, 'Allow', allow) });
    expect(codes(ruleGroup, 'error')).toEqual(['shared-sentences-differ']);
  });
});

describe('managed groups', () => {
  test("take each policy's order", () => {
    const stack = testStack({ env: TEST_ENV });
    const ruleGroup = new NetFW.ManagedRuleGroup(stack, 'Managed', {
      name: NetFW.ManagedRuleGroupName.MALWARE_DOMAINS,
    });
    policyIn(stack, { statefulRuleGroups: [{ priority: 1, ruleGroup, dropToAlert: true }] }, 'A');
    policyIn(stack, { statefulRuleGroups: [{ ruleGroup }] }, 'B');
    const [strict, action] = policiesOf(stack).map((policy) => policy.FirewallPolicy.StatefulRuleGroupReferences[0]);
    expect(JSON.stringify(strict.ResourceArn)).toContain(
      'us-east-1:aws-managed:stateful-rulegroup/MalwareDomainsStrictOrder',
    );
    expect(JSON.stringify(action.ResourceArn)).toContain('/MalwareDomainsActionOrder');
    expect(strict.Override).toEqual({ Action: 'DROP_TO_ALERT' });
  });

  test('count toward its capacity', () => {
    const codesWith = (capacity: number) => {
      const stack = testStack();
      const managed = new NetFW.ManagedRuleGroup(stack, 'Managed', { name: 'AttackInfrastructure' });
      const own = new NetFW.StatefulSuricataRuleGroup(stack, 'Own', { rules: TELNET, capacity });
      policyIn(stack, { statefulRuleGroups: [{ ruleGroup: managed }, { ruleGroup: own }] });
      return codes(stack);
    };
    expect([codesWith(15_000), codesWith(15_001)]).toEqual([[], ['policy-capacity-exceeded']]);
  });
});

test('imports have the ARN of their kind, and the name of their ARN', () => {
  const stack = testStack({ env: TEST_ENV });
  const arns = [
    NetFW.FirewallPolicy.fromFirewallPolicyName(stack, 'A', 'a').firewallPolicyArn,
    NetFW.StatelessRuleGroup.fromStatelessRuleGroupName(stack, 'B', 'b').ruleGroupArn,
    NetFW.StatefulSuricataRuleGroup.fromRuleGroupName(stack, 'C', 'c').ruleGroupArn,
    NetFW.Firewall.fromFirewallName(stack, 'D', 'd').firewallArn,
    NetFW.TLSInspectionConfiguration.fromConfigurationName(stack, 'E', 'e').tlsInspectionConfigurationArn,
  ];
  expect(arns.map((arn) => arn.split(':us-east-1:111111111111:')[1])).toEqual([
    ...['firewall-policy/a', 'stateless-rulegroup/b', 'stateful-rulegroup/c', 'firewall/d', 'tls-configuration/e'],
  ]);
  const elsewhere = 'arn:aws:network-firewall:eu-west-1:222222222222:stateful-rulegroup/shared';
  const ruleGroup = NetFW.StatefulRuleGroup.fromRuleGroupArn(stack, 'F', elsewhere);
  policyIn(stack, { statefulRuleGroups: [{ ruleGroup }] });
  expect([ruleGroup.ruleGroupName, codes(stack, 'error')]).toEqual(['shared', ['region-mismatch']]);
});

test('HOME_NET can be set after construction', () => {
  const stack = testStack();
  policyIn(stack, { homeNet: ['10.0.0.0/16'] }).addHomeNet('10.1.0.0/16', '10.0.0.0/16');
  expect(policiesOf(stack)[0].FirewallPolicy.PolicyVariables).toEqual({
    RuleVariables: { HOME_NET: { Definition: ['10.0.0.0/16', '10.1.0.0/16'] } },
  });
});

test("a policy's name changes with its order and with having TLS inspection, and with nothing else", () => {
  const nameWith = (props: Partial<NetFW.FirewallPolicyProps>, tls?: string) => {
    const stack = testStack();
    const configuration = tls ? NetFW.TLSInspectionConfiguration.fromConfigurationName(stack, 'Tls', tls) : undefined;
    policyIn(stack, { ...props, tlsInspectionConfiguration: configuration });
    return policiesOf(stack)[0].FirewallPolicyName;
  };
  const names = [
    nameWith({}),
    nameWith({ description: 'a' }),
    nameWith({ ruleOrder: STRICT_ORDER }),
    nameWith({}, 'a'),
    nameWith({}, 'b'),
  ];
  expect(names.map((name) => names.indexOf(name))).toEqual([0, 0, 2, 3, 3]);
});

describe('a group in another stack', () => {
  const referenceFrom = (account: string) => {
    const app = new App();
    const [rules, network] = [TEST_ENV.account, account].map(
      (id, index) => new Stack(app, `Stack${index}`, { env: { ...TEST_ENV, account: id } }),
    ) as [Stack, Stack];
    policyIn(network, { statefulRuleGroups: [{ priority: 1, ruleGroup: groupIn(rules, 'Group', TELNET) }] });
    const [group] = groupsOf(rules);
    expect([group.RuleGroup.StatefulRuleOptions.RuleOrder, network.dependencies[0] === rules]).toEqual([
      STRICT_ORDER,
      true,
    ]);
    const arn = JSON.stringify(policiesOf(network)[0].FirewallPolicy.StatefulRuleGroupReferences[0].ResourceArn);
    return { arn, name: group.RuleGroupName };
  };

  test('follows the policy, and is imported', () => {
    expect(referenceFrom(TEST_ENV.account).arn).toContain('Fn::ImportValue');
  });

  test('of another account is named by its ARN', () => {
    const { arn, name } = referenceFrom('222222222222');
    expect(arn).toContain(`:111111111111:stateful-rulegroup/${name}`);
  });
});

describe('the validation plugin', () => {
  const GID = 'drop tcp any any -> any 23 (flow:to_server; gid:1; sid:1;)';
  const plainGroup = (stack: Stack) =>
    new CfnRuleGroup(stack, 'Plain', {
      ...{ ruleGroupName: 'plain', type: 'STATEFUL', capacity: 10 },
      ruleGroup: { rulesSource: { rulesString: GID } },
    });

  /** What the plugin reports, as code and construct path. */
  function violationsOf(stack: Stack) {
    const app = stack.node.root as App;
    const templatePaths = app.synth({ force: true }).stacks.map(({ templateFullPath }) => templateFullPath);
    const report = new NetFW.RulekitValidationPlugin().validate({
      appConstruct: app,
      templatePaths,
      stackTemplates: [],
    });
    return report.violations.map(
      ({ ruleName, violatingResources }) => `${ruleName} ${violatingResources[0]!.constructPath}`,
    );
  }

  test('fails synthesis for a plain L1', () => {
    const stack = testStack();
    plainGroup(stack);
    Validations.of(stack.node.root).addPlugins(new NetFW.RulekitValidationPlugin());
    expect(() => groupsOf(stack)).toThrow(/Test\/Plain.*rulekit::gid-not-allowed/s);
  });

  test('looks into nested stacks, and heeds an acknowledgement', () => {
    const stack = testStack();
    const group = plainGroup(new NestedStack(stack, 'Inner'));
    expect(violationsOf(stack)).toEqual(['gid-not-allowed Test/Inner/Plain']);
    Validations.of(group).acknowledge({ id: 'rulekit::gid-not-allowed', reason: 'AWS takes it now' });
    expect(violationsOf(stack)).toEqual([]);
  });

  test("does not repeat rulekit's own constructs, but sees an escape hatch", () => {
    const stack = testStack();
    const group = groupIn(stack, 'Empty');
    expect([codes(stack), violationsOf(stack)]).toEqual([['empty-rule-group'], []]);
    (group.node.defaultChild as CfnRuleGroup).addPropertyOverride('Capacity', 99_999);
    expect(violationsOf(stack)).toEqual(['number-out-of-range Test/Empty/Resource']);
  });

  test("sees a plain policy misuse one of rulekit's groups", () => {
    const stack = testStack();
    const forward = ['aws:forward_to_sfe'];
    new CfnFirewallPolicy(stack, 'Plain', {
      firewallPolicyName: 'plain',
      firewallPolicy: {
        ...{ statelessDefaultActions: forward, statelessFragmentDefaultActions: forward },
        statefulEngineOptions: { ruleOrder: STRICT_ORDER },
        statefulRuleGroupReferences: [{ priority: 1, resourceArn: groupIn(stack, 'Group', TELNET).ruleGroupArn }],
      },
    });
    expect(violationsOf(stack)).toEqual([expect.stringContaining('rule-order-mismatch')]);
  });
});
