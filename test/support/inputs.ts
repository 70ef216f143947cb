/** One small firewall, written in each format that is read. */

export const RULES = `# egress
pass tls $HOME_NET any -> any $WEB (tls.sni; content:"a.example.com"; startswith; endswith; flow:to_server; sid:1;)
drop tcp any any -> @BLOCKED 23 (msg:"no \\"telnet\\""; flow:to_server; sid:2;)
`;

export const SENTENCES = `# egress
pass tls from 10.0.0.0/16 except 10.0.9.0/24 host .amazonaws.com, api.example.com
pass tcp from $HOME_NET to 10.1.0.0/16 port 5432, 8000-8080  # databases
drop ip
`;

export const DOMAINS = '# allowed\nexample.com\n.example.net  # and its subdomains\n\napi.example.org\n';

export const arn = (path: string) => `arn:aws:network-firewall:eu-west-1:111122223333:${path}`;
const PREFIX_LIST = 'arn:aws:ec2:eu-west-1:111122223333:prefix-list/pl-1';
const CERTIFICATE = 'arn:aws:acm:eu-west-1:111122223333:certificate/ca';
const FORWARD = ['aws:forward_to_sfe'];

type Links = Record<'web' | 'names' | 'tuples' | 'packets' | 'tls' | 'policy' | 'firewall', unknown>;

const ARNS = {
  web: arn('stateful-rulegroup/web'),
  names: arn('stateful-rulegroup/names'),
  tuples: arn('stateful-rulegroup/tuples'),
  packets: arn('stateless-rulegroup/packets'),
  tls: arn('tls-configuration/tls'),
  policy: arn('firewall-policy/policy'),
  firewall: arn('firewall/firewall'),
};

const linksBy = (link: (name: keyof Links) => unknown) =>
  Object.fromEntries(Object.keys(ARNS).map((name) => [name, link(name as keyof Links)])) as Links;

function awsResources(links: Links): [name: string, type: string, properties: Record<string, any>][] {
  const group = (name: string, Type: string, RuleGroup: object): [string, string, object] => [
    name,
    'RuleGroup',
    { RuleGroupName: name, Type, Capacity: 100, RuleGroup },
  ];
  const StatefulRuleOptions = { RuleOrder: 'STRICT_ORDER' };
  const match = {
    Sources: [{ AddressDefinition: '10.0.0.0/16' }],
    DestinationPorts: [{ FromPort: 443, ToPort: 444 }],
    Protocols: [6],
  };
  const header = { Protocol: 'TCP', Source: '10.0.0.0/8', SourcePort: 'ANY', Direction: 'FORWARD' };
  return [
    group('web', 'STATEFUL', {
      StatefulRuleOptions,
      RulesSource: { RulesString: RULES },
      RuleVariables: {
        IPSets: { HOME_NET: { Definition: ['10.0.0.0/16', '10.1.0.0/16'] } },
        PortSets: { WEB: { Definition: ['443'] } },
      },
      ReferenceSets: { IPSetReferences: { BLOCKED: { ReferenceArn: PREFIX_LIST } } },
    }),
    group('names', 'STATEFUL', {
      StatefulRuleOptions,
      RulesSource: {
        RulesSourceList: { GeneratedRulesType: 'DENYLIST', Targets: ['.example.net'], TargetTypes: ['TLS_SNI'] },
      },
    }),
    group('tuples', 'STATEFUL', {
      StatefulRuleOptions,
      RulesSource: {
        StatefulRules: [
          {
            Action: 'DROP',
            Header: { ...header, Destination: 'ANY', DestinationPort: '25' },
            RuleOptions: [{ Keyword: 'sid', Settings: ['7'] }],
          },
        ],
      },
    }),
    group('packets', 'STATELESS', {
      RulesSource: {
        StatelessRulesAndCustomActions: {
          StatelessRules: [
            {
              Priority: 1,
              RuleDefinition: {
                Actions: ['aws:drop', 'Count'],
                MatchAttributes: { ...match, TCPFlags: [{ Flags: ['SYN'], Masks: ['SYN', 'ACK'] }] },
              },
            },
          ],
          CustomActions: [
            { ActionName: 'Count', ActionDefinition: { PublishMetricAction: { Dimensions: [{ Value: 'syn' }] } } },
          ],
        },
      },
    }),
    [
      'tls',
      'TLSInspectionConfiguration',
      {
        TLSInspectionConfigurationName: 'tls',
        TLSInspectionConfiguration: {
          ServerCertificateConfigurations: [{ CertificateAuthorityArn: CERTIFICATE, Scopes: [match] }],
        },
      },
    ],
    [
      'policy',
      'FirewallPolicy',
      {
        FirewallPolicyName: 'policy',
        Description: 'Egress',
        Tags: [{ Key: 'team', Value: 'network' }],
        FirewallPolicy: {
          StatelessDefaultActions: FORWARD,
          StatelessFragmentDefaultActions: FORWARD,
          StatelessRuleGroupReferences: [{ ResourceArn: links.packets, Priority: 1 }],
          StatefulRuleGroupReferences: [links.web, links.names, links.tuples].map((ResourceArn, index) => ({
            ResourceArn,
            Priority: index + 1,
          })),
          StatefulDefaultActions: ['aws:drop_established'],
          StatefulEngineOptions: { ...StatefulRuleOptions, FlowTimeouts: { TcpIdleTimeoutSeconds: 400 } },
          PolicyVariables: { RuleVariables: { HOME_NET: { Definition: ['10.0.0.0/8'] } } },
          TLSInspectionConfigurationArn: links.tls,
        },
      },
    ],
    [
      'firewall',
      'Firewall',
      {
        FirewallName: 'firewall',
        FirewallPolicyArn: links.policy,
        VpcId: 'vpc-1',
        SubnetMappings: [{ SubnetId: 'subnet-1' }],
      },
    ],
    [
      'logs',
      'LoggingConfiguration',
      {
        FirewallArn: links.firewall,
        LoggingConfiguration: {
          LogDestinationConfigs: [
            { LogType: 'ALERT', LogDestinationType: 'S3', LogDestination: { bucketName: 'logs' } },
          ],
        },
      },
    ],
    [
      'spoke',
      'VpcEndpointAssociation',
      { FirewallArn: links.firewall, VpcId: 'vpc-2', SubnetMapping: { SubnetId: 'subnet-2' } },
    ],
  ];
}

export const TEMPLATE = {
  Resources: Object.fromEntries(
    awsResources(linksBy((name) => ({ Ref: name }))).map(([name, type, Properties]) => [
      name,
      { Type: `AWS::NetworkFirewall::${type}`, Properties },
    ]),
  ),
};

/** What each `aws network-firewall describe-…` prints. */
export const DESCRIPTIONS = awsResources(ARNS).map(([name, type, { [type]: content, ...rest }]) => {
  const summary = { ...rest, [`${type}Arn`]: ARNS[name as keyof Links] };
  if (type === 'LoggingConfiguration') return { ...rest, [type]: content };
  return content ? { UpdateToken: 't', [type]: content, [`${type}Response`]: summary } : { [type]: summary };
});

function terraformResources(links: Links): [name: string, type: string, values: Record<string, any>][] {
  const unset = { rules_string: '', rules_source_list: [], stateful_rule: [], stateless_rules_and_custom_actions: [] };
  const group = (name: string, type: string, source: object, rest = {}): [string, string, object] => [
    name,
    'rule_group',
    {
      name,
      type,
      capacity: 100,
      description: null,
      rules: null,
      rule_group: [
        {
          rules_source: [{ ...unset, ...source }],
          rule_variables: [],
          stateful_rule_options: type === 'STATEFUL' ? [{ rule_order: 'STRICT_ORDER' }] : [],
          ...rest,
        },
      ],
    },
  ];
  const source = [{ address_definition: '10.0.0.0/16' }];
  const ports = [{ from_port: 443, to_port: 444 }];
  const header = { protocol: 'TCP', source: '10.0.0.0/8', source_port: 'ANY', direction: 'FORWARD' };
  const match = { source, destination: [], destination_port: ports, protocols: [6] };
  return [
    group(
      'web',
      'STATEFUL',
      { rules_string: RULES },
      {
        rule_variables: [
          {
            ip_sets: [{ key: 'HOME_NET', ip_set: [{ definition: ['10.0.0.0/16', '10.1.0.0/16'] }] }],
            port_sets: [{ key: 'WEB', port_set: [{ definition: ['443'] }] }],
          },
        ],
        reference_sets: [
          { ip_set_references: [{ key: 'BLOCKED', ip_set_reference: [{ reference_arn: PREFIX_LIST }] }] },
        ],
      },
    ),
    group('names', 'STATEFUL', {
      rules_source_list: [{ generated_rules_type: 'DENYLIST', targets: ['.example.net'], target_types: ['TLS_SNI'] }],
    }),
    group('tuples', 'STATEFUL', {
      stateful_rule: [
        {
          action: 'DROP',
          header: [{ ...header, destination: 'ANY', destination_port: '25' }],
          rule_option: [{ keyword: 'sid', settings: ['7'] }],
        },
      ],
    }),
    group('packets', 'STATELESS', {
      stateless_rules_and_custom_actions: [
        {
          stateless_rule: [
            {
              priority: 1,
              rule_definition: [
                {
                  actions: ['aws:drop', 'Count'],
                  match_attributes: [{ ...match, tcp_flag: [{ flags: ['SYN'], masks: ['SYN', 'ACK'] }] }],
                },
              ],
            },
          ],
          custom_action: [
            {
              action_name: 'Count',
              action_definition: [{ publish_metric_action: [{ dimension: [{ value: 'syn' }] }] }],
            },
          ],
        },
      ],
    }),
    [
      'tls',
      'tls_inspection_configuration',
      {
        name: 'tls',
        tls_inspection_configuration: [
          {
            server_certificate_configuration: [
              {
                certificate_authority_arn: CERTIFICATE,
                check_certificate_revocation_status: [],
                scope: [{ source, destination_ports: ports, protocols: [6] }],
              },
            ],
          },
        ],
      },
    ],
    [
      'policy',
      'firewall_policy',
      {
        name: 'policy',
        description: 'Egress',
        tags: { team: 'network' },
        firewall_policy: [
          {
            stateless_default_actions: FORWARD,
            stateless_fragment_default_actions: FORWARD,
            stateless_rule_group_reference: [{ resource_arn: links.packets, priority: 1 }],
            stateful_rule_group_reference: [links.web, links.names, links.tuples].map((resource_arn, index) => ({
              resource_arn,
              priority: index + 1,
              override: [],
            })),
            stateful_default_actions: ['aws:drop_established'],
            stateful_engine_options: [
              {
                rule_order: 'STRICT_ORDER',
                stream_exception_policy: '',
                flow_timeouts: [{ tcp_idle_timeout_seconds: 400 }],
              },
            ],
            policy_variables: [{ rule_variables: [{ key: 'HOME_NET', ip_set: [{ definition: ['10.0.0.0/8'] }] }] }],
            tls_inspection_configuration_arn: links.tls,
          },
        ],
      },
    ],
    [
      'firewall',
      'firewall',
      {
        name: 'firewall',
        firewall_policy_arn: links.policy,
        vpc_id: 'vpc-1',
        subnet_mapping: [{ subnet_id: 'subnet-1' }],
      },
    ],
    [
      'logs',
      'logging_configuration',
      {
        firewall_arn: links.firewall,
        logging_configuration: [
          {
            log_destination_config: [
              { log_type: 'ALERT', log_destination_type: 'S3', log_destination: { bucketName: 'logs' } },
            ],
          },
        ],
      },
    ],
    [
      'spoke',
      'vpc_endpoint_association',
      { firewall_arn: links.firewall, vpc_id: 'vpc-2', subnet_mapping: [{ subnet_id: 'subnet-2' }] },
    ],
  ];
}

/** A state file. As in a real one, a logging configuration has its firewall's ARN as its ID. */
export const STATE = {
  version: 4,
  terraform_version: '1.9.0',
  lineage: 'a',
  resources: terraformResources(ARNS).map(([name, type, values]) => ({
    mode: 'managed',
    type: `aws_networkfirewall_${type}`,
    name,
    instances: [{ attributes: { ...values, id: name === 'logs' ? ARNS.firewall : ARNS[name as keyof Links] } }],
  })),
};

/** A value that a plan does not know, with what the configuration says that it refers to. */
export class Computed {
  public readonly references: string[];

  constructor(...references: string[]) {
    this.references = references;
  }
}

const mapValues = (value: object, map: (member: any) => unknown) =>
  Object.fromEntries(Object.entries(value).map(([key, member]) => [key, map(member)]));

function walk(value: unknown, leaf: (value: unknown) => unknown): any {
  if (Array.isArray(value)) return value.map((item) => walk(item, leaf));
  const isObject = typeof value === 'object' && value !== null && !(value instanceof Computed);
  return isObject ? mapValues(value, (member) => walk(member, leaf)) : leaf(value);
}

/** The configuration of a resource. Its blocks are in reverse, since a plan keeps no order among them. */
export function expressionsOf(values: object): object {
  return mapValues(values, (value) => {
    // What refers to nothing is computed by the provider, and is not in the configuration.
    if (value instanceof Computed) return value.references.length > 0 ? { references: value.references } : undefined;
    const isBlocks = Array.isArray(value) && typeof value[0] === 'object' && !(value[0] instanceof Computed);
    return isBlocks ? value.map(expressionsOf).reverse() : { constant_value: value };
  });
}

export type Planned = [address: string, values: object];

/** What `terraform show -json` prints for a plan. */
export function planOf(resources: Planned[], root_module?: object) {
  const heading = (address: string) => ({ address, mode: 'managed', type: /aws_\w+/.exec(address)![0] });
  return {
    format_version: '1.2',
    terraform_version: '1.9.0',
    planned_values: {
      root_module: {
        resources: resources.map(([address, values]) => ({
          ...heading(address),
          values: walk(values, (leaf) => (leaf instanceof Computed ? undefined : leaf)),
        })),
      },
    },
    resource_changes: resources.map(([address, values]) => ({
      ...heading(address),
      change: { after_unknown: walk(values, (leaf) => leaf instanceof Computed || undefined) },
    })),
    configuration: {
      root_module: root_module ?? {
        resources: resources.map(([address, values]) => ({ address, expressions: expressionsOf(values) })),
      },
    },
  };
}

const addressOf = (name: string) =>
  `aws_networkfirewall_${terraformResources(ARNS).find(([n]) => n === name)![1]}.${name}`;

export const PLAN = planOf(
  terraformResources(linksBy((name) => new Computed(`${addressOf(name)}.arn`, addressOf(name)))).map(
    ([name, , values]) => [addressOf(name), values],
  ),
);

/** Uses the short tags, each style of string and most intrinsic functions. */
export const YAML_TEMPLATE = `Transform: AWS::LanguageExtensions
Parameters:
  Net: { Type: String, Default: 10.0.0.0/16 }
  Stage: { Type: String, AllowedValues: [prod] }
Mappings:
  Ports: { prod: { Web: '443' } }
Conditions:
  IsProd: !Equals [!Ref Stage, prod]
  InIreland: !And [!Condition IsProd, !Equals [!Ref 'AWS::Region', eu-west-1]]
Resources:
  Vpc: { Type: 'AWS::EC2::VPC', Properties: { CidrBlock: 10.0.0.0/16 } }
  Fn::ForEach::Groups:
    - Name
    - [One, Two]
    - Group\${Name}:
        Type: AWS::NetworkFirewall::RuleGroup
        Properties:
          RuleGroupName: !Sub \${AWS::StackName}-\${Name}
          Type: STATEFUL
          Capacity: '10'
          RuleGroup:
            RuleVariables:
              IPSets:
                HOME_NET: { Definition: [!GetAtt Vpc.CidrBlock, !If [InIreland, 10.1.0.0/16, !Ref 'AWS::NoValue']] }
            RulesSource:
              RulesString: !Join
                - "\\n"
                - - !Sub
                    - | # web
                      pass tcp \${Net} any -> any \${Port} (flow:to_server; sid:1;)
                    - Port: !FindInMap [Ports, !Ref Stage, Web]
                  - >-
                    drop tcp $HOME_NET any -> any 23
                    (flow:to_server; sid:2;)
  Policy:
    Type: AWS::NetworkFirewall::FirewallPolicy
    Properties:
      FirewallPolicyName: !Select [0, !Split [',', 'policy,other']]
      FirewallPolicy:
        StatelessDefaultActions: &forward ['aws:forward_to_sfe']
        StatelessFragmentDefaultActions: *forward
        StatefulRuleGroupReferences:
          - ResourceArn: !Ref GroupOne
          - ResourceArn: !GetAtt GroupTwo.RuleGroupArn
`;

export const json = (value: unknown) => `${JSON.stringify(value, undefined, 2)}\n`;
