/**
 * The properties that are not in the model because they cannot change an answer about traffic, each with its reason.
 *
 * To read a new resource type, write its reader, run `UPDATE_GOLDEN=1 npx jest test/readers/schemas/table`, and then
 * `npx jest test/readers/schemas`. That names each property that the reader drops: model it, or list it here.
 */

/**
 * The end of a type's name, the paths of properties in it, and the reason. `*` is the whole type, and after `only` come
 * the few paths that do count, for a type that is mostly about other things.
 */
type Entry = readonly [types: RegExp, paths: string, reason: string];

const INERT: readonly Entry[] = [
  [/./, '.Tags .Description', 'It only describes the resource.'],

  [
    /::NetworkFirewall::Firewall$/,
    'DeleteProtection SubnetChangeProtection FirewallPolicyChangeProtection AvailabilityZoneChangeProtection',
    'It guards against changes to the resource.',
  ],
  [
    /::NetworkFirewall::/,
    'EnabledAnalysisTypes EnableMonitoringDashboard SummaryConfiguration .DeepThreatInspection',
    'It only reports on traffic or on rules.',
  ],
  [
    /::NetworkFirewall::Firewall$/,
    'NatGatewayMappings ProxySettings VpcEndpoint',
    'Its presence makes the firewall a proxy, and what the proxy is sent is in doubt whatever its details.',
  ],
  [
    /::NetworkFirewall::/,
    '.IPAddressType',
    'A policy does the same to both IP versions, and a route is taken to lead to an endpoint of its own version.',
  ],
  [/::LoggingConfiguration$/, 'FirewallName', 'It repeats what the ARN says.'],
  [/::VpcEndpointAssociation$/, 'VpcId', "It repeats the subnet's VPC."],
  [/::TLSInspectionConfiguration$/, '.CheckCertificateRevocationStatus', 'All that is inspected is in doubt anyway.'],
  [
    /::ContainerAssociation$/,
    'Type ContainerMonitoringConfigurations',
    "It chooses the addresses behind a rule's reference, which are unknown anyway.",
  ],

  [
    /::AppFlow::/,
    'KMSArn ConnectorProfileConfig .ApiVersion .CustomProperties .DataTransferApi .RoleArn',
    'It says how to reach a system, and not which records move.',
  ],
  [
    /::AppFlow::Flow$/,
    '.ErrorHandlingConfig .SuccessResponseHandlingConfig .TargetFileSize .PathPrefixHierarchy .PreserveSourceDataTyping',
    'It says where and how results are written, and not which records move.',
  ],
  [
    /::AppFlow::Flow$/,
    '.IncrementalPullConfig .EnableDynamicFieldUpdate .IncludeDeletedRecords .Veeva',
    'It chooses what the source offers, and findings are about what the tasks do to whatever is offered.',
  ],

  [
    /::MediaConnect::/,
    `.RoleArn .ConstantInitializationVector .DeviceId .Region .ResourceId .Url .EncryptionKeyType .Automatic
     .EncryptionSecret .EncryptionSecretType .SourceTransitDecryptionType .DestinationTransitEncryptionType .TlsEncryption`,
    'It says how a key or a permission is got, on which no port, address or bitrate depends.',
  ],
  [
    /::MediaConnect::/,
    `.Attributes .Fmt .VideoFormat .EncodingProfile .EncoderProfile .NdiSourceSettings .MachineName .StreamId
     .ApplicationName .StreamName .NamingType .DiscoveryServerAddress FabricConfiguration`,
    'It describes or names the content, on which no port, address or bitrate depends.',
  ],
  [
    /::MediaConnect::/,
    `.SilentAudio .BlackFrames .FrozenFrames EntitlementStatus MaintenanceConfiguration.Default
     .EndpointLifecycleManagement .MediaLiveChannel .MediaLiveInput .NetworkInterfaceIds .MulticastSourceSettings`,
    'It is about monitoring, upkeep or a resource outside MediaConnect, which no finding follows.',
  ],
  [/::MediaConnect::/, '.SubnetId', "It gives a zone only where it names one of the template's subnets."],

  [/::EC2::EIP$/, 'Address Domain NetworkBorderGroup TransferAddress', 'It chooses which public address is given.'],
  [
    /::EC2::IPAM/,
    `DefaultResourceDiscoveryOrganizationalUnitExclusions MeteredAccount ExternalAuthorityConfiguration
     AllocationDefaultNetmaskLength AllocationResourceTags AutoImport AwsService SourceResource`,
    'It governs which range is handed out, and such a range is unknown anyway.',
  ],
  [
    /::EC2::Instance$/,
    `AdditionalInfo Affinity AvailabilityZone BlockDeviceMappings CpuOptions CreditSpecification DisableApiTermination
     EbsOptimized ElasticGpuSpecifications ElasticInferenceAccelerators EnclaveOptions HibernationOptions HostId
     HostResourceGroupArn ImageId InstanceInitiatedShutdownBehavior InstanceType KernelId KeyName LicenseSpecifications
     MetadataOptions Monitoring PlacementGroupName PropagateTagsToVolumeOnCreation RamdiskId SsmAssociations Tenancy
     UserData Volumes .DeleteOnTermination .EnaSrdSpecification`,
    'It is about the machine, and answers are about what the network brings to it.',
  ],
  [/::EC2::Instance$/, 'LaunchTemplate.Version', 'A template that is declared beside it has one version.'],
  [
    /::EC2::/,
    `EnableDnsHostnames EnableDnsSupport EnableDns64 PrivateDnsNameOptions PrivateDnsNameOptionsOnLaunch DnsOptions
     PrivateDnsEnabled PublicIpDnsHostnameTypeSpecification .DnsSupport`,
    'It is about names, and answers are about addresses.',
  ],

  [
    /::EC2::/,
    `Ipv4NetmaskLength Ipv6NetmaskLength Ipv6IpamPoolId .Ipv6AddressCount .SecondaryPrivateIpAddressCount Ipv4PrefixCount
     Ipv6PrefixCount EnablePrimaryIpv6 AvailabilityZoneAddresses`,
    'It has AWS choose addresses, which are unknown anyway.',
  ],
  [
    /::EC2::NatGateway$/,
    'MaxDrainDurationSeconds PrivateIpAddress SecondaryPrivateIpAddresses',
    "It is about the gateway's own addresses, which are in its subnet whatever they are.",
  ],
  [/::EC2::NetworkInterface$/, 'ConnectionTrackingSpecification InterfaceType', 'It is about idle time and speed.'],
  [
    /::EC2::Subnet$/,
    'EnableLniAtDeviceIndex OutpostArn',
    'It says where hosts run, and they use the same route table.',
  ],
  [/::EC2::/, 'PrefixListName AmazonSideAsn InstanceTenancy AssumeRoleRegion', 'It is a name, or is about ownership.'],
  [
    /::ClientVpnTargetNetworkAssociation$/,
    'ClientVpnEndpointId SubnetId AvailabilityZone AvailabilityZoneId',
    'Its presence puts in doubt what can come in from outside, wherever it is.',
  ],
  [/::EC2::VPNGateway$/, 'Type', 'It has only one value.'],
  [
    /::EC2::(VPC|TransitGateway)$/,
    'VpcEncryptionControl EncryptionSupport',
    'It has AWS encrypt traffic, or refuse to create what would not, and filters nothing that exists.',
  ],
  [
    /::EC2::TransitGateway$/,
    'AutoAcceptSharedAttachments MulticastSupport TransitGatewayCidrBlocks VpnEcmpSupport',
    'It is about multicast, VPNs and attachments declared elsewhere, beyond which answers are unknown.',
  ],
  [
    /::TransitGatewayVpcAttachment$/,
    'AddSubnetIds RemoveSubnetIds',
    "Its presence makes the attachment's subnets unknown.",
  ],
  [/::TransitGatewayRouteTable$/, 'TransitGatewayId', 'It repeats the gateway of the attachments that use the table.'],
  [
    /::EC2::VPCPeeringConnection$/,
    'PeerOwnerId PeerRegion PeerRoleArn',
    'It says who accepts the connection and where, which routes do not depend on.',
  ],
  [
    /::EC2::VPCEndpoint$/,
    'IpAddressType PolicyDocument ResourceConfigurationArn ServiceNetworkArn ServiceRegion VpcId',
    'It is about the service behind the endpoint, and answers end at the endpoint.',
  ],
  [
    /::VPCCidrBlock$/,
    'Ipv6CidrBlockNetworkBorderGroup',
    'It says where AWS takes a range from, which is unknown anyway.',
  ],
  [/::EC2::Instance$/, '.DeviceIndex', 'It only puts several interfaces in order, which one alone cannot show.'],
  [/::EC2::/, '.AssociateCarrierIpAddress', 'It is for a carrier gateway, beyond which answers are unknown.'],
  [/::EC2::(Instance|NetworkInterface)$/, '.Primary', "It chooses among one interface's addresses."],
  [
    /::EC2::NetworkInterface$/,
    'Ipv4Prefixes Ipv6Prefixes',
    'Its presence puts the addresses of the interface in doubt.',
  ],
  [/::EIPAssociation$/, 'AllocationId EIP', 'It chooses which public address is given.'],
  [
    /::NetworkInterfaceAttachment$/,
    'only InstanceId NetworkInterfaceId',
    'It is about the device, and not its traffic.',
  ],
  [
    /::EC2::SecurityGroup/,
    'GroupDescription GroupName .SourceSecurityGroupOwnerId',
    'It describes or names a group, or says whose it is.',
  ],
  [
    /::EC2::(VPNConnection|TransitGatewayConnect|TransitGatewayPeeringAttachment)$/,
    'only TransitGatewayId PeerTransitGatewayId',
    'It is about the far end or the tunnel, and answers end where traffic leaves by it.',
  ],
  [
    /::EC2::LaunchTemplate$/,
    `only LaunchTemplateData.SecurityGroupIds LaunchTemplateData.SecurityGroups
     ${['AssociatePublicIpAddress', 'Groups', 'NetworkInterfaceId', 'SubnetId', 'PrivateIpAddress', 'Ipv6AddressCount']
       .map((name) => `LaunchTemplateData.NetworkInterfaces.${name}`)
       .join(' ')}`,
    'It is about the machine, and answers are about what the network brings to it.',
  ],
  [
    /::(AutoScaling|RDS|ElastiCache|ElasticLoadBalancing(V2)?|Lambda|Serverless|ECS)::/,
    `only VPCZoneIdentifier LaunchTemplate.LaunchTemplateId AssociatePublicIpAddress SecurityGroups
     SubnetIds VPCSecurityGroups VpcSecurityGroupIds SecurityGroupIds PubliclyAccessible Subnets SubnetMappings.SubnetId
     SubnetMappings.PrivateIPv4Address VpcConfig NetworkConfiguration`,
    'It is about what runs there, and answers are about what the network brings to its interfaces.',
  ],
  [/::EIPAssociation$/, 'PrivateIpAddress', "It chooses among one interface's addresses."],
  [
    /::(RAM::ResourceShare|S3::Bucket|S3::BucketPolicy)$/,
    '*',
    'It is consulted for one finding, and carries no traffic.',
  ],
];

/** Whether a property is listed or is inside one that is. With no steps, whether the whole type is. */
export function isInert(type: string, steps: readonly string[]): boolean {
  const path = `.${steps.filter((step) => step !== '[]').join('.')}.`;
  // A path that starts with a dot may stand at any depth.
  const covers = (listed: string) =>
    listed === '*' || (listed.startsWith('.') ? path.includes(`${listed}.`) : path.startsWith(`.${listed}.`));
  const leadsTo = (listed: string) => steps.length === 0 || `.${listed}.`.startsWith(path);
  return INERT.some(([types, paths]) => {
    const [first, ...rest] = paths.split(/\s+/);
    if (!types.test(type)) return false;
    return first === 'only' ? !rest.some((each) => covers(each) || leadsTo(each)) : [first!, ...rest].some(covers);
  });
}
