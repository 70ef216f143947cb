import type { Span } from '../base/source';
import type { Field } from './field';

export interface Tag {
  readonly key: Field<string>;
  readonly value?: Field<string>;
}

/** The way that a resource reaches AWS. `cdk` is CloudFormation with the required properties left to a construct. */
export type Format = 'cloudformation' | 'cdk' | 'api' | 'terraform' | 'accelerator';

/** Something about a resource that could change what happens to traffic, and that the model does not describe. */
export interface Unmodelled {
  /** Completes "it depends on ...". */
  readonly cause: string;
  readonly span: Span;
}

/** What every resource of the model has. */
export interface Resource {
  /** How the user knows it: a logical ID, a Terraform address, a construct path or a file name. */
  readonly id: string;
  /** Where it is declared. */
  readonly span: Span;
  /** True when a condition that cannot be evaluated decides whether it exists. */
  readonly conditional?: boolean;
  /** Absent for a bare file. */
  readonly format?: Format;
  /** Present when the input tells where it is deployed. */
  readonly region?: string;
  /** Present when the input tells whose it is. */
  readonly account?: string;
  /** Such as a property that is newer than this release. An answer that rests on the resource is then unknown. */
  readonly unmodelled?: readonly Unmodelled[];
  /**
   * A text that is equal for two resources only if they are declared with the same values, unknown ones included. It
   * tells `diff` that what the model cannot see of a resource has not changed. Absent for a bare file or a construct.
   */
  readonly fingerprint?: () => string;
}

export interface NamedResource extends Resource {
  readonly name?: Field<string>;
  readonly description?: Field<string>;
  readonly tags?: readonly Tag[];
}

/** A reference by ARN or ID, with the resource itself when the same model holds it. */
export interface Link<T> extends Field<string> {
  readonly target?: T;
}
