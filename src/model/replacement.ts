import type { Region } from '../base/report';

/**
 * A firewall or network resource that CloudFormation would replace or remove in going from one template to another.
 * Its place is in the new template or, if it is removed, in the old one.
 */
export interface Replacement extends Region {
  /** Its logical ID. */
  readonly id: string;
  /** The name of its stack or template file. A nested stack has that of its parent, a `/` and its logical ID. */
  readonly stack: string;
  /** Such as `AWS::EC2::Subnet`. */
  readonly type: string;
  /** What would happen to it. */
  readonly action: 'replace' | 'remove';
  /** False when that depends on something that only a deployment knows, such as a parameter or a condition. */
  readonly certain: boolean;
  /** The properties that force a replacement, with dots between the parts of a nested one. */
  readonly properties: readonly string[];
  /** Why, for a person to read. */
  readonly message: string;
}
