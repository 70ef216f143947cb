/** VPCs, subnets, prefix lists and IPAM. */
import { textAt, type Node, type ObjectNode } from '../../document/node';
import { uniqueUnknown } from '../../document/unknown';
import { blocks, unlessZero, type Properties } from '../shape';
import { draftOf, ec2, given, inline, isOn, selfOf, shaped, TAGGED, twin, unless, withProperties } from './draft';
import type { Draft, Mapping, Mappings, TerraformResource } from './draft';

const IPV4: Properties = {
  CidrBlock: 'cidr_block',
  Ipv4IpamPoolId: 'ipv4_ipam_pool_id',
  Ipv4NetmaskLength: ['ipv4_netmask_length', unlessZero],
};

const IPV6: Properties = {
  Ipv6CidrBlock: 'ipv6_cidr_block',
  Ipv6IpamPoolId: 'ipv6_ipam_pool_id',
  Ipv6NetmaskLength: ['ipv6_netmask_length', unlessZero],
};

const DNS: Properties = { EnableDnsSupport: 'enable_dns_support', EnableDnsHostnames: 'enable_dns_hostnames' };

function ipv6Block(resource: TerraformResource, vpc: Node | undefined): ObjectNode {
  const values = resource.values();
  const properties = shaped(values, {
    ...IPV6,
    AmazonProvidedIpv6CidrBlock: 'assign_generated_ipv6_cidr_block',
    Ipv6Pool: ['ipv6_pool', unless('Amazon')],
    Ipv6CidrBlockNetworkBorderGroup: 'ipv6_cidr_block_network_border_group',
  });
  // A state does not always say which pool a block came from, but AWS has accepted it.
  const lacksPool =
    resource.physicalId !== undefined &&
    isOn(values, 'assign_generated_ipv6_cidr_block', false) === false &&
    !['Ipv6Pool', 'Ipv6IpamPoolId'].some((name) => properties.members.has(name));
  return withProperties(properties, { VpcId: vpc, ...(lacksPool && { Ipv6Pool: uniqueUnknown('pool', values.span) }) });
}

const vpc: Mapping = (resource) => {
  const values = resource.values();
  const own = draftOf(resource, ec2('VPC'), { ...IPV4, ...DNS, ...TAGGED });
  const isGenerated = isOn(values, 'assign_generated_ipv6_cidr_block', false) !== false;
  if (!isGenerated && !given(values, 'ipv6_cidr_block') && !given(values, 'ipv6_ipam_pool_id')) return [own];
  const properties = ipv6Block(resource, selfOf(resource));
  return [own, inline(resource, ['ipv6_cidr_block'], ec2('VPCCidrBlock'), properties, resource.span)];
};

const subnet = twin(ec2('Subnet'), {
  VpcId: 'vpc_id',
  ...IPV4,
  ...IPV6,
  AvailabilityZone: 'availability_zone',
  AvailabilityZoneId: 'availability_zone_id',
  Ipv6Native: 'ipv6_native',
  AssignIpv6AddressOnCreation: 'assign_ipv6_address_on_creation',
  MapPublicIpOnLaunch: 'map_public_ip_on_launch',
  EnableDns64: 'enable_dns64',
  ...TAGGED,
});

/** The default VPC and its subnets come with ranges, a gateway and routes that no configuration states. */
function adopted(mapping: Mapping): Mapping {
  return (resource) => {
    const [own, ...others] = mapping(resource) as [Draft, ...Draft[]];
    const CidrBlock = given(resource.values(), 'cidr_block') ?? uniqueUnknown('cidr_block', resource.span);
    return [{ ...own, extensible: 'during', properties: withProperties(own.properties, { CidrBlock }) }, ...others];
  };
}

/** The provider sends `publicly_advertisable` only where AWS takes it, so it can cause no refusal. */
const pool: Mapping = (resource) => [
  draftOf(resource, ec2('IPAMPool'), {
    IpamScopeId: 'ipam_scope_id',
    AddressFamily: 'address_family',
    Locale: ['locale', unless('None')],
    SourceIpamPoolId: 'source_ipam_pool_id',
    ...(resource.physicalId === undefined && { PublicIpSource: 'public_ip_source' }),
    AllocationMinNetmaskLength: ['allocation_min_netmask_length', unlessZero],
    AllocationMaxNetmaskLength: ['allocation_max_netmask_length', unlessZero],
  }),
];

/** Once it is provisioned, a range has both the length that was asked for and the CIDR that was given. */
const poolRange: Mapping = (resource) => [
  draftOf(resource, ec2('IPAMPoolCidr'), {
    IpamPoolId: 'ipam_pool_id',
    Cidr: 'cidr',
    ...(!(resource.physicalId && textAt(resource.values(), 'cidr')) && {
      NetmaskLength: ['netmask_length', unlessZero],
    }),
  }),
];

export const ADDRESS_MAPPINGS: Mappings = {
  aws_vpc: vpc,
  aws_default_vpc: adopted(vpc),
  aws_vpc_ipv4_cidr_block_association: twin(ec2('VPCCidrBlock'), { VpcId: 'vpc_id', ...IPV4 }),
  aws_vpc_ipv6_cidr_block_association: (resource) => [
    {
      ...draftOf(resource, ec2('VPCCidrBlock'), {}),
      properties: ipv6Block(resource, given(resource.values(), 'vpc_id')),
    },
  ],
  aws_subnet: subnet,
  aws_default_subnet: adopted(subnet),
  aws_ec2_managed_prefix_list: twin(ec2('PrefixList'), {
    PrefixListName: 'name',
    AddressFamily: 'address_family',
    MaxEntries: 'max_entries',
    Entries: ['entry', blocks({ Cidr: 'cidr' })],
    ...TAGGED,
  }),
  aws_ec2_managed_prefix_list_entry: (resource) => [
    {
      ...draftOf(
        resource,
        '',
        { PrefixListId: 'prefix_list_id' },
        { Entry: shaped(resource.values(), { Cidr: 'cidr' }) },
      ),
      addsTo: ['PrefixListId', 'Entries', 'Entry'],
    },
  ],
  aws_vpc_ipam: twin(ec2('IPAM'), {
    OperatingRegions: ['operating_regions', blocks({ RegionName: 'region_name' })],
    EnablePrivateGua: 'enable_private_gua',
    Tier: 'tier',
  }),
  aws_vpc_ipam_scope: twin(ec2('IPAMScope'), { IpamId: 'ipam_id' }),
  aws_vpc_ipam_pool: pool,
  aws_vpc_ipam_pool_cidr: poolRange,
};
