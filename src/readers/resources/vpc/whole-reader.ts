import { FIREWALL_TYPES } from '../../../model/firewall/resource-types';
import type { Feature } from '../../../model/vpc/linked';
import type { NetworkPart, TransitLink } from '../../../model/vpc/network';
import { readFirewall } from '../firewall/firewall';
import type { Template } from '../template';
import { FILTER_READERS } from './filters';
import { INSTANCE_READERS } from './instances';
import { MANAGED_READERS } from './managed-workloads';
import { PART_READERS } from './reader';
import { doubtUnseenChanges } from './unseen-changes';
import { WholeReading, type WholeReader } from './whole-reading';

function transitLink(type: TransitLink['type']): WholeReader {
  return (resource, reading) => {
    const { value } = resource;
    // A Connect attachment names its gateway through the attachment that carries it.
    const transport = value.get('TransportTransitGatewayAttachmentId');
    const carrier = reading.template.withId(transport.node.kind === 'unknown' ? transport.node.refersTo : undefined);
    const gateway = reading.optionalKey((carrier ?? resource).value.get('TransitGatewayId'));
    const peerGateway = type === 'peering' ? reading.key(value.get('PeerTransitGatewayId')) : undefined;
    return gateway === undefined ? [] : [reading.part('transit-link', resource, { type, gateway, peerGateway })];
  };
}

const readFirewallPart: WholeReader = (resource, reading) => [
  reading.part('firewall', resource, {
    vpc: reading.optionalKey(resource.value.get('VpcId')),
    read: () => readFirewall(resource),
  }),
  ...transitLink('firewall')(resource, reading),
];

/** An Elastic IP whose holder cannot be followed may give any of the candidates a public address. */
const doubtHolder: WholeReader = (resource, reading) => {
  reading.ownerKey(resource, resource.value.get('InstanceId'), /::EC2::Instance$/);
  reading.ownerKey(resource, resource.value.get('NetworkInterfaceId'), /::NetworkInterface$/);
  return [];
};

const READERS: readonly Readonly<Record<string, WholeReader>>[] = [
  PART_READERS,
  FILTER_READERS,
  INSTANCE_READERS,
  MANAGED_READERS,
  {
    [FIREWALL_TYPES.firewall]: readFirewallPart,
    'AWS::EC2::TransitGatewayPeeringAttachment': transitLink('peering'),
    'AWS::EC2::TransitGatewayConnect': transitLink('connect'),
    'AWS::EC2::VPNConnection': transitLink('vpn'),
    'AWS::EC2::ClientVpnTargetNetworkAssociation': (resource, reading) => [reading.part('client-vpn', resource, {})],
    'AWS::EC2::EIP': doubtHolder,
    'AWS::EC2::EIPAssociation': doubtHolder,
  },
];

const FEATURES: readonly (readonly [Feature, types: RegExp])[] = [
  ['acl', /^AWS::EC2::NetworkAclEntry$/],
  ['group', /^AWS::EC2::SecurityGroup/],
  ['transit', /^AWS::EC2::TransitGateway/],
  ['firewall', /^AWS::NetworkFirewall::(Firewall|VpcEndpointAssociation)$/],
];

export function featuresOf({ props }: Template): Set<Feature> {
  const types = [...new Set(props.declarations.map(({ type }) => type))];
  return new Set(
    FEATURES.filter(([, pattern]) => types.some((type) => pattern.test(type))).map(([feature]) => feature),
  );
}

/** All that a template gives to the whole network. Only a question or a check about paths asks for this. */
export function readWholeNetwork(template: Template): NetworkPart[] {
  const reading = new WholeReading(template);
  const parts = READERS.flatMap((readers) => Object.entries(readers)).flatMap(([type, read]) =>
    template.ofType(type).flatMap((resource) => read(resource, reading)),
  );
  doubtUnseenChanges(reading);
  const doubts = [...reading.doubts].flatMap(([key, all]) =>
    all.map((doubt): NetworkPart => ({ kind: 'doubt', key, id: key, ...doubt })),
  );
  return [...parts, ...doubts];
}
