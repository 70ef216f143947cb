import { textRegionOf, type Region } from '../../base/report';
import { printClaim } from '../../dsl/sentences/print';
import type { Claim } from '../../model/firewall/claim';
import type { RuleContext } from '../firewall/stateful-rule';
import { anyConnectionsOf, connectionsOf, headerOf } from '../firewall/traffic';
import type { Stage } from '../traffic/conversation';
import { NONE, type Diagram } from '../traffic/diagram';
import { describeFlow, flowOf, pointOf, remarksOn, withRemarks, type Flow } from '../traffic/flow';
import { SIDES } from '../traffic/header';
import { isExact } from '../traffic/header-set';
import { Space } from '../traffic/space';
import { NO_HOST, SOME_HOST } from '../traffic/text-test';
import { search, type SearchResult } from '../traffic/witness';
import { asTyped } from './as-typed';
import { assumptionsOf } from './assumptions';
import { describeReason, narrate } from './narrate';
import type { BlockedBy, Hop } from './network/hops';
import { withinBudget, type Reason } from './reasons';
import { ableToHave, NamedFacts, withFacts } from './stated-facts';
import { noSuchTraffic, PROOF_BUDGET, type AskedPolicy } from './subject';
import { trace, walkedRules, type OpenFields } from './trace';
import { policyFor } from './verify';

/** What a policy does with one connection. */
export interface Explanation {
  /** `block` if any packet is dropped or rejected. */
  readonly verdict: 'allow' | 'block' | 'unknown';
  /** The first packet that is dropped. Null if none is, or if which one is not known. */
  readonly stage: Stage | null;
  /** The stateful rule that drops it. Null too for a stateless drop, or if which rule is not known. */
  readonly sid: number | 'default' | null;
  /** Where the rule stands that drops the connection or passes its request. */
  readonly rule: Region | null;
  /** The rules that certainly log, in order. */
  readonly alerts: readonly (number | 'default')[];
  /** The pass rules that certainly take effect, in order. */
  readonly passes: readonly number[];
  /** Why the verdict, the stage or the rule is not known. */
  readonly reasons: readonly Reason[];
  /** What the answer takes for granted. */
  readonly assumptions: readonly Reason[];
  /** The connection that is explained. */
  readonly flow: Flow;
  /** For a network: its way there and back, as far as it gets. */
  readonly hops?: readonly Hop[];
  /** For a network: what stops it, if it is blocked. */
  readonly blockedBy?: BlockedBy;
}

/** An explanation, and the means to tell it to a person. */
export interface Explained {
  readonly explanation: Explanation;
  lines(): string[];
}

export function explainFlow(
  policy: AskedPolicy,
  flow: Flow,
  openFields?: OpenFields,
  heading = describeFlow(flow),
): Explained {
  return withinBudget<Explained>(
    () => {
      const traced = trace(policy, flow, openFields);
      const { verdict, stage = null, rule, reasons } = traced;
      const walked = traced.outcomes.flatMap((outcome) => walkedRules(traced, outcome));
      const sids = (rules: typeof walked): (number | 'default')[] => [
        ...new Set(rules.flatMap(({ sid }) => sid ?? [])),
      ];
      const explanation = {
        verdict,
        stage,
        sid: (verdict === 'block' ? rule?.sid : undefined) ?? null,
        rule: rule ? textRegionOf(rule.span) : null,
        alerts: sids(walked.filter(({ logs }) => logs)),
        passes: sids(walked.filter(({ action }) => action === 'pass')) as number[],
        reasons,
        assumptions: assumptionsOf([policy], verdict === 'unknown' ? [] : [verdict]),
        flow,
      };
      return {
        explanation,
        lines: () =>
          withinBudget(
            () => narrate(policy, traced, heading),
            () => [`${verdict}: ${heading}`],
          ),
      };
    },
    (reasons) => ({
      explanation: {
        verdict: 'unknown',
        stage: null,
        sid: null,
        rule: null,
        alerts: [],
        passes: [],
        reasons,
        assumptions: assumptionsOf([policy], []),
        flow,
      },
      lines: () => [`unknown: ${heading}`, ...reasons.map((reason) => `  ${describeReason(reason)}`)],
    }),
  );
}

/** Explains one ordinary connection of those that a phrase describes. What the phrase leaves opaque stays open. */
export function explainTraffic(asked: AskedPolicy, claim: Claim): Explained {
  const policy = policyFor(asked, claim);
  const { context } = policy;
  const flow = ordinaryFlowOf(claim, context);
  const headers = [claim.traffic, ...claim.unless].map((traffic) => headerOf(traffic, context));
  const opaqueFields = SIDES.filter((field) => headers.some((header) => !isExact(header[field])));
  if (opaqueFields.length === 0) return explainFlow(policy, flow);
  const fixed = pointOf(flow);
  const values = { ...fixed.values, ...Object.fromEntries(opaqueFields.map((field) => [field, undefined])) };
  const within = (space: Space): Diagram => {
    const described = anyConnectionsOf(claim, context, space);
    // A remark may contradict the words before it.
    if (described === NONE) throw noSuchTraffic(claim);
    return described;
  };
  const heading = withRemarks(printClaim(claim), remarksOn({ ...flow, categories: undefined }));
  return explainFlow(policy, flow, { point: { ...fixed, values }, within }, heading);
}

/** @throws InputError if the phrase describes no connection. */
function ordinaryFlowOf(claim: Claim, context: RuleContext): Flow {
  const named = new NamedFacts(claim);
  const open = new Space({ budget: PROOF_BUDGET });
  const [facts = {}] = named.all.length > 0 ? named.choicesIn(open, connectionsOf(claim, context, open)) : [];
  const space = new Space({ budget: PROOF_BUDGET, facts });
  const described = space.and(ableToHave(space, facts), connectionsOf(claim, context, space));
  const home = context.homeNet();
  const surelyHome = { known: home.known, opaque: [] };
  const { protocol, hosts } = claim.traffic;
  // Where the phrase leaves a choice, take a client inside HOME_NET, a server outside it, the first protocol and,
  // unless it is DNS or names some, no host.
  const preferences: Diagram[] = [
    ...(home.except ? [] : [space.member('source', surelyHome), space.not(space.member('destination', surelyHome))]),
    connectionsOf({ ...claim.traffic, protocols: [protocol] }, context, space),
    space.where(
      'host',
      protocol.value === 'dns' || hosts.length > 0 || claim.traffic.exceptHosts ? SOME_HOST : NO_HOST,
    ),
  ];
  const point = [space.preferring(described, preferences), described].reduce<SearchResult>(
    (found, set) => (typeof found === 'object' ? found : search(space, set)),
    'empty',
  );
  if (typeof point !== 'object') throw noSuchTraffic(claim);
  return asTyped(withFacts(flowOf(point), facts), claim);
}
