import type { Stack } from 'aws-cdk-lib/core';
import type { Span } from '../../base/source';
import type { Signal } from '../../signals/signal';
import type { OuterSets } from './policy-sets';
import type { IRuleGroup } from './rule-group';

/** A group of a policy, and the call that added it. */
export interface Membership {
  readonly ruleGroup: IRuleGroup;
  readonly span: Span;
}

/** What a group has to know of a policy that uses it. */
export interface PolicyContext {
  readonly path: string;
  /** The stack that it is deployed with. Absent for a policy that a test only imagines. */
  readonly stack?: Stack;
  readonly order: Signal<string>;
  /** The stateful groups, in the order in which they are tried. */
  readonly groups: Signal<readonly Membership[]>;
  readonly defaultActions: readonly string[];
  readonly sets: Signal<OuterSets>;
}
