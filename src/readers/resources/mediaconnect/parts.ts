import { placeOf, spanInCode } from '../../../base/source';
import type { List } from '../../../model/field';
import type { Placement } from '../../../model/mediaconnect/flow';
import type { Encryption, Failover, MediaLink } from '../../../model/mediaconnect/parts';
import type { Value } from '../../document/value';
import type { Template } from '../template';

export function linkOf(value: Value): MediaLink | undefined {
  const { node } = value;
  return value.map((arn) => ({ ...arn.string(), refersTo: node.kind === 'unknown' ? node.refersTo : undefined }));
}

/** The alternatives that an object is sure to hold, where it should hold exactly one. */
export function variantsOf<Key extends string, T>(
  value: Value,
  keys: readonly Key[],
  read: (variant: Value, key: Key) => T,
): List<T> {
  const variants = value.properties([], keys);
  const given = keys.filter((key) => variants[key].isGiven());
  const items = given.filter((key) => variants[key].isCertain).map((key) => read(variants[key], key));
  // An object with only other keys may hold an alternative that is newer than this release.
  const isUnderstood = given.length > 0 || (value.node.kind === 'object' && value.node.members.size === 0);
  return { items, complete: isUnderstood && items.length === given.length, span: value.keySpan };
}

/**
 * A string in the place of an encryption setting is likely to be the key itself. So its text is dropped unread, and a
 * finding has only its place, with no code frame.
 */
function withoutText(value: Value): Value {
  const { node } = value;
  if (node.kind !== 'scalar') return value;
  const span = node.span.source.text === '' ? node.span : spanInCode(placeOf(node.span));
  return Object.create(value, { node: { value: { ...node, text: '...', span } } });
}

export function readEncryption(value: Value): Encryption | undefined {
  return withoutText(value).map((encryption) => {
    const { KeyType, Algorithm, SecretArn } = encryption.properties(
      ['RoleArn'],
      ['KeyType', 'Algorithm', 'SecretArn', 'ConstantInitializationVector', 'DeviceId', 'Region', 'ResourceId', 'Url'],
    );
    return {
      span: value.keySpan,
      keyType: KeyType.string(),
      algorithm: Algorithm.string(),
      secret: SecretArn.string(),
    };
  });
}

/** The encryption of a router, whose secret stands at the end of a path of required properties. */
export function readSecret(value: Value, ...path: readonly string[]): Encryption | undefined {
  const key = withoutText(path.reduce((holder, name) => withoutText(holder).get(name), value));
  return key.map(() => ({ span: value.keySpan, secret: key.properties(['RoleArn', 'SecretArn']).SecretArn.string() }));
}

export function readTransitEncryption(value: Value): Encryption | undefined {
  withoutText(value).properties(['EncryptionKeyConfiguration'], ['EncryptionKeyType']);
  return readSecret(value, 'EncryptionKeyConfiguration', 'SecretsManager');
}

export function readFailover(value: Value): Failover | undefined {
  const { State, FailoverMode, RecoveryWindow, SourcePriority } = value.properties(
    [],
    ['State', 'FailoverMode', 'RecoveryWindow', 'SourcePriority'],
  );
  return value.map(() => ({
    span: value.keySpan,
    state: State.string(),
    mode: FailoverMode.string(),
    recoveryWindow: RecoveryWindow.number(),
    primarySource: SourcePriority.properties([], ['PrimarySource']).PrimarySource.string(),
  }));
}

export function readPlacement(
  { SubnetId, SecurityGroupIds }: Record<'SubnetId' | 'SecurityGroupIds', Value>,
  template: Template,
): Placement {
  const zone = template.resolve(SubnetId, 'AWS::EC2::Subnet')?.value.get('AvailabilityZone').string();
  return { securityGroups: SecurityGroupIds.strings(), zone };
}

export function attachmentOf(value: Value): Value {
  return value.properties([], ['VpcInterfaceName']).VpcInterfaceName;
}
