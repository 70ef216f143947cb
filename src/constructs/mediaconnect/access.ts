import type { IRole } from 'aws-cdk-lib/aws-iam';
import { Policy, PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { CfnResource } from 'aws-cdk-lib/core';
import { ArnFormat, Stack } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { ArnKind } from '../../analysis/mediaconnect/arns';
import { generatedName } from '../core/generated-name';
import { refusal } from '../core/refusal';
import type { MediaConnectResource } from './base';
import type { EncryptionProps } from './encryption';

const READ_SECRET = ['GetSecretValue', 'DescribeSecret', 'GetResourcePolicy', 'ListSecretVersionIds'];
const MANAGE_INTERFACES = [
  'DescribeNetworkInterfaces',
  'DescribeSecurityGroups',
  'DescribeSubnets',
  'CreateNetworkInterface',
  'CreateNetworkInterfacePermission',
  'DeleteNetworkInterface',
  'DeleteNetworkInterfacePermission',
];

export interface SecretKey {
  readonly roleArn: string;
  readonly secretArn: string;
}

/**
 * What MediaConnect may do on behalf of one resource.
 *
 * The service tries a role while it creates the resource, which therefore has to wait for the role's policy.
 * Each policy here stands apart from its role's default one, which may refer to the resource and would make a cycle.
 */
export class Access {
  private role?: Role;
  private readonly secretPolicies = new Map<IRole, Policy>();
  private interfacePolicy?: Policy;
  private resource?: CfnResource;

  /** @param sourceArn Matches the resource that a new role is for. It cannot be an attribute of the owner. */
  constructor(
    private readonly owner: MediaConnectResource,
    private readonly sourceArn: string,
  ) {}

  /** Has the resource wait for every policy, those made later included. */
  public precede(resource: CfnResource): void {
    this.resource = resource;
    resource.node.addDependency(
      ...this.secretPolicies.values(),
      ...(this.interfacePolicy ? [this.interfacePolicy] : []),
    );
  }

  public toSecret({ secret, role = this.ownRole() }: EncryptionProps): SecretKey {
    // The value is not shown, because a string here is likely to be the key itself.
    if (typeof secret?.secretArn !== 'string')
      throw refusal('encryption needs a secret of Secrets Manager, not the key itself');
    const policy = this.secretPolicyOf(role);
    const actions = READ_SECRET.map((action) => `secretsmanager:${action}`);
    // A secret that is imported by name lacks the six characters that end its ARN.
    policy.addStatements(
      new PolicyStatement({ actions, resources: [secret.secretFullArn ?? `${secret.secretArn}-??????`] }),
    );
    if (secret.encryptionKey) {
      const conditions = { StringEquals: { 'kms:ViaService': `secretsmanager.${secret.env.region}.amazonaws.com` } };
      policy.addStatements(
        new PolicyStatement({ actions: ['kms:Decrypt'], resources: [secret.encryptionKey.keyArn], conditions }),
      );
    }
    return { roleArn: role.roleArn, secretArn: secret.secretArn };
  }

  public toNetworkInterfaces(role: IRole): void {
    if (!this.interfacePolicy) {
      this.interfacePolicy = this.newPolicy('VpcInterfacePolicy');
      const actions = MANAGE_INTERFACES.map((action) => `ec2:${action}`);
      this.interfacePolicy.addStatements(new PolicyStatement({ actions, resources: ['*'] }));
    }
    role.attachInlinePolicy(this.interfacePolicy);
  }

  private ownRole(): Role {
    if (!this.role) {
      const conditions = {
        StringEquals: { 'aws:SourceAccount': this.owner.env.account },
        ArnLike: { 'aws:SourceArn': this.sourceArn },
      };
      const assumedBy = new ServicePrincipal('mediaconnect.amazonaws.com', { conditions });
      this.role = new Role(this.owner, 'EncryptionRole', { assumedBy });
      this.owner._sharePolicyWith(this.role);
    }
    return this.role;
  }

  private secretPolicyOf(role: IRole): Policy {
    let policy = this.secretPolicies.get(role);
    if (!policy) {
      policy = this.newPolicy(`SecretPolicy${this.secretPolicies.size || ''}`);
      role.attachInlinePolicy(policy);
      this.secretPolicies.set(role, policy);
      // A policy left on the user's own role would stop that role from being deleted.
      if (role === this.role) this.owner._sharePolicyWith(policy);
    }
    return policy;
  }

  private newPolicy(id: string): Policy {
    // The default name is the logical ID, which two stacks that share a role may both have.
    const policy = new Policy(this.owner, id, {
      policyName: generatedName(this.owner, { maxLength: 128, immutable: [id] }),
    });
    this.resource?.node.addDependency(policy);
    return policy;
  }
}

/** An ARN in the scope's own account, such as one that ends in `flow:*:live`. */
export function arnIn(scope: IConstruct, resource: ArnKind, resourceName: string, region?: string): string {
  const arnFormat = ArnFormat.COLON_RESOURCE_NAME;
  return Stack.of(scope).formatArn({ service: 'mediaconnect', region, resource, resourceName, arnFormat });
}
