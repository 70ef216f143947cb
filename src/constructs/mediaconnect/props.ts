import { refusal, requireProps } from '../core/refusal';

interface Expected {
  readonly words: string;
  fits(value: unknown): boolean;
}

/** Told by a member and not by its class, because users may implement the interfaces themselves. */
function having(member: string, words: string): Expected {
  return { words, fits: (value) => member in Object(value) };
}

function listOf(item?: Expected): Expected {
  return {
    words: item ? `a list, each item ${item.words}` : 'a list',
    fits: (value) => Array.isArray(value) && value.every((each) => item?.fits(each) ?? true),
  };
}

function construct(type: string, arn: string): Expected {
  return having(arn, `a ${type}, or what ${type}.from${type}Arn returns`);
}

const FROM_FACTORY = having('span', 'what a static factory returns, not a plain value');
const VPC_INTERFACE = having('subnet', 'what VpcInterface.define returns');

/** By the name of the prop, which has one meaning throughout this library. */
const EXPECTED = new Map<string, Expected>(
  Object.entries({
    flow: construct('Flow', 'flowArn'),
    flowOutput: construct('FlowOutput', 'flowOutputArn'),
    entitlement: construct('FlowEntitlement', 'entitlementArn'),
    gateway: construct('Gateway', 'gatewayArn'),
    bridge: construct('Bridge', 'bridgeArn'),
    networkInterface: construct('RouterNetworkInterface', 'routerNetworkInterfaceArn'),
    role: construct('Role', 'roleArn'),
    // A string here is likely to be the key itself.
    secret: having('secretArn', 'a secret of Secrets Manager, not the key itself'),
    subnet: having('subnetId', 'a subnet, or what Subnet.fromSubnetId returns'),
    securityGroups: listOf(having('securityGroupId', 'a security group')),
    network: having('whitelistCidr', 'what NetworkConfiguration.publicNetwork or NetworkConfiguration.vpc returns'),
    ...each(VPC_INTERFACE, 'vpcInterface', 'vpcInterfaceAttachment'),
    ...each(listOf(VPC_INTERFACE), 'vpcInterfaces', 'inputInterface'),
    ...each(FROM_FACTORY, 'source', 'output', 'config', 'configuration', 'sourceFailoverConfig', 'mediaStream'),
    ...each(listOf(FROM_FACTORY), 'protocols', 'networkOutputs', 'mediaStreams'),
    ...each(listOf(), 'networks', 'networkSources', 'flowSources', 'ndiDiscoveryServers', 'networkInterfaceIds'),
    ...each(listOf(), 'mediaStreamSourceConfigurations', 'mediaStreamOutputConfigurations'),
    ...each(listOf(), 'destinationConfigurations'),
  }),
);

function each(expected: Expected, ...props: string[]): Record<string, Expected> {
  return Object.fromEntries(props.map((prop) => [prop, expected]));
}

/**
 * Throws unless the required props are given, and each that should be an object is one of its kind. In JavaScript,
 * a name or an ARN in the place of an object would otherwise be left out of the template without a word.
 */
export function checkProps<Props>(owner: string, props: Props, ...required: (keyof Props & string)[]): Props {
  for (const [prop, value] of Object.entries(requireProps(owner, props, ...required) ?? {})) {
    const expected = EXPECTED.get(prop);
    if (value !== undefined && expected?.fits(value) === false) {
      throw refusal(`${prop} of ${owner} must be ${expected.words}`);
    }
  }
  return props;
}
