import { SecurityGroup, Subnet } from 'aws-cdk-lib/aws-ec2';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { Bitrate, Duration, type StackProps } from 'aws-cdk-lib/core';
import * as mc from 'cdk-rulekit/mediaconnect';
import { propertiesOf, testStack } from '../../support/cdk';

export const OFFICE = '203.0.113.0/24';
export const network = mc.NetworkConfiguration.publicNetwork(OFFICE);
export const ms = Duration.millis;
export const mbps = Bitrate.mbps;
export const arn = (tail: string, region = 'us-west-2') => `arn:aws:mediaconnect:${region}:111122223333:${tail}`;
export const rtp = (port = 5000) => mc.SourceConfiguration.rtp({ flowSourceName: 'main', port, network });
export const toHost = (port: number) => ({ destination: '198.51.100.10', port });
export const ON_LAN = { networkName: 'lan', protocol: mc.BridgeProtocol.RTP, port: 5000 };

/** A stack, and short ways to put in it what the constructs need around them. */
export function scene(props?: StackProps) {
  const stack = testStack(props);
  let count = 0;
  const id = (name: string) => (stack.node.tryFindChild(name) ? `${name}${++count}` : name);
  const subnet = (availabilityZone = 'us-east-1a') =>
    Subnet.fromSubnetAttributes(stack, id('Subnet'), { subnetId: 'subnet-0a1b2c3d4e5f60718', availabilityZone });
  const securityGroups = () => [SecurityGroup.fromSecurityGroupId(stack, id('Group'), 'sg-0a1b2c3d4e5f60718')];
  const role = () => new Role(stack, id('Role'), { assumedBy: new ServicePrincipal('mediaconnect.amazonaws.com') });
  const inVpc = () => ({ role: role(), securityGroups: securityGroups(), subnet: subnet() });
  const gateway = (more = {}) =>
    new mc.Gateway(stack, id('Gateway'), {
      egressCidrBlocks: ['10.0.0.0/16'],
      networks: [{ name: 'lan', cidrBlock: '192.168.1.0/24' }],
      ...more,
    });
  return {
    stack,
    subnet,
    securityGroups,
    role,
    inVpc,
    gateway,
    secret: (more = {}) => new Secret(stack, id('Secret'), more),
    vpcInterface: (vpcInterfaceName = 'studio', more = {}) =>
      mc.VpcInterface.define({ vpcInterfaceName, ...inVpc(), ...more }),
    flow: (more: Partial<mc.FlowProps> = {}) => new mc.Flow(stack, id('Flow'), { source: rtp(), ...more }),
    ingress: (more = {}) =>
      new mc.Bridge(stack, id('Bridge'), {
        gateway: gateway(),
        config: mc.BridgeConfiguration.ingress({
          maxBitrate: mbps(10),
          maxOutputs: 2,
          networkSources: [{ name: 'camera', multicastIp: '224.1.1.1', ...ON_LAN }],
        }),
        ...more,
      }),
    egress: (source: mc.BridgeFlowSourceProps, more = {}) =>
      new mc.Bridge(stack, id('Bridge'), {
        gateway: gateway(),
        config: mc.BridgeConfiguration.egress({
          maxBitrate: mbps(10),
          flowSources: [{ name: 'cloud', ...source }],
          networkOutputs: [],
        }),
        ...more,
      }),
    internet: (cidr: mc.AllowedAddresses = [OFFICE]) =>
      new mc.RouterNetworkInterface(stack, id('Internet'), {
        configuration: mc.RouterNetworkConfiguration.publicNetwork({ cidr }),
      }),
    input: (configuration, more = {}) =>
      new mc.RouterInput(stack, id('Input'), { maximumBitrate: mbps(10), configuration, ...more }),
    output: (configuration, more = {}) =>
      new mc.RouterOutput(stack, id('Output'), { maximumBitrate: mbps(10), configuration, ...more }),
    all: (type: string) => propertiesOf(stack, `AWS::MediaConnect::${type}`),
  };
}

export type Scene = ReturnType<typeof scene>;
