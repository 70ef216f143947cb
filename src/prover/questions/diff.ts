import { textRegionOf } from '../../base/report';
import type { Replacement } from '../../model/replacement';
import type { FullPipeline } from '../firewall/deployment';
import { wholeRequests } from '../firewall/traffic';
import { HANDSHAKE } from '../traffic/conversation';
import { ALL, type Diagram } from '../traffic/diagram';
import type { Space } from '../traffic/space';
import { align, Identities, isChanged, ruleOf, type Row } from './alignment';
import { assumptionsOf } from './assumptions';
import { ChangeLister, type Change, type Listing } from './changes';
import { askerOf, droppedIn, type Question, type Thresholds } from './confinement';
import { Reach } from './reach';
import type { Reason } from './reasons';
import { PROOF_BUDGET, type AskedPolicy } from './subject';

export type { Change };

/** How two policies differ on the connections whose request fits one packet. */
export interface Difference {
  /** Whether every connection gets the same verdict. True is a proof, and false comes with at least one change. */
  readonly equivalent: boolean | 'unknown';
  /** What is newly allowed, then what is newly blocked. */
  readonly changes: readonly Change[];
  /** What both policies block, but only the second after its TCP handshake, so that its ports can now be scanned. */
  readonly handshakes: readonly Change[];
  /** For a network: what both versions allow, but only the first through a firewall both ways. */
  readonly uninspected?: readonly Change[];
  /** For CloudFormation templates: the firewall and network resources that a deployment would replace or remove. */
  readonly replacements?: readonly Replacement[];
  /** Why there may be changes or handshakes beyond those listed. */
  readonly reasons: readonly Reason[];
  /** What the answer takes for granted. */
  readonly assumptions: readonly Reason[];
}

const NEWLY_ALLOWED: Question = (runs) => runs.space.minus(droppedIn(runs, 0), droppedIn(runs, 1));
const NEWLY_BLOCKED: Question = (runs) => runs.space.minus(droppedIn(runs, 1), droppedIn(runs, 0));
const NEWLY_OPENED: Question = (runs) =>
  runs.space.and(runs.space.minus(droppedIn(runs, 0, HANDSHAKE), droppedIn(runs, 1, HANDSHAKE)), droppedIn(runs, 1));

export function compare(before: AskedPolicy, after: AskedPolicy, thresholds?: Thresholds): Difference {
  const pipelines = [before.pipeline, after.pipeline] as const;
  const identities = new Identities();
  const rows = align(before.pipeline.stateful, after.pipeline.stateful, identities);
  const changed = [...rows, ...align(before.pipeline.stateless, after.pipeline.stateless, identities)].filter(
    isChanged,
  );
  const isRestEqual = identities.of(restOf(before.pipeline)) === identities.of(restOf(after.pipeline));
  const assumptions = assumptionsOf([before, after], ['allow', 'block']);
  if (changed.length === 0 && isRestEqual) {
    return { equivalent: true, changes: [], handshakes: [], reasons: [], assumptions };
  }

  // A connection that no changed rule can match meets the same rules in both policies, and has the same fate.
  const touched = (space: Space): Diagram => (isRestEqual ? new Reach(space, ALL).of(changed.map(ruleOf)) : ALL);
  const lister = new ChangeLister(
    askerOf({ pipelines, rows, comparing: true, within: wholeRequests, touched, ...thresholds }, 2 * PROOF_BUDGET),
    pipelines.map((_, side) => new Set(changed.flatMap((row) => row[side] ?? []))),
  );
  const allowed = lister.list(NEWLY_ALLOWED, { before: 'block', after: 'allow' }, 'newly allowed');
  const blocked = lister.list(NEWLY_BLOCKED, { before: 'allow', after: 'block' }, 'newly blocked');
  const opened = lister.list(NEWLY_OPENED, { before: 'block', after: 'block' }, 'newly let through its handshake');
  const changes = [...allowed.changes, ...blocked.changes];
  const equivalent = changes.length > 0 ? false : reasonsOf(allowed, blocked).length > 0 ? 'unknown' : true;
  // Beside a change of verdict, which matters more, handshakes that only may have opened are not worth a reason.
  const mindsHandshakes = equivalent === true || opened.changes.length > 0;
  const reasons = mindsHandshakes ? reasonsOf(allowed, blocked, opened) : reasonsOf(allowed, blocked);
  if (equivalent === 'unknown') reasons.push(...whatIsKnown(changed, allowed, blocked));
  return { equivalent, changes, handshakes: opened.changes, reasons, assumptions };
}

const MAX_RULES_NAMED = 5;

/** What can still be said of a difference that is unknown: the changed rules in doubt, and the way that it cannot go. */
function whatIsKnown(changed: readonly Row[], allowed: Listing, blocked: Listing): Reason[] {
  const inDoubt = changed.filter((row) => ruleOf(row).doubt && ruleOf(row).origin === 'written');
  const named = new Map(
    inDoubt.map((row) => {
      const { name, span } = ruleOf(row);
      const message = `${name} is only in the ${row[0] ? 'old' : 'new'} policy, in this form and place`;
      return [span, { message, ...textRegionOf(span) }];
    }),
  );
  const ruledOut = allowed.reasons.length === 0 ? 'allowed' : blocked.reasons.length === 0 ? 'blocked' : undefined;
  return [
    ...[...named.values()].slice(0, MAX_RULES_NAMED),
    ...(ruledOut ? [{ message: `it is proved that nothing is newly ${ruledOut}` }] : []),
  ];
}

/** All of a pipeline that is not aligned rule by rule. If it differs, any connection may have changed. */
function restOf(pipeline: FullPipeline): object {
  return { ...pipeline, stateful: undefined, stateless: undefined, slots: undefined, order: undefined };
}

function reasonsOf(...listings: readonly Listing[]): Reason[] {
  const reasons = listings.flatMap((listing) => listing.reasons);
  return [...new Map(reasons.map((reason) => [JSON.stringify(reason), reason])).values()];
}
