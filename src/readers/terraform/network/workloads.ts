/** What owns network interfaces: instances, databases, load balancers, functions and services. */
import { itemsAt, objectOf, textAt, type Node } from '../../document/node';
import { block, blocks, repeated, type Properties, type Shape } from '../shape';
import {
  draftOf,
  ec2,
  given,
  inline,
  isOn,
  itemsIn,
  selfOf,
  shaped,
  TAGGED,
  translated,
  twin,
  withProperties,
} from './draft';
import type { Mapping, Mappings } from './draft';

const namedTemplate = block({ LaunchTemplateId: 'id', LaunchTemplateName: 'name' });

/** A list of addresses, each in an object of its own. A list that is not known has one, which may be absent. */
function addressesIn(values: Node, attribute: string, property: string): Node | undefined {
  const items = itemsIn(values, attribute).map((address) => objectOf({ [property]: address }, address.span));
  return items.length > 0 ? { kind: 'array', items, span: items[0]!.span } : undefined;
}

const instance: Mapping = (resource) => {
  const values = resource.values();
  const own = draftOf(resource, ec2('Instance'), {
    SourceDestCheck: 'source_dest_check',
    IamInstanceProfile: 'iam_instance_profile',
    LaunchTemplate: ['launch_template', namedTemplate],
    ...TAGGED,
  });
  const attached = [
    ...itemsAt(values, 'primary_network_interface').map((item) =>
      shaped(item, { NetworkInterfaceId: 'network_interface_id' }, { DeviceIndex: '0' }),
    ),
    ...itemsAt(values, 'network_interface').map((item) =>
      shaped(item, { NetworkInterfaceId: 'network_interface_id', DeviceIndex: 'device_index' }),
    ),
  ];
  // A state lists the primary interface even where the instance made it itself.
  const hasOwnInterface =
    attached.length === 0 || (!!given(values, 'subnet_id') && !itemsAt(values, 'network_interface')[0]);
  const groups = itemsAt(values, 'security_groups').length > 0 ? given(values, 'security_groups') : undefined;
  const placement = {
    SubnetId: given(values, 'subnet_id'),
    PrivateIpAddress: given(values, 'private_ip'),
    Ipv6AddressCount: given(values, 'ipv6_address_count'),
    Ipv6Addresses: addressesIn(values, 'ipv6_addresses', 'Ipv6Address'),
  };
  const groupIds = given(values, 'vpc_security_group_ids') ?? groups;
  const AssociatePublicIpAddress = given(values, 'associate_public_ip_address');
  const PrivateIpAddresses =
    placement.PrivateIpAddress && addressesIn(values, 'secondary_private_ips', 'PrivateIpAddress');
  // A template can ask for a public address, or for further private ones, only on an interface.
  const primary = withProperties(
    objectOf({ ...placement, GroupSet: groupIds, AssociatePublicIpAddress, PrivateIpAddresses }, resource.span),
    {
      DeviceIndex: '0',
    },
  );
  const listOf = (items: Node[]): Node => ({ kind: 'array', items, span: resource.span });
  const network = !hasOwnInterface
    ? {
        NetworkInterfaces: listOf(attached.filter((item, index) => index === 0 || textAt(item, 'DeviceIndex') !== '0')),
      }
    : AssociatePublicIpAddress || PrivateIpAddresses
      ? { NetworkInterfaces: listOf([primary]) }
      : { ...placement, SecurityGroupIds: groupIds };
  return [{ ...own, properties: withProperties(own.properties, network) }];
};

const ATTACHMENT = ec2('NetworkInterfaceAttachment');

const networkInterface: Mapping = (resource) => {
  const values = resource.values();
  const listed = isOn(values, 'private_ip_list_enabled', false) ? 'private_ip_list' : 'private_ips';
  const addresses = itemsAt(values, listed);
  const own = draftOf(
    resource,
    ec2('NetworkInterface'),
    {
      SubnetId: 'subnet_id',
      GroupSet: 'security_groups',
      SourceDestCheck: 'source_dest_check',
      Ipv4Prefixes: 'ipv4_prefixes',
      Ipv6Prefixes: 'ipv6_prefixes',
      Ipv6AddressCount: 'ipv6_address_count',
      ...TAGGED,
    },
    {
      PrivateIpAddress: addresses.length === 1 ? addresses[0] : undefined,
      PrivateIpAddresses: addresses.length > 1 ? addressesIn(values, listed, 'PrivateIpAddress') : undefined,
      Ipv6Addresses: addressesIn(values, 'ipv6_addresses', 'Ipv6Address'),
    },
  );
  const attachments = itemsAt(values, 'attachment').map((item, index) => {
    const names = { InstanceId: 'instance', DeviceIndex: 'device_index' };
    return inline(
      resource,
      ['attachment', index],
      ATTACHMENT,
      shaped(item, names, { NetworkInterfaceId: selfOf(resource) }),
    );
  });
  // In a state, an interface that a service has attached has no instance.
  return [own, ...attachments.filter(({ properties }) => properties.members.has('InstanceId'))];
};

const DATABASE: Properties = { Engine: 'engine', DBSubnetGroupName: 'db_subnet_group_name', Port: 'port', ...TAGGED };
const DATABASE_INSTANCE: Properties = {
  ...DATABASE,
  AvailabilityZone: 'availability_zone',
  PubliclyAccessible: 'publicly_accessible',
};

const scheme = translated({ true: 'internal', false: 'internet-facing' });

const loadBalancer = twin('AWS::ElasticLoadBalancingV2::LoadBalancer', {
  Type: 'load_balancer_type',
  Scheme: ['internal', scheme],
  IpAddressType: 'ip_address_type',
  Subnets: 'subnets',
  SubnetMappings: [
    'subnet_mapping',
    blocks({ SubnetId: 'subnet_id', AllocationId: 'allocation_id', PrivateIPv4Address: 'private_ipv4_address' }),
  ],
  SecurityGroups: 'security_groups',
  ...TAGGED,
});

const serviceNetwork: Shape = (node) => {
  const AwsvpcConfiguration = block({
    Subnets: 'subnets',
    SecurityGroups: 'security_groups',
    AssignPublicIp: ['assign_public_ip', translated({ true: 'ENABLED', false: 'DISABLED' })],
  })(node);
  return AwsvpcConfiguration && objectOf({ AwsvpcConfiguration }, node.span);
};

const launchTemplate: Mapping = (resource) => {
  const LaunchTemplateData = shaped(resource.values(), {
    SecurityGroupIds: ['vpc_security_group_ids', repeated((item) => item)],
    NetworkInterfaces: [
      'network_interfaces',
      blocks({
        DeviceIndex: 'device_index',
        SubnetId: 'subnet_id',
        Groups: 'security_groups',
        NetworkInterfaceId: 'network_interface_id',
        AssociatePublicIpAddress: 'associate_public_ip_address',
      }),
    ],
  });
  return [draftOf(resource, ec2('LaunchTemplate'), { LaunchTemplateName: 'name' }, { LaunchTemplateData })];
};

const templateSpecification: Properties = {
  LaunchTemplateSpecification: [
    'launch_template_specification',
    block({ LaunchTemplateId: 'launch_template_id', LaunchTemplateName: 'launch_template_name' }),
  ],
};
const mixedInstances = block({
  LaunchTemplate: [
    'launch_template',
    block({ ...templateSpecification, Overrides: ['override', blocks(templateSpecification)] }),
  ],
});

const CACHE: Properties = { CacheSubnetGroupName: 'subnet_group_name', NetworkType: 'network_type', ...TAGGED };

export const WORKLOAD_MAPPINGS: Mappings = {
  aws_instance: instance,
  aws_network_interface: networkInterface,
  aws_network_interface_attachment: twin(ATTACHMENT, {
    InstanceId: 'instance_id',
    NetworkInterfaceId: 'network_interface_id',
    DeviceIndex: 'device_index',
  }),
  aws_network_interface_sg_attachment: twin(
    '',
    { NetworkInterfaceId: 'network_interface_id', GroupId: 'security_group_id' },
    { addsTo: ['NetworkInterfaceId', 'GroupSet', 'GroupId'] },
  ),
  aws_launch_template: launchTemplate,
  aws_autoscaling_group: twin('AWS::AutoScaling::AutoScalingGroup', {
    VPCZoneIdentifier: 'vpc_zone_identifier',
    LaunchConfigurationName: 'launch_configuration',
    LaunchTemplate: ['launch_template', namedTemplate],
    MixedInstancesPolicy: ['mixed_instances_policy', mixedInstances],
  }),
  aws_elasticache_subnet_group: twin('AWS::ElastiCache::SubnetGroup', {
    CacheSubnetGroupName: 'name',
    SubnetIds: 'subnet_ids',
  }),
  aws_elasticache_cluster: twin('AWS::ElastiCache::CacheCluster', {
    ...CACHE,
    VpcSecurityGroupIds: 'security_group_ids',
  }),
  aws_elasticache_replication_group: twin('AWS::ElastiCache::ReplicationGroup', {
    ...CACHE,
    SecurityGroupIds: 'security_group_ids',
  }),
  aws_db_subnet_group: twin('AWS::RDS::DBSubnetGroup', { DBSubnetGroupName: 'name', SubnetIds: 'subnet_ids' }),
  aws_db_instance: twin('AWS::RDS::DBInstance', { ...DATABASE_INSTANCE, VPCSecurityGroups: 'vpc_security_group_ids' }),
  aws_rds_cluster: twin('AWS::RDS::DBCluster', { ...DATABASE, VpcSecurityGroupIds: 'vpc_security_group_ids' }),
  aws_rds_cluster_instance: twin('AWS::RDS::DBInstance', {
    ...DATABASE_INSTANCE,
    DBClusterIdentifier: 'cluster_identifier',
  }),
  aws_lb: loadBalancer,
  aws_alb: loadBalancer,
  aws_elb: twin('AWS::ElasticLoadBalancing::LoadBalancer', {
    Scheme: ['internal', scheme],
    Subnets: 'subnets',
    SecurityGroups: 'security_groups',
    ...TAGGED,
  }),
  aws_lambda_function: twin('AWS::Lambda::Function', {
    VpcConfig: [
      'vpc_config',
      block({
        SubnetIds: 'subnet_ids',
        SecurityGroupIds: 'security_group_ids',
        Ipv6AllowedForDualStack: 'ipv6_allowed_for_dual_stack',
      }),
    ],
    ...TAGGED,
  }),
  aws_ecs_service: twin('AWS::ECS::Service', {
    NetworkConfiguration: ['network_configuration', serviceNetwork],
    ...TAGGED,
  }),
};
