import { lint } from '../../src/analysis';
import { openAccelerator } from '../../src/readers/accelerator/accelerator';
import { loaderOf } from '../../src/readers/loader';
import { ACCELERATOR, NETWORK_CONFIG } from '../support/accelerator';
import { rulekit, rulekitJson, useScratchFolder, writeFiles } from '../support/command';
import { readTexts } from '../support/texts';

useScratchFolder();

const CONFIG = 'network-config.yaml';
const RULES = 'rules/legacy.txt';
const FTP = 'tcp $INSIDE any -> any 21 (flow:to_server; sid:2;)';

function edited(from: string, to: string, file = CONFIG) {
  expect(ACCELERATOR[file]).toContain(from);
  return { [file]: ACCELERATOR[file]!.replace(from, () => to) };
}

let folders = 0;
function folderWith(changes: Record<string, string | undefined> = {}) {
  const folder = `config${++folders}`;
  const files = Object.entries({ ...ACCELERATOR, ...changes }).filter(([, text]) => text !== undefined);
  writeFiles(Object.fromEntries(files.map(([name, text]) => [`${folder}/${name}`, text])));
  return folder;
}

/** Each finding as its severity, its code, its file, and the text that it begins at. */
function findingsIn(changes: Record<string, string | undefined>, options = {}) {
  const folder = folderWith(changes);
  return lint(folder, options).diagnostics.map(({ severity, code, file, line, column }) => {
    const name = file.slice(folder.length + 1);
    const text = (changes[name] ?? ACCELERATOR[name]!).split(/\r?\n/)[line - 1]!.slice(column - 1);
    return `${severity} ${code} in ${name} at ${text.split(/[\s,\]]/)[0]}`;
  });
}

const textsOf = (changes = {}) =>
  Object.entries({ ...ACCELERATOR, ...changes }).map(([file, text]) => ({ file, text }));
const modelOf = (changes = {}) => readTexts(textsOf(changes)).find(({ kind }) => kind === 'accelerator')!.model;
const isBlocked = async (folder: string, port: number) =>
  (await rulekit('verify', folder, '--blocks', `tcp from 10.1.0.0/16 to any port ${port}`)).status === 0;

test('a sound configuration is read whole, and has no findings', () => {
  const folder = folderWith();
  const { diagnostics, summary } = lint(folder);
  expect(diagnostics).toEqual([]);
  expect(summary).toMatchObject({ ruleGroups: 2, policies: 1, rules: 2, unread: [] });
  expect([...summary.read].sort()).toEqual(
    Object.keys(ACCELERATOR)
      .map((name) => `${folder}/${name}`)
      .sort(),
  );
});

test('the other commands take it too', async () => {
  const [before, after] = [folderWith(), folderWith({ [RULES]: `${ACCELERATOR[RULES]}drop ${FTP}\n` })];
  expect([await isBlocked(before, 23), await isBlocked(before, 21), await isBlocked(after, 21)]).toEqual([
    true,
    false,
    true,
  ]);
  expect((await rulekitJson('diff', before, after)).equivalent).toBe(false);
  expect((await rulekit('explain', before, 'tcp from 10.1.0.1 to 8.8.8.8 port 23')).out).toContain(`${RULES}:2`);
  expect((await rulekit('capacity', `${before}/${CONFIG}`)).out).toMatch(/legacy[^]*packets/);
});

describe('a rules file', () => {
  test.each([
    [`  drop ${FTP}`, 'drop'],
    [`dorp ${FTP}`, 'dorp'],
    [`DROP ${FTP}`, 'DROP'],
    [`drop\t${FTP}`, 'drop'],
    ['  drop tcp $INSIDE any -> any 21 \\\n  (flow:to_server; \\\n  sid:2;)', 'drop'],
  ])('loses %j, with one warning, and verdicts are without it', async (line, word) => {
    const changes = { [RULES]: `${ACCELERATOR[RULES]}${line}\n` };
    expect(findingsIn(changes)).toEqual([`warning rule-not-sent in ${RULES} at ${word}`]);
    expect(await isBlocked(folderWith(changes), 21)).toBe(false);
  });

  test('loses a rule that follows a byte-order mark', async () => {
    const folder = folderWith({ [RULES]: `\uFEFFdrop ${FTP}\n${ACCELERATOR[RULES]}` });
    expect(
      lint(folder)
        .diagnostics.map(({ message }) => message)
        .join(),
    ).toContain('byte-order mark');
    expect(await isBlocked(folder, 21)).toBe(false);
  });

  test('loses all but the first line of a rule', () => {
    const findings = findingsIn({ [RULES]: 'drop tcp $INSIDE any -> any 21 \\\n  (flow:to_server; sid:2;)\n' });
    expect(findings).toContain(`warning rule-not-sent in ${RULES} at (flow:to_server;`);
    expect(findings.some((finding) => finding.startsWith('error'))).toBe(true);
  });

  test('has its findings at its own lines, whatever ends them', () => {
    const text = `\r\n  # note\r\ndrop ${FTP}\r\n\r\n#\r\nreject udp $INSIDE any -> any 53 (flow:to_server; sid:3;)\r\n`;
    expect(findingsIn({ [RULES]: text })).toEqual([`error reject-not-supported in ${RULES} at udp`]);
  });

  test('can switch a finding off', () => {
    const text = `${ACCELERATOR[RULES]}# rulekit-disable-next-line rule-not-sent\n  drop ${FTP}\n`;
    expect(findingsIn({ [RULES]: text })).toEqual([]);
  });

  test.each([
    ['# none\n', 'rule-not-sent'],
    [undefined, 'file-not-found'],
  ])('that holds %j is an error', (text, code) => {
    expect(findingsIn({ [RULES]: text })).toContain(`error ${code} in ${CONFIG} at ${RULES}`);
  });
});

describe('replacements', () => {
  test('keep every later finding at its place, and one in a value at its tag', () => {
    expect(findingsIn(edited('10.1.0.0/24', '10.2.0.0/24'))).toContain(
      `error subnet-outside-vpc in ${CONFIG} at 10.2.0.0/24`,
    );
    expect(findingsIn(edited('192.168.0.0/16', '192.168.0.0/33', 'replacements-config.yaml'))).toEqual([
      `error invalid-address in ${CONFIG} at {{`,
    ]);
  });

  test('from SSM are unknown, until --var gives them', () => {
    const changes = edited('{{ Capacity }}', '{{ Stored }}');
    expect(findingsIn(changes).filter((finding) => !finding.startsWith('info'))).toEqual([]);
    expect(findingsIn(changes, { variables: { Stored: '0' } }).join()).toMatch(/error \S+ in \S+ at \{\{/);
  });

  test('that are not defined draw a warning, but not in a comment', () => {
    expect(findingsIn(edited('{{ Inside }}] }', '{{ Insid }}] } # {{ Other }}'))).toEqual([
      `warning undefined-name in ${CONFIG} at {{`,
    ]);
  });

  test('that are missing altogether are named once, and names still match', () => {
    const folder = folderWith({ 'replacements-config.yaml': undefined });
    expect(lint(folder).summary).toMatchObject({
      errors: 0,
      policies: 1,
      unread: [{ reason: expect.stringContaining('replacements') }],
    });
  });

  test('may choose and repeat', () => {
    const loop = '{{#if Prefix}}{{#each Inside}}"{{this}}"{{#unless @last}},{{/unless}}{{/each}}{{else}}any{{/if}}';
    const [variable] = modelOf(edited('{{ Inside }}', loop)).ruleGroups[0]!.ipSets.items;
    expect(JSON.stringify(variable!.definition, ['items', 'text'])).toMatch(/10\.0\.0\.0\/8.*192\.168\.0\.0\/16/);
  });

  test('that repeat over an unknown leave the file unread', () => {
    const { summary } = lint(folderWith(edited('{{ Inside }}', '{{#each Stored}}{{this}}{{/each}}')));
    expect(summary).toMatchObject({ policies: 0, unread: [{ reason: expect.stringContaining('not read') }] });
  });
});

test.each([
  [
    'a fault in an included file',
    edited('toPort: 69', 'toPort: 70000', 'groups/stateless.yaml'),
    /^error .* in groups\/stateless.yaml at 70000/,
  ],
  [
    'a circle of includes',
    edited('stateless.yaml', 'packets.yaml', 'groups/packets.yaml'),
    /^error document-syntax in groups\/packets.yaml/,
  ],
  ['a missing include', { 'groups/packets.yaml': undefined }, /^error file-not-found in network-config.yaml/],
  ['a misspelt group', edited('name: legacy, ', 'name: legasy, '), /^error undefined-name .* at legasy/],
  [
    'a group in another Region',
    edited('"{{ Region }}"', 'us-east-1', 'groups/packets.yaml'),
    /^error undefined-name .* at packets/,
  ],
  ['a misspelt table', edited('routeTable: out', 'routeTable: outt'), /^error undefined-name .* at outt/],
  [
    'a zone with no endpoint',
    edited('targetAvailabilityZone: b', 'targetAvailabilityZone: c'),
    /^error undefined-name .* at c/,
  ],
  ['a missing property', edited('        type: STATEFUL\n', ''), /^error missing-property/],
  [
    'a property that is ignored',
    edited('firewallPolicy:\n', 'firewallPolicy:\n          policyVariables: {}\n'),
    /^warning unknown-property .* at policyVariables/,
  ],
  [
    'appliance mode that is off',
    edited('applianceModeSupport: enable', 'dnsSupport: enable'),
    /^warning appliance-mode-off/,
  ],
])('%s draws one finding', (_, changes, finding) => {
  expect(findingsIn(changes).filter((each) => !each.startsWith('info'))).toEqual([expect.stringMatching(finding)]);
});

test("a route takes the firewall's endpoint in its zone", () => {
  const { network } = modelOf();
  const named = (key: string): any => network.find((part) => part.key === key);
  const zones = network.flatMap((part) =>
    part.kind === 'route' && part.targets[0]!.type === 'endpoint'
      ? [[part.id, named(named(part.targets[0]!.key).subnet).id]]
      : [],
  );
  expect(zones).toEqual([
    ['in-a/all', 'firewall-a'],
    ['in-b/all', 'firewall-b'],
  ]);
});

test('a route over a peering connection is for the other VPC, unless it says otherwise', () => {
  const route = '{ name: peer, type: vpcPeering, target: both }, ';
  const text = `${NETWORK_CONFIG.replace('[{ name: all,', `[${route}{ name: all,`)}vpcPeering: [{ name: both, vpcs: [app, hub] }]\n`;
  const found: any = modelOf({ [CONFIG]: text }).network.find(({ id }) => id === 'out/peer');
  expect(found.destinations[0].value.value).toBe('10.0.0.0/24');
});

test('a route over a peering connection of other VPCs is not sent', () => {
  const route = '{ name: peer, destination: 10.9.0.0/16, type: vpcPeering, target: far }, ';
  const others =
    '  - { name: far, account: Far, region: *REGION, cidrs: [10.9.0.0/16] }\nvpcPeering: [{ name: far, vpcs: [far, hub] }]\n';
  const changes = { [CONFIG]: NETWORK_CONFIG.replace('[{ name: all,', `[${route}{ name: all,`) + others };
  expect(findingsIn(changes)).toEqual([`warning rule-not-sent in ${CONFIG} at far`]);
});

test('groups and ACLs are declared as the accelerator makes them', () => {
  const { templates } = openAccelerator({ path: '.', options: {}, loader: loaderOf(textsOf()), optional: false })!;
  const plain = (node) =>
    node.kind === 'array'
      ? node.items.map(plain)
      : node.kind === 'object'
        ? Object.fromEntries([...node.members].map(([key, member]) => [key, plain(member.node)]))
        : (node.refersTo ?? node.text);
  const declared = (type: string) =>
    templates[0]!.declarations.filter((each) => each.type.endsWith(type)).map((each) => plain(each.properties()));
  const [group] = declared('SecurityGroup');
  expect(group.SecurityGroupEgress).toBeUndefined();
  expect(group.SecurityGroupIngress).toEqual([
    { IpProtocol: 'tcp', FromPort: '443', ToPort: '443', CidrIp: '10.0.0.0/8' },
    { IpProtocol: 'udp', FromPort: '53', ToPort: '53', CidrIp: '10.0.0.32/28' },
  ]);
  expect(declared('SecurityGroupIngress')).toMatchObject([{ SourceSecurityGroupId: 'VPC/app/security group/web' }]);
  expect(declared('NetworkAclEntry')).toMatchObject([
    { Egress: 'false', RuleNumber: '10', CidrBlock: '10.0.0.48/28' },
    { Egress: 'true', RuleNumber: '10', CidrBlock: '10.0.0.48/28' },
  ]);
});

test('an empty configuration is named as unread', () => {
  expect(lint(folderWith({ [CONFIG]: '' })).summary.unread).toHaveLength(1);
});

test('the lists of DNS Firewall are not judged', () => {
  const resolver = '  route53Resolver: { firewallRuleGroups: [{ rules: [{ customDomainList: dns/domains.txt }] }] }\n';
  const changes = {
    ...edited('  networkFirewall:\n', `${resolver}  networkFirewall:\n`),
    'dns/domains.txt': '*.example.com\nexample.com\n',
  };
  expect(findingsIn(changes)).toEqual([]);
});

test("another tool's file of the same name is passed over, and the rest of its folder is read", () => {
  writeFiles({
    [`other/${CONFIG}`]: 'version: 2\nethernets: {}\n',
    'other/a.rules': 'drop tcp any any -> any 23 (flow:to_server; sid:1;)\n',
  });
  expect(lint('other').summary.read).toEqual(['other/a.rules']);
});
