import { ArnFormat, Stack } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { refusalAt } from './refusal';

/** The last part of an ARN that ends in `KIND/NAME`. */
export function nameInArn(construct: IConstruct, arn: string): string {
  const { resourceName } = Stack.of(construct).splitArn(arn, ArnFormat.SLASH_RESOURCE_NAME);
  if (!resourceName) throw refusalAt(construct, 'the ARN has no name; end it in /NAME');
  return resourceName;
}
