import { Resource, Stack, type IResource } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import { environmentOf, formatArn, nameInArn } from '../core/arns';
import { differ } from '../core/stacks';

export type ArnKind =
  | 'firewall'
  | 'firewall-policy'
  | 'stateless-rulegroup'
  | 'stateful-rulegroup'
  | 'tls-configuration'
  | 'container-association';

/** The ARN of a resource in the scope's own account and Region, unless another account is given. */
export function arnOfName(scope: IConstruct, kind: ArnKind, name: string, account?: string): string {
  return formatArn(scope, name, { service: 'network-firewall', account, resource: kind });
}

/**
 * The ARN under which `consumer` refers to a resource. CloudFormation cannot pass an attribute to another account,
 * where a shared resource is used, so there the ARN is spelt out from the name.
 */
export function arnSeenFrom(
  consumer: IConstruct,
  resource: IResource,
  kind: ArnKind,
  arn: string,
  name: string,
): string {
  const stack = Stack.of(consumer);
  const isElsewhere = differ(stack.account, resource.env.account) || differ(stack.region, resource.env.region);
  if (!isElsewhere || !Resource.isOwnedResource(resource)) return arn;
  // The method has a new name, and the old one prints a warning in the releases that have both.
  const { addStackDependency = stack.addDependency } = stack as { addStackDependency?: Stack['addDependency'] };
  addStackDependency.call(stack, resource.stack);
  return arnOfName(resource, kind, name);
}

/** A resource that exists already. */
export abstract class Imported extends Resource {
  protected readonly name: string;

  constructor(
    scope: Construct,
    id: string,
    protected readonly arn: string,
  ) {
    super(scope, id, environmentOf(arn));
    this.name = nameInArn(this, arn);
  }
}
