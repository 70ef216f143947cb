import { Template } from 'aws-cdk-lib/assertions';
import { App, CloudFormationValidatePlugin, Stack, Stage, type StackProps } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Severity } from '../../src/base/diagnostic';
import { placeOf } from '../../src/base/source';
import { findingsOf } from '../../src/constructs/core/findings';

export const TEST_ENV = { account: '111111111111', region: 'us-east-1' };

/** A stack in an app of its own. It has no environment unless given one, such as `TEST_ENV`. */
export function testStack(props?: StackProps): Stack {
  return new Stack(new App(), 'Test', props);
}

/** What synthesis would report under a scope, each finding with its place. */
export function findings(scope: IConstruct) {
  return findingsOf(scope.node.findAll()).map((diagnostic) => ({ ...diagnostic, ...placeOf(diagnostic.span) }));
}

export function codes(scope: IConstruct, severity?: Severity): string[] {
  return findingsOf(scope.node.findAll()).flatMap((found) =>
    severity && found.severity !== severity ? [] : found.code,
  );
}

/** Synthesizes, and gives the text of the stack's warning and info annotations. */
export function annotations(stack: Stack): string[] {
  const { messages } = Stage.of(stack)!.synth({ force: true }).getStackArtifact(stack.artifactId);
  return messages.map(({ entry }) => entry.data as string);
}

/** Synthesizes, and gives the properties of each resource of a type. */
export function propertiesOf(stack: Stack, type: string): any[] {
  return Object.values(Template.fromStack(stack).findResources(type)).map((resource) => resource.Properties);
}

/** The number of the line that calls this. */
export function thisLine(): number {
  return Number(/:(\d+):\d+\)?$/.exec(new Error().stack!.split('\n')[2]!)![1]);
}

let validator: CloudFormationValidatePlugin | undefined;

/** Fails unless the validator built into aws-cdk-lib finds no error. The first call in a file takes seconds. */
export function expectValidTemplate(stack: Stack): void {
  const assembly = Stage.of(stack)!.synth({ force: true });
  const templatePath = assembly.getStackArtifact(stack.artifactId).templateFullPath;
  const { violations } = (validator ??= new CloudFormationValidatePlugin()).validate({
    appConstruct: stack.node.root,
    templatePaths: [templatePath],
    stackTemplates: [{ stackConstructPath: stack.node.path, templatePath, accountId: undefined, region: undefined }],
  });
  const errors = violations.filter(({ severity }) => severity === 'error' || severity === 'fatal');
  expect(errors.map(({ ruleName, description }) => `${ruleName}: ${description}`)).toEqual([]);
}
