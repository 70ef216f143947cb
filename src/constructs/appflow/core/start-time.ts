import { createHash } from 'node:crypto';
import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';
import { Code, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import { CustomResource, Duration, Lazy, Stack, Token } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { secondsOf } from '../../core/durations';
import { handlerCode } from './start-time-handler';

/** A custom resource cannot change its function, so this ID may never change. */
const FUNCTION_ID = 'RulekitAppFlowStartTime';

/** A token for the start time, in epoch seconds, moved at deployment to the next point of the schedule's cadence. */
export function shiftedStartTime(
  scope: Construct,
  flow: CfnFlow,
  trigger: CfnFlow.ScheduledTriggerPropertiesProperty,
  start: number,
  margin = Duration.minutes(10),
): number {
  // AppFlow wants a future start at every update, and CloudFormation calls a custom resource only when its own
  // properties change. So they stand for all the flow's others.
  const others = (): unknown => [
    flow.flowName,
    flow.description,
    flow.flowStatus,
    flow.kmsArn,
    flow.tags.tagValues(),
    flow.sourceFlowConfig,
    flow.destinationFlowConfigList,
    flow.metadataCatalogConfig,
    flow.tasks,
    trigger,
  ];
  const resource = new CustomResource(scope, 'StartTime', {
    resourceType: 'Custom::AppFlowStartTime',
    serviceToken: functionOf(Stack.of(scope)).functionArn,
    properties: {
      StartTime: start,
      Schedule: trigger.scheduleExpression,
      MarginSeconds: secondsOf(margin, 'startTimeMargin'),
      Flow: Lazy.uncachedAny({ produce: (context) => digestOf(context.resolve(others())) }),
    },
  });
  return Token.asNumber(resource.getAtt('StartTime'));
}

/**
 * Changes whenever the resolved value does: a hash of its text, with what only a deployment evaluates.
 * A copy would double the template, and with some hundreds of mappings be more than a custom resource can be sent.
 */
function digestOf(resolved: unknown): object {
  const intrinsics = new Map(intrinsicsIn(resolved).map((each) => [JSON.stringify(each), each]));
  const hash = createHash('sha256').update(JSON.stringify(resolved)).digest('hex');
  return { Hash: hash, Inputs: [...intrinsics.values()] };
}

function intrinsicsIn(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  const isIntrinsic = Object.keys(value).some((key) => key === 'Ref' || key.startsWith('Fn::'));
  return isIntrinsic ? [value] : Object.values(value).flatMap(intrinsicsIn);
}

function functionOf(stack: Stack): LambdaFunction {
  return (
    (stack.node.tryFindChild(FUNCTION_ID) as LambdaFunction | undefined) ??
    new LambdaFunction(stack, FUNCTION_ID, {
      description: 'Moves the start times of AppFlow schedules into the future',
      runtime: Runtime.NODEJS_24_X,
      handler: 'index.handler',
      code: Code.fromInline(handlerCode()),
      timeout: Duration.minutes(1),
    })
  );
}
