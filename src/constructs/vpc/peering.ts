import { CfnVPCPeeringConnection, type IVpc } from 'aws-cdk-lib/aws-ec2';
import { AccountPrincipal, PolicyDocument, PolicyStatement, Role } from 'aws-cdk-lib/aws-iam';
import { PhysicalName, Resource, Stack, Token } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import type { Span } from '../../base/source';
import { peerOwnerNotKnown } from '../../checks/constructs/peer-owner-not-known';
import { callerSpan } from '../core/caller';
import { warn } from '../core/findings';
import { refusalAt, requireProps } from '../core/refusal';
import { differ } from '../core/stacks';
import { isPendingLookup, primaryRangeOf } from '../core/vpc-facts';
import { checkNetworkAt } from './app-network';
import { contentId } from './declare';
import { isVpcV2 } from './kinds';
import { madeAt, addStandIn, type StandIn } from './origins';
import { RouterType, type IRouter, type ResolvedTarget } from './router';
import type { VpcV2 } from './vpc';

/** What a `VPCPeeringConnection` takes. */
export interface VPCPeeringConnectionProps {
  /** The VPC in this stack's account and Region. */
  readonly requestorVpc: IVpc;
  /** Its account and Region are taken from its stack or its import. */
  readonly acceptorVpc: IVpc;
  /** A role in the acceptor's account that may accept the connection. @default - none, for a VPC in this account */
  readonly peerRoleArn?: string;
  /** The account that owns the acceptor. @default - that of the acceptor or of `peerRoleArn`, if either is known to be another */
  readonly peerOwnerId?: string;
}

/** Connects two VPCs. A route to the other VPC uses this, or creates one if there is none. */
export class VPCPeeringConnection extends Resource implements IRouter {
  public readonly routerType = RouterType.VPC_PEERING_CONNECTION;
  public readonly routerTargetId: string;

  constructor(scope: Construct, id: string, props: VPCPeeringConnectionProps) {
    requireProps('VPCPeeringConnection', props, 'requestorVpc', 'acceptorVpc');
    super(scope, id);
    const span = callerSpan();
    const { requestorVpc: requestor, acceptorVpc: acceptor, peerRoleArn } = props;
    const other = (part: 'account' | 'region'): string | undefined => {
      const [own, peer] = [requestor.env[part], acceptor.env[part]];
      return own === peer || Token.isUnresolved(peer) ? undefined : peer;
    };
    const peerOwnerId = props.peerOwnerId ?? other('account') ?? ownerByRole(this, props, span);
    const resource = new CfnVPCPeeringConnection(this, 'Resource', {
      vpcId: requestor.vpcId,
      peerVpcId: acceptor.vpcId,
      peerRegion: other('region'),
      peerOwnerId,
      peerRoleArn,
    });
    this.routerTargetId = resource.ref;
    for (const [vpc, peer] of [
      [requestor, acceptor],
      [acceptor, requestor],
    ] as const) {
      if (isVpcV2(vpc)) vpc._once(`peering ${peer.vpcId}`, () => this);
      else addStandIn(this, importedVpc(vpc, span));
    }
    madeAt(resource, { span, isProvisional: [requestor, acceptor].some(isPendingLookup) });
    checkNetworkAt(this);
  }

  /** @internal */
  public _targetIn(vpc: VpcV2): ResolvedTarget {
    // The connection's stack refers to the other VPC's, which therefore cannot refer back.
    const isApart =
      Stack.of(vpc) !== this.stack && vpc.env.region === this.env.region && vpc.env.account === this.env.account;
    return { type: 'peering', id: this.routerTargetId, scope: isApart ? this : undefined };
  }
}

/**
 * An import has the account of its stack, so the role may be all that tells of another. To add an owner replaces a
 * connection, so none is added to one that could be within an account, and so could have been deployed without it.
 */
function ownerByRole(connection: Construct, props: VPCPeeringConnectionProps, span: Span): string | undefined {
  const { requestorVpc, acceptorVpc, peerRoleArn } = props;
  const isDeclared = acceptorVpc.node.defaultChild !== undefined;
  if (peerRoleArn === undefined || isDeclared) return undefined;
  const own = requestorVpc.env.account;
  const written = /^arn:[^:]+:iam::([^:]+):/.exec(peerRoleArn)?.[1];
  if (written === own) return undefined;
  if (written !== undefined && differ(written, own)) return written;
  warn(connection, peerOwnerNotKnown, {
    span,
    message: 'it is not known whether peerRoleArn is in another account, so the connection names no owner',
    help: 'for a VPC in another account, set peerOwnerId; for one in this account, leave out peerRoleArn',
  });
  return undefined;
}

export function acceptorRoleOf(vpc: VpcV2, requestorAccountId: string): Role {
  if (!Token.isUnresolved(requestorAccountId) && !/^\d{12}$/.test(requestorAccountId)) {
    throw refusalAt(vpc, `'${requestorAccountId}' is not the ID of an account; give its 12 digits`);
  }
  const actions = ['ec2:AcceptVpcPeeringConnection'];
  const connections = vpc.stack.formatArn({ service: 'ec2', resource: 'vpc-peering-connection', resourceName: '*' });
  const conditions = { ArnEquals: { 'ec2:AccepterVpc': vpc.vpcArn } };
  const statements = [
    new PolicyStatement({ actions, resources: [vpc.vpcArn] }),
    new PolicyStatement({ actions, resources: [connections], conditions }),
  ];
  return new Role(vpc, contentId(vpc, 'AcceptorRole', requestorAccountId), {
    assumedBy: new AccountPrincipal(requestorAccountId),
    // With a name, its ARN can be written into a stack of the other account.
    roleName: PhysicalName.GENERATE_IF_NEEDED,
    inlinePolicies: { AcceptPeering: new PolicyDocument({ statements }) },
  });
}

/** What an import tells of a peer. It is passed over if the app declares the VPC, as it does an `ec2.Vpc`. */
function importedVpc(vpc: IVpc, span: Span): StandIn {
  const properties = { CidrBlock: primaryRangeOf(vpc) };
  return { name: vpc.node.path, type: 'AWS::EC2::VPC', properties, importedId: vpc.vpcId, span };
}

/** The one connection of two VPCs. Within a stack, where it is created does not depend on which side has the first route. */
export function connectionBetween(vpc: VpcV2, peer: IVpc): VPCPeeringConnection {
  return vpc._once(`peering ${peer.vpcId}`, () => {
    const swap = isVpcV2(peer) && !peer._imported && peer.stack === vpc.stack && peer.node.path < vpc.node.path;
    const [requestorVpc, acceptorVpc] = swap ? [peer, vpc] : [vpc, peer];
    // A stack's ID is left out where it can be, as it is from every logical ID.
    const path = acceptorVpc.node.path.replace(`${vpc.stack.node.path}/`, '');
    return new VPCPeeringConnection(requestorVpc, contentId(vpc, 'Peering', path), { requestorVpc, acceptorVpc });
  });
}
