/** Texts that are equal for equal rules and policies, whatever their comments, messages and lines. */
import { digestOf } from '../../base/sha256';
import { fingerprintOf } from '../traffic/doubt';
import { SIDES, type Header } from '../traffic/header';
import type { HeaderSet, SetParts } from '../traffic/header-set';
import type { PacketRule } from './rule';
import { canonicalText } from './rule-doubt';
import type { Slot } from './walk-order';

/** What a header matches once its variables have their values. */
export function fingerprintOfHeader(header: Header): string {
  return SIDES.map((side) => fingerprintOfSet(header[side])).join(';');
}

export function fingerprintOfSet(set: HeaderSet): string {
  const valuesIn = (parts: SetParts<{ readonly bounds: readonly unknown[] }> | undefined): string =>
    `${parts?.known.bounds.join()} ${parts?.opaque.map(({ key }) => key).join()}`;
  return `${valuesIn(set)} ${valuesIn(set.except)}`;
}

/**
 * Equal for two policies only if they try the same rules in the same order.
 *
 * @param slots Every stateful rule, in the engine's order.
 * @param others What else tells policies apart, such as the groups whose rules cannot be seen.
 */
export function fingerprintOfPolicy(
  stateless: readonly PacketRule[],
  slots: readonly Slot[],
  others: readonly string[],
): string {
  const ofRule = ({ action, shape, header, doubt, written }: PacketRule): string => {
    // A written rule's own doubt may rest on this fingerprint, and its text says all that the doubt would.
    const unseen = doubt && !written ? (doubt.key ?? fingerprintOf(doubt)) : '';
    return `${action} ${JSON.stringify(shape)} ${fingerprintOfHeader(header)} ${unseen}`;
  };
  const ofSlot = (slot: Slot): string =>
    `${slot.written ? canonicalText(slot.written, true) : ''} ${slot.rules().map(ofRule).join()}`;
  return digestOf([...stateless.map(ofRule), ...slots.map(ofSlot), ...others].join('\n'));
}
