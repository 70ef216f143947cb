import type { IRole } from 'aws-cdk-lib/aws-iam';
import type { CfnFlow } from 'aws-cdk-lib/aws-mediaconnect';
import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Access, SecretKey } from './access';
import { checkProps } from './props';

/** The length of a static key. */
export enum EncryptionAlgorithm {
  AES128 = 'aes128',
  AES192 = 'aes192',
  AES256 = 'aes256',
}

/** Where a key or a password is kept. */
export interface EncryptionProps {
  /** Holds the key or the password, in the same account and Region. Only its ARN reaches the template. */
  readonly secret: ISecret;

  /**
   * The role with which MediaConnect reads the secret. It is granted that, and must trust `mediaconnect.amazonaws.com`.
   *
   * @default - a new role that can read only this resource's secrets
   */
  readonly role?: IRole;
}

/** For a `StaticKeyEncryption`. */
export interface StaticKeyEncryptionProps extends EncryptionProps {
  /** It must match the length of the key. */
  readonly algorithm: EncryptionAlgorithm;
}

/** A secret, and the role that reads it. */
export abstract class SecretEncryption {
  /** Holds the key or the password. */
  public readonly secret: ISecret;
  /** Absent when each resource makes a role of its own. */
  public readonly role?: IRole;

  constructor(props: EncryptionProps) {
    checkProps('encryption', props, 'secret');
    this.secret = props.secret;
    this.role = props.role;
  }
}

/** For Zixi and for entitlements. */
export class StaticKeyEncryption extends SecretEncryption {
  /** The length of the key. */
  public readonly algorithm: EncryptionAlgorithm;

  constructor(props: StaticKeyEncryptionProps) {
    super(props);
    this.algorithm = props.algorithm;
  }
}

/** For the SRT sources and outputs of a flow. */
export class SrtPasswordEncryption extends SecretEncryption {}

/** For the SRT inputs and outputs of a router. */
export class RouterSrtEncryption extends SecretEncryption {}

/** For the link between a router and a flow or MediaLive. The secret is 64 hex digits, the same at both ends. */
export class TransitEncryption extends SecretEncryption {}

interface FlowEncryption extends SecretKey {
  readonly keyType: string;
  readonly algorithm?: string;
}

/**
 * The key type is that of the value given, and only failing that the protocol's own,
 * so that a key on the wrong protocol is reported instead of being taken for another kind.
 */
export function renderEncryption(
  encryption: (EncryptionProps & { readonly algorithm?: string }) | undefined,
  access: Access,
  protocol?: string,
): FlowEncryption | undefined {
  if (!encryption) return undefined;
  const { algorithm } = encryption;
  const isPassword = encryption instanceof SrtPasswordEncryption || encryption instanceof RouterSrtEncryption;
  const keyType =
    algorithm === undefined && (isPassword || protocol?.startsWith('srt')) ? 'srt-password' : 'static-key';
  return { ...access.toSecret(encryption), keyType, algorithm };
}

/** With no secret, AWS makes and rotates the key. */
export function renderTransit(
  encryption: EncryptionProps | undefined,
  access: Access,
): CfnFlow.FlowTransitEncryptionProperty {
  return encryption
    ? {
        encryptionKeyType: 'SECRETS_MANAGER',
        encryptionKeyConfiguration: { secretsManager: access.toSecret(encryption) },
      }
    : { encryptionKeyType: 'AUTOMATIC', encryptionKeyConfiguration: { automatic: {} } };
}

export function renderRouterSrt(
  encryption: EncryptionProps | undefined,
  access: Access,
): { encryptionKey: SecretKey } | undefined {
  return encryption && { encryptionKey: access.toSecret(encryption) };
}
