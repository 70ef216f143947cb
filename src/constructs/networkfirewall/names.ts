import type { IConstruct } from 'constructs';
import type { Signal } from '../../signals/signal';
import { Signals } from '../../signals/signals';
import { generatedName, type NameRules } from '../core/generated-name';

/** Of the name of any Network Firewall resource. */
export const NAME_LENGTH = 128;

/** The user's name, or else one that changes with what cannot change in place. */
export function nameSignal(
  construct: IConstruct,
  given: string | undefined,
  immutable: () => NameRules['immutable'] = () => [],
): Signal<string> {
  return Signals.computed(() => given ?? generatedName(construct, { maxLength: NAME_LENGTH, immutable: immutable() }));
}
