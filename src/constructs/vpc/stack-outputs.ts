/**
 * Carries a value to a stack of another account, where an export cannot be seen. The value is a plain output, which the
 * other stack reads with `Fn::GetStackOutput` through a role.
 *
 * The CDK can do the same, but it lists each reader in one role. The hub's stack would then change with every new
 * account, and the role would pass IAM's limit on a trust policy after a few dozen.
 */
import { CfnRole } from 'aws-cdk-lib/aws-iam';
import { CfnOutput, Intrinsic, Lazy, Stack, Token, type IResolvable } from 'aws-cdk-lib/core';
import { Construct } from 'constructs';
import { generatedName } from '../core/generated-name';
import { topStackOf } from '../core/stacks';
import { tokenOf } from '../core/token-identity';
import { contentId } from './declare';

const originals = new WeakMap<IResolvable, string>();

/** An output of the stack that a construct is deployed in. */
export function outputOf(owner: Construct, name: string, value: string, description: string): CfnOutput {
  const top = topStackOf(owner);
  const [scope, id] = top === Stack.of(owner) ? [owner, name] : [top, contentId(top, name, owner.node.path)];
  return new CfnOutput(scope, id, { value, description });
}

/** A role that may describe one stack, which shows its outputs and parameters, and do nothing else. */
export class OutputReader extends Construct {
  private readonly roleArn: string;

  /** @param statements Who may assume it: the `Principal` and any `Condition` of each statement. */
  constructor(scope: Construct, id: string, statements: () => object[]) {
    super(scope, id);
    const stack = topStackOf(this);
    // Roles are global, and one stack name may be used in several Regions.
    const roleName = generatedName(this, { maxLength: 64, immutable: [stack.region] });
    const own = stack.formatArn({ service: 'cloudformation', resource: 'stack', resourceName: `${stack.stackName}/*` });
    const allowing = (Action: string, list: object[]): object => ({
      Version: '2012-10-17',
      Statement: list.map((statement) => ({ Effect: 'Allow', Action, ...statement })),
    });
    new CfnRole(this, 'Resource', {
      roleName,
      assumeRolePolicyDocument: Lazy.any({ produce: () => allowing('sts:AssumeRole', statements()) }),
      policies: [
        { policyName: 'ReadOutputs', policyDocument: allowing('cloudformation:DescribeStacks', [{ Resource: own }]) },
      ],
    });
    this.roleArn = stack.formatArn({ service: 'iam', region: '', resource: 'role', resourceName: roleName });
  }

  /** The value of an output of this stack, for use in another account. */
  public read(output: CfnOutput): string {
    const { stackName, region } = output.stack;
    const request = { StackName: stackName, OutputName: output.logicalId, Region: region, RoleArn: this.roleArn };
    const token = new Intrinsic({ 'Fn::GetStackOutput': request });
    originals.set(token, output.value);
    return Token.asString(token);
  }
}

/** What a value that is read from another stack is in that stack, so that the checks can follow it. */
export function originalOf(value: string): string {
  const token = tokenOf(value);
  return (token && originals.get(token)) ?? value;
}
