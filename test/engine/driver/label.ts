import { captureOf, type Packet, packetsOf } from './capture';
import type { Case, Label, RuleId } from './case';
import { type Signature, signaturesOf } from './ordering';
import { type EngineEvent, inTurn, runSuricata } from './suricata';

/**
 * What real Suricata does to each flow of a case. Call it for many cases at once: two engines run at a time.
 * Starting one is most of the cost, so give each case many flows. Rejects if the engine refuses a rule.
 */
export function label(testCase: Case): Promise<Label[]> {
  return inTurn(async () => {
    const { flows, defaultActions = [] } = testCase;
    if (defaultActions.some((name) => name.includes('app_layer')) && flows.some(({ tls }) => tls?.split)) {
      throw new Error('how the application-layer defaults wait for a split request is not emulated');
    }
    const signatures = signaturesOf(testCase);
    const packets = packetsOf(flows);
    // A rate filter lets its rule's first match go by, so the traffic is replayed until a round has no such match.
    const filters = signatures.filter(({ filteredTo }) => filteredTo).length;
    for (const rounds of [Math.min(2, filters + 1), filters + 1]) {
      const events = await runSuricata(testCase, signatures, captureOf(packets, rounds));
      const labels = readLastRound(events, signatures, packets, (rounds - 1) * packets.length);
      if (labels) return flows.map((_, index) => labels.get(index) ?? allowed());
    }
    throw new Error(`the rate filters never all took effect for\n${testCase.rules}`);
  });
}

function allowed(): Label {
  return { verdict: 'allow', stage: null, sid: null, alerts: [], passes: [] };
}

/** The labels by flow. Undefined if a rule matched without the action that its filter should give it. */
function readLastRound(
  events: readonly EngineEvent[],
  signatures: readonly Signature[],
  packets: readonly Packet[],
  earlierPackets: number,
): Map<number, Label> | undefined {
  const bySid = new Map(signatures.map((signature) => [signature.sid, signature]));
  const rank = (event: EngineEvent): number => 2 * event.pcap_cnt! + (event.event_type === 'drop' ? 1 : 0);
  const labels = new Map<number, Label>();
  for (const event of events
    .filter(({ pcap_cnt = 0 }) => pcap_cnt > earlierPackets)
    .sort((a, b) => rank(a) - rank(b))) {
    const { flow, stage } = packets[event.pcap_cnt! - earlierPackets - 1];
    const sofar = labels.get(flow) ?? allowed();
    // On a real network, the packets after a dropped one would not be sent.
    if (sofar.verdict === 'block') continue;
    if (!event.alert) throw new Error(`no rule dropped the ${stage} of flow ${flow}: ${event.drop?.reason}`);
    const { rule, filteredTo } = bySid.get(event.alert.signature_id)!;
    if (event.event_type === 'drop') {
      labels.set(flow, { ...sofar, verdict: 'block', stage, sid: rule.id });
      continue;
    }
    if (filteredTo && event.alert.action === 'allowed') return undefined;
    const noted = (ids: readonly RuleId[], wanted: boolean): readonly RuleId[] =>
      wanted && !ids.includes(rule.id) ? [...ids, rule.id] : ids;
    labels.set(flow, {
      ...sofar,
      alerts: noted(sofar.alerts, rule.logs),
      passes: noted(sofar.passes, rule.action === 'pass'),
    });
  }
  return labels;
}
