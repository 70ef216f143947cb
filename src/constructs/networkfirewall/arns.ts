import { Resource, Stack, Token, TokenComparison, type IResource, type ResourceProps } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import { parseArn } from '../../analysis/firewall/arn';
import { quote } from '../../dsl/render';
import { nameInArn } from '../core/arns';
import { refusal } from '../core/refusal';

export type ArnKind =
  | 'firewall'
  | 'firewall-policy'
  | 'stateless-rulegroup'
  | 'stateful-rulegroup'
  | 'tls-configuration'
  | 'container-association';

/** The ARN of a resource in the scope's own account and Region, unless another account is given. */
export function arnOfName(scope: IConstruct, kind: ArnKind, name: string, account?: string): string {
  if (name.startsWith('arn:')) throw refusal('an ARN is given for a name; use the method that ends in Arn');
  return Stack.of(scope).formatArn({ service: 'network-firewall', account, resource: kind, resourceName: name });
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
  const differs = (own: string, other: string): boolean =>
    Token.compareStrings(own, other) === TokenComparison.DIFFERENT;
  const isElsewhere = differs(stack.account, resource.env.account) || differs(stack.region, resource.env.region);
  if (!isElsewhere || !Resource.isOwnedResource(resource)) return arn;
  stack.addStackDependency(resource.stack);
  return arnOfName(resource, kind, name);
}

/** The props that put an import in the account and Region of its ARN. */
export function environmentOf(arn: string): ResourceProps {
  if (Token.isUnresolved(arn) || parseArn(arn)) return { environmentFromArn: arn };
  throw refusal(`${quote(arn)} is not an ARN; for a name, use the method that ends in Name`);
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
