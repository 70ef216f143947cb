import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Peer, Port, PrefixList, Vpc } from 'aws-cdk-lib/aws-ec2';
import * as NetFW from 'cdk-rulekit/networkfirewall';
import { Rule } from 'cdk-rulekit/networkfirewall';
import { modelOfConstruct } from '../../../src/constructs/core/findings';
import { codes, findings, propertiesOf, testStack, thisLine } from '../../support/cdk';

const FORWARD = [NetFW.StatelessStandardAction.FORWARD];
const folder = mkdtempSync(path.join(tmpdir(), 'rulekit-sets-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, text) {
  const file = path.join(folder, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

function policyIn(stack, props: Partial<NetFW.FirewallPolicyProps> = {}, id = 'Policy') {
  const defaults = { statelessDefaultActions: FORWARD, statelessFragmentDefaultActions: FORWARD };
  return new NetFW.FirewallPolicy(stack, id, { ...defaults, ...props });
}

function groupWith(rules: Rule[], props: Partial<NetFW.FirewallPolicyProps> = {}, stack = testStack()) {
  const ruleGroup = new NetFW.StatefulSuricataRuleGroup(stack, 'Group', { rules });
  return { stack, ruleGroup, policy: policyIn(stack, { statefulRuleGroups: [{ ruleGroup }], ...props }) };
}

const groupsOf = (stack) => propertiesOf(stack, 'AWS::NetworkFirewall::RuleGroup').map(({ RuleGroup }) => RuleGroup);
const textOf = (stack) => groupsOf(stack)[0].RulesSource.RulesString.replace(/ sid:\d+;/g, '');

test("a policy's sets serve every kind of group, whenever they are defined", () => {
  const stack = testStack();
  const suricata = new NetFW.StatefulSuricataRuleGroup(stack, 'Suricata', {
    rules: [Rule.drop().udp().from('$PROD').to('any').port('$WEB'), Rule.raw('drop udp $PROD any -> any 69 (sid:9;)')],
  });
  const names = new NetFW.StatefulDomainListRuleGroup(stack, 'Names', {
    rule: Rule.drop().tls().from('$HOME_NET').to('$EXTERNAL_NET').host('$PASTES'),
  });
  names.addTargets('late.example');
  const stateless = new NetFW.StatelessRuleGroup(stack, 'Stateless', { rules: [Rule.drop().icmp().from('$PROD')] });
  const policy = policyIn(stack, {
    sets: { WEB: [Port.HTTP, 443], PASTES: ['.paste.example'] },
    statefulRuleGroups: [{ ruleGroup: suricata }, { ruleGroup: names }],
    statelessRuleGroups: [{ ruleGroup: stateless, priority: 1 }],
  });
  policy.addSet('PROD', '10.0.0.0/15', Peer.ipv4('10.0.0.0/16'));

  expect(codes(stack, 'error')).toEqual([]);
  expect(textOf(stack).split('\n')).toEqual([
    'drop udp 10.1.0.0/16 any -> any [80,443] (flow:to_server;)',
    'drop udp 10.1.0.0/16 any -> any 69 (sid:9;)',
  ]);
  const [, list, packets] = groupsOf(stack).map(({ RulesSource }) => RulesSource);
  expect(list.RulesSourceList.Targets).toEqual(['.paste.example', 'late.example']);
  const [{ RuleDefinition }] = packets.StatelessRulesAndCustomActions.StatelessRules;
  expect(RuleDefinition.MatchAttributes.Sources).toEqual([{ AddressDefinition: '10.1.0.0/16' }]);
});

test("a policy and its group can read the same file, and a group's file includes others from its own folder", () => {
  const sets = saved('shared/sets.fw', 'let LAB = 10.0.9.0/24\nlet IDLE = 22\n');
  const { stack, ruleGroup, policy } = groupWith([Rule.drop().udp().from('$LAB')], { files: [sets] });
  ruleGroup.addFile(saved('groups/lab.fw', 'include "../shared/sets.fw"\ndrop 47 to $LAB\n'));
  expect(codes(stack)).toEqual([]);
  expect(textOf(stack)).toMatch(/^drop udp 10.0.9.0\/24 .*\ndrop ip any any -> 10.0.9.0\/24 /);
  expect(modelOfConstruct(policy).namedSets.map(({ name }) => name.value)).toEqual(['LAB', 'IDLE']);
});

test('a wrong member is reported at the line that gave it, and a missing set at the rule', () => {
  const { stack, ruleGroup, policy } = groupWith([]);
  const line = thisLine();
  policy.addSet('LAB', ['10.0.9.0/24', '10.0.0.256']);
  ruleGroup.addRule(Rule.drop().tls().host('$MIRRORS'));
  const errors = findings(stack).filter(({ severity }) => severity === 'error');
  expect(errors.map(({ code, line }) => [code, line]).sort()).toEqual([
    ['invalid-sentence', line + 1],
    ['undefined-set', line + 2],
  ]);
});

test('two policies can share a group only while they mean the same by its sets', () => {
  const codesWith = (ports) => {
    const { stack, ruleGroup } = groupWith([Rule.drop().udp().to('any').port('$P')], { sets: { P: 53 } });
    policyIn(stack, { statefulRuleGroups: [{ ruleGroup }], sets: { P: ports } }, 'Other');
    return codes(stack, 'error');
  };
  expect([codesWith(53), codesWith(54)]).toEqual([[], ['invalid-set']]);
});

test.each<[string, (policy: NetFW.FirewallPolicy) => void]>([
  ["with no '$'", (policy) => policy.addSet('$WEB', 80)],
  ['is empty', (policy) => policy.addSet('WEB', [])],
  ['not one value', (policy) => policy.addSet('WEB', '80\npass ip')],
  ['give a file with sentences to a rule group', (policy) => policy.addFile(saved('rules.fw', 'drop ip'))],
])('a policy refuses a set or a file that it cannot take: %s', (message, add) => {
  expect(() => add(policyIn(testStack()))).toThrow(message);
});

describe('the builder takes what a CDK app holds', () => {
  test('a VPC, subnets, peers and ports', () => {
    const vpc = new Vpc(testStack(), 'Vpc', { maxAzs: 1 });
    const rule = Rule.pass()
      .tls()
      .from(vpc.selectSubnets(), vpc.publicSubnets)
      .to(Peer.anyIpv4(), Peer.ipv6('2001:db8::/32'))
      .except(vpc)
      .port(Port.HTTPS, Port.tcpRange(8000, 8080));
    expect(String(rule)).toBe(
      `pass tls from 10.0.128.0/17, 10.0.0.0/17 to 0.0.0.0/0, 2001:db8::/32 except ${vpc.vpcCidrBlock} port 443, 8000-8080`,
    );
    expect(String(Rule.pass().ip().to('any').port(Port.DNS_TCP, Port.DNS_UDP))).toBe('pass ip to any port 53');
  });

  test('a prefix list whose ID starts with a digit gets a name that AWS takes', () => {
    const stack = testStack();
    groupWith([Rule.drop().udp().to(new PrefixList(stack, '3rdParty'))], {}, stack);
    expect(codes(stack, 'error')).toEqual([]);
  });

  test('a prefix list, which only the groups that use it refer to', () => {
    const stack = testStack();
    const [offices, idle] = [new PrefixList(stack, 'Offices'), new PrefixList(stack, 'Idle')];
    const rule = Rule.drop().udp().from('$OFFICES').to(Peer.prefixList('pl-0123abcd')).message('no');
    groupWith([rule], { sets: { OFFICES: offices, IDLE: idle } }, stack);
    expect(codes(stack, 'error')).toEqual([]);
    const references = groupsOf(stack)[0].ReferenceSets.IPSetReferences;
    // The name is part of the sids, so it may never change.
    expect(Object.keys(references)).toEqual(['Offices_dc0eb286', 'pl_0123abcd']);
    expect(textOf(stack)).toContain(`drop udp @${Object.keys(references)[0]} any -> @pl_0123abcd any`);
    expect(JSON.stringify(references)).toMatch(/"Offices\w+","Arn".*AWS::AccountId"},":prefix-list\/pl-0123abcd/);
  });

  test.each<[string, () => unknown]>([
    ['for udp alone', () => Rule.pass().tls().to('any').port(Port.udp(443))],
    ['is about tcp and udp', () => Rule.pass().ip().to('any').port(Port.tcp(22))],
    ['has no ports', () => Rule.pass().ip().to('any').port(Port.icmpPing())],
    ['a security group', () => Rule.pass().ip().to(Peer.securityGroupId('sg-0123abcd'))],
    [
      'pass the PrefixList itself',
      () =>
        Rule.pass()
          .ip()
          .to(Peer.prefixList(new PrefixList(testStack(), 'L').prefixListId)),
    ],
  ])('but not one that would mean something else: %s', (message, build) => {
    expect(build).toThrow(message);
  });
});
