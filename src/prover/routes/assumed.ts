/** What a walk takes AWS to do where its documents do not say, or say it only in part. An answer lists those it met. */
export const ASSUMED = {
  mainTable: 'a subnet with no route table of its own is taken to have only the local routes',
  edgeAfterTranslation: "an internet gateway's route table is taken to see private addresses, after translation",
  natAcl: "a NAT gateway's traffic is taken to meet its subnet's network ACL twice, with its private address outside",
  regionalNat:
    'a regional NAT gateway is taken to have a default route to the internet gateway, which hands its replies straight back',
  transitDrop: 'a transit gateway is taken to drop what has no associated table or no route',
  attachedFirewall: 'a firewall on a transit gateway is taken to hand what it passes to the table of its attachment',
  learnedRoutes: "routes that are learned by BGP are taken not to be narrower than the declared VPCs' own",
  midstream: 'a stateful engine that sees one direction of a TCP connection is taken to drop it',
  distinctZones: 'zones that are given by different parameters or positions are taken to be different zones',
  distinctRanges:
    'a range that only a deployment will tell is taken to overlap no other range of the network, and in IPv4 to be private',
  defaultGroup: "an interface that names no security group is taken to have its VPC's default one, as AWS creates it",
  ownAddresses: "an internet gateway is taken to carry IPv4 only for its own VPC's addresses",
  publicAddress: "a workload's public IPv4 address is taken to be called from the internet only; ask about that too",
  publicAccess: 'Block Public Access is taken to be off, as nothing here sets it',
} as const;
