/**
 * A window opens only for a pass. So an alert or a reject that must see the request does nothing where a later drop
 * takes all of its traffic at the SYN, which its author is unlikely to expect.
 */
import type { Diagnostic } from '../../base/diagnostic';
import { BoxIndex } from './box-index';
import { runsOver, takesAllTcp } from './clauses';
import type { PolicyView } from './first-match';
import { type ClauseFootprint, mirrored, type RuleFootprint } from './footprints';
import { boxOf, isCovered, mayOverlap, UNSEEN } from './header-space';
import { MAX_WINDOWS } from './window-parts';
import { decides, indexOf, overlapsAny } from './windows';

const MAX_DROPS = 32;

/**
 * A warning for each sentence of which that is certain.
 *
 * @param sentences The footprints of each sentence of the group that is being compiled.
 */
export function findStoppedAtSyn(
  footprints: readonly RuleFootprint[],
  sentences: readonly (readonly ClauseFootprint[])[],
  policy: PolicyView,
): Diagnostic[] {
  const passes = indexOf(footprints, ({ mayPass, clause }) => mayPass && (!clause || runsOver(clause, 'tcp')));
  const blocks = new BoxIndex(() =>
    footprints.filter((each) => !each.mayPass && decides(each, takesAllTcp)).map(mirrored),
  );

  /** The later sentences that stop the clause's traffic. The list is empty if the default action does. */
  function stoppersOf(own: ClauseFootprint): readonly RuleFootprint[] | undefined {
    const later = blocks.before(mirrored(own), ({ space }) => mayOverlap(space, own.space), MAX_DROPS);
    const inOrder = later.items.toReversed().slice(0, MAX_DROPS);
    const count =
      inOrder.findIndex((_, last) =>
        isCovered(
          own.space,
          inOrder.slice(0, last + 1).map(({ space }) => space),
        ),
      ) + 1;
    if (count === 0 && policy.defaultDrop !== 'aws:drop_strict') return undefined;
    const stoppers = inOrder.slice(0, count);
    // A later reject sends the reset in its place.
    const resets = ({ sentence }: RuleFootprint): boolean => sentence!.action.value === 'reject';
    if (resets(own) && (count === 0 ? inOrder : stoppers).some(resets)) return undefined;

    const position = count > 0 && policy.order === 'strict' ? -stoppers.at(-1)!.position : Infinity;
    if (overlapsAny(passes, { ...own, position })) return undefined;
    // Past `MAX_WINDOWS` passes a drop gets one wide window, which may let this sentence's handshake through too.
    const many = passes.before({ box: boxOf(UNSEEN), position }, () => true, MAX_WINDOWS + 1);
    return many.items.length > MAX_WINDOWS || !many.complete || policy.handshake.isDecided(own) ? undefined : stoppers;
  }

  return sentences.flatMap((clauses): Diagnostic[] => {
    if (clauses.length === 0 || !clauses.every(waitsInVain)) return [];
    // These clauses all have the sentence's own header, so one stands for all.
    const first = clauses.find(({ clause }) => clause.protocol !== 'dns') ?? clauses[0]!;
    const stoppers = stoppersOf(first);
    if (!stoppers) return [];
    const logs = first.sentence.action.value === 'alert';
    const culprit = stoppers.length > 0 ? 'a later sentence' : policy.defaultDrop;
    return [
      {
        code: 'stopped-at-syn',
        severity: 'warning',
        span: first.span,
        message: `this sentence never ${logs ? 'logs' : 'sends a reset'}: ${culprit} blocks all of its traffic at the SYN, before there is a request to read`,
        related: stoppers.map(({ span }) => ({ span, message: 'this blocks the SYN' })),
        help: logs
          ? "a handshake gets through only for a pass; remove the sentence, or log by address and port with 'alert tcp'"
          : "a handshake gets through only for a pass; remove the sentence, or reset the SYN with 'reject tcp'",
      },
    ];
  });
}

function waitsInVain({ clause, needsHandshake }: ClauseFootprint): boolean {
  return ['alert', 'reject'].includes(clause.sentence.action.value) && needsHandshake && !runsOver(clause, 'udp');
}
