/** Each row changes one thing in a network where `App` reaches `Db`. What is not known must count only where it matters. */
import {
  attachment,
  ec2,
  explained,
  group,
  instance,
  ref,
  route,
  subnet,
  tcp,
  templateOf,
  vpc,
} from '../../support/network-templates';

const MAYBE = { Condition: 'Maybe' };
const UNSET = ref('Unset');
const verdictIn = (parts, traffic = 'tcp from App to Db port 5432') => explained(templateOf(...parts), traffic).verdict;

const ONE_VPC = {
  ...vpc('Vpc', '10.0.0.0/16'),
  ...subnet('Front', 'Vpc', '10.0.0.0/24'),
  ...subnet('Back', 'Vpc', '10.0.1.0/24'),
  ...group('AppGroup', 'Vpc'),
  ...group('DbGroup', 'Vpc', [{ IpProtocol: '-1', CidrIp: '10.0.0.0/8' }]),
  ...instance('App', 'Front', 'AppGroup'),
  ...instance('Db', 'Back', 'DbGroup'),
};

const prefixList = (...ranges) =>
  ec2('List', 'PrefixList', {
    PrefixListName: 'list',
    AddressFamily: 'IPv4',
    MaxEntries: 5,
    Entries: ranges.map((Cidr) => ({ Cidr })),
  });

describe("a group's rule", () => {
  const FROM_FRONT = { CidrIp: '10.0.0.0/24' };
  const only = (rule, rest = {}) => ({
    ...group('DbGroup', 'Vpc'),
    ...ec2('Rule', 'SecurityGroupIngress', { GroupId: ref('DbGroup'), ...rule }, rest),
  });
  const LISTED = tcp(5432, { SourcePrefixListId: ref('List') });

  test.each([
    ['for the port', only(tcp(5432, FROM_FRONT)), 'allow'],
    ['for the port below', only(tcp(5431, FROM_FRONT)), 'block'],
    ['for the port above', only(tcp(5433, FROM_FRONT)), 'block'],
    ['for UDP', only({ ...tcp(5432, FROM_FRONT), IpProtocol: 'udp' }), 'block'],
    ['under a condition', only(tcp(5432, FROM_FRONT), MAYBE), 'unknown'],
    ['under a condition, for another port', only(tcp(22, FROM_FRONT), MAYBE), 'block'],
    ['for a port that is not known', only(tcp(UNSET, FROM_FRONT)), 'unknown'],
    ['for a port that is not known, from elsewhere', only(tcp(UNSET, { CidrIp: '10.9.0.0/24' })), 'block'],
    ['for a protocol that is not known', only({ ...tcp(5432, FROM_FRONT), IpProtocol: UNSET }), 'unknown'],
    ['from a range that is not known', only(tcp(5432, { CidrIp: UNSET })), 'unknown'],
    ["from the VPC's own range", only(tcp(5432, { CidrIp: { 'Fn::GetAtt': ['Vpc', 'CidrBlock'] } })), 'allow'],
    ['from a list that holds the sender', { ...only(LISTED), ...prefixList('10.9.0.0/24', '10.0.0.0/24') }, 'allow'],
    ['from a list that does not', { ...only(LISTED), ...prefixList('10.9.0.0/24') }, 'block'],
    [
      'from a list that is declared elsewhere',
      only(tcp(5432, { SourcePrefixListId: 'pl-0123456789abcdef0' })),
      'unknown',
    ],
    [
      'from a group that is declared elsewhere',
      only(tcp(5432, { SourceSecurityGroupId: 'sg-0123456789abcdef0' })),
      'block',
    ],
    ['of a group that is declared elsewhere', instance('Db', 'Back', 'Unset'), 'unknown'],
  ])('%s', (_, change, verdict) => expect(verdictIn([ONE_VPC, change])).toBe(verdict));

  test.each([
    [8, -1, 'allow'],
    [-1, -1, 'allow'],
    [0, -1, 'block'],
    [8, 1, 'block'],
  ])('for the ICMP type %d and the code %d', (FromPort, ToPort, verdict) => {
    expect(
      verdictIn([ONE_VPC, only({ IpProtocol: 'icmp', FromPort, ToPort, ...FROM_FRONT })], 'icmp from App to Db'),
    ).toBe(verdict);
  });
});

describe("an ACL's entry", () => {
  const entry = (id, more, rest = {}) =>
    ec2(
      id,
      'NetworkAclEntry',
      { NetworkAclId: ref('Acl'), RuleNumber: 100, RuleAction: 'allow', Protocol: -1, CidrBlock: '0.0.0.0/0', ...more },
      rest,
    );
  const association = (NetworkAclId, rest = {}) =>
    ec2('Uses', 'SubnetNetworkAclAssociation', { SubnetId: ref('Back'), NetworkAclId }, rest);
  const OPEN = {
    ...ec2('Acl', 'NetworkAcl', { VpcId: ref('Vpc') }),
    ...association(ref('Acl')),
    ...entry('In', {}),
    ...entry('Out', { Egress: true }),
  };
  const denial = (more, rest = {}) => entry('Deny', { RuleNumber: 50, RuleAction: 'deny', ...more }, rest);

  test.each([
    ['that denies first', denial({}), 'block'],
    ['that denies too late', denial({ RuleNumber: 150 }), 'allow'],
    ['that denies the replies', denial({ Egress: true, CidrBlock: '10.0.0.0/24' }), 'block'],
    ['that denies what goes out to its own range', denial({ Egress: true, CidrBlock: '10.0.1.0/24' }), 'allow'],
    ['whose number is not known', denial({ RuleNumber: UNSET }), 'unknown'],
    ['whose action is not known', denial({ RuleAction: UNSET }), 'unknown'],
    [
      'whose action is not known, for other addresses',
      denial({ RuleAction: UNSET, CidrBlock: '10.9.0.0/16' }),
      'allow',
    ],
    ['under a condition', denial({}, MAYBE), 'unknown'],
    ['of an ACL that may not be associated', { ...denial({}), ...association(ref('Acl'), MAYBE) }, 'unknown'],
    ['of an open ACL that may not be associated', association(ref('Acl'), MAYBE), 'allow'],
    ['of an ACL that is declared elsewhere', association('acl-0123456789abcdef0'), 'unknown'],
  ])('%s', (_, change, verdict) => expect(verdictIn([ONE_VPC, OPEN, change])).toBe(verdict));
});

describe('across a transit gateway', () => {
  const TO_TRANSIT = { TransitGatewayId: ref('Transit') };
  const JOINED = {
    ...ONE_VPC,
    ...vpc('Far', '10.1.0.0/16'),
    ...subnet('Back', 'Far', '10.1.1.0/24'),
    ...group('DbGroup', 'Far', [{ IpProtocol: '-1', CidrIp: '10.0.0.0/8' }]),
    ...ec2('Transit', 'TransitGateway'),
    ...attachment('Vpc', ['Front']),
    ...attachment('Far', ['Back']),
    ...route('Front', '10.0.0.0/8', TO_TRANSIT),
    ...route('Back', '10.0.0.0/8', TO_TRANSIT),
  };
  const gateway = (properties) => ec2('Transit', 'TransitGateway', properties);
  const BY_NAME = group('DbGroup', 'Far', [tcp(5432, { SourceSecurityGroupId: ref('AppGroup') })]);
  const byList = (...ranges) => ({
    ...prefixList(...ranges),
    ...ec2('FrontTo10x0x0x0x8', 'Route', {
      RouteTableId: ref('FrontTable'),
      DestinationPrefixListId: ref('List'),
      ...TO_TRANSIT,
    }),
  });
  const referencing = (SecurityGroupReferencingSupport) => ({
    ...BY_NAME,
    ...gateway({ SecurityGroupReferencingSupport }),
  });

  test.each([
    ['with its defaults', {}, 'allow'],
    ['with no default association', gateway({ DefaultRouteTableAssociation: 'disable' }), 'block'],
    ['with no default propagation', gateway({ DefaultRouteTablePropagation: 'disable' }), 'block'],
    ['with an association that is not known', gateway({ DefaultRouteTableAssociation: UNSET }), 'unknown'],
    ['with a propagation that is not known', gateway({ DefaultRouteTablePropagation: UNSET }), 'unknown'],
    ['with a route under a condition', route('Back', '10.0.0.0/8', TO_TRANSIT, MAYBE), 'unknown'],
    ['by a prefix list that holds the destination', byList('10.1.0.0/16'), 'allow'],
    ['by a prefix list that does not', byList('10.2.0.0/16'), 'block'],
    [
      'to a VPC whose range a third has too',
      { ...vpc('Twin', '10.1.0.0/16'), ...subnet('Copy', 'Twin', '10.1.1.0/24'), ...attachment('Twin', ['Copy']) },
      'unknown',
    ],
    [
      'from a zone that may have no attachment',
      { ...subnet('Link', 'Vpc', '10.0.9.0/24', UNSET), ...attachment('Vpc', ['Link']) },
      'unknown',
    ],
    [
      'from a zone that has none',
      { ...subnet('Link', 'Vpc', '10.0.9.0/24', 'b'), ...attachment('Vpc', ['Link']) },
      'block',
    ],
    ['a group is not matched by name', BY_NAME, 'block'],
    ['unless the gateway allows that', referencing('enable'), 'allow'],
    ['or may allow it', referencing(UNSET), 'unknown'],
    [
      'and an attachment can still refuse it',
      { ...referencing('enable'), ...attachment('Far', ['Back'], { SecurityGroupReferencingSupport: 'disable' }) },
      'block',
    ],
  ])('%s', (_, change, verdict) => expect(verdictIn([JOINED, change])).toBe(verdict));
});
