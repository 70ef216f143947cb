import type { IKey } from 'aws-cdk-lib/aws-kms';
import { ArnFormat, Stack } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Signal } from '../../../signals/signal';
import { Signals } from '../../../signals/signals';
import { generatedName } from '../../core/generated-name';

/** AppFlow allows 256, but puts a flow's name into those of Glue tables, which allow no more. */
const GENERATED_LENGTH = 100;

/** The user's name, or else one that changes with what cannot change in place, the key included. */
export function nameOf(
  construct: IConstruct,
  props: { name?: string; key?: IKey },
  ...immutable: (string | undefined)[]
): Signal<string> {
  const { name, key } = props;
  return Signals.computed(
    () => name ?? generatedName(construct, { maxLength: GENERATED_LENGTH, immutable: [key?.keyArn, ...immutable] }),
  );
}

export type ArnKind = 'flow' | 'connectorprofile';

export function arnOfName(scope: IConstruct, resource: ArnKind, resourceName: string): string {
  return Stack.of(scope).formatArn({ service: 'appflow', resource, resourceName });
}

export function nameInArn(scope: IConstruct, kind: ArnKind, arn: string): string {
  const { resourceName } = Stack.of(scope).splitArn(arn, ArnFormat.SLASH_RESOURCE_NAME);
  if (!resourceName) throw new Error(`${scope.node.path}: the ARN has no name; end it in ${kind}/NAME`);
  return resourceName;
}
