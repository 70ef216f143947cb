import type { CfnResourceShare } from 'aws-cdk-lib/aws-ram';
import { CfnOutput, Reference, Tokenization } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { resourcesOfType } from '../core/other-resources';
import { topStackOf } from '../core/stacks';
import type { PolicyContext } from './policy-context';

/**
 * How something outside a group's own deployment comes to hold its ARN, as words that follow "the group is".
 * The CDK makes its exports at synthesis, so before then only those that the app has written out are seen.
 */
export function outsideUseOf(group: IConstruct, policies: readonly PolicyContext[]): string | undefined {
  const stack = topStackOf(group);
  const policy = policies.find((each) => (each.stack ?? stack) !== stack);
  if (policy) return `used by ${policy.path} in another stack`;
  const namesGroup = (value: unknown): boolean =>
    typeof value === 'string' &&
    Tokenization.reverseString(value).tokens.some(
      (token) => Reference.isReference(token) && token.target === group.node.defaultChild,
    );
  const isExport = (each: IConstruct): boolean =>
    each instanceof CfnOutput && each.exportName !== undefined && namesGroup(each.value);
  if (stack.node.findAll().some(isExport)) return 'exported';
  const shares = resourcesOfType<CfnResourceShare>(group, 'AWS::RAM::ResourceShare');
  const share = shares.find(({ resourceArns }) => resourceArns?.some(namesGroup));
  return share && `shared by ${share.node.path}`;
}
