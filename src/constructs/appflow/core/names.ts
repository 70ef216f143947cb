import type { IKey } from 'aws-cdk-lib/aws-kms';
import type { IConstruct } from 'constructs';
import type { Signal } from '../../../signals/signal';
import { Signals } from '../../../signals/signals';
import { formatArn } from '../../core/arns';
import { generatedName } from '../../core/generated-name';

/** AppFlow allows 256, but puts a flow's name into those of Glue tables, which allow no more. */
const GENERATED_LENGTH = 100;

/** The user's name, or else one that changes with what cannot change in place, the key included. */
export function nameOf(
  construct: IConstruct,
  name: string | undefined,
  key: IKey | undefined,
  ...immutable: (string | undefined)[]
): Signal<string> {
  return Signals.computed(
    () => name ?? generatedName(construct, { maxLength: GENERATED_LENGTH, immutable: [key?.keyArn, ...immutable] }),
  );
}

type ArnKind = 'flow' | 'connectorprofile';

export function arnOfName(scope: IConstruct, resource: ArnKind, name: string): string {
  return formatArn(scope, name, { service: 'appflow', resource });
}
