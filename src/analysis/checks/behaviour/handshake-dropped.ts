import { eachPolicy, type Evaluated } from '../../behaviour/each-policy';
import { actsOnHandshake, appsOf, clashesIn, nameOf, ordinaryRules, placed } from '../../behaviour/openings';
import { PlaceIndex, spotIn } from '../../behaviour/place-index';
import type { Check } from '../../check';
import { HANDSHAKE } from '../../semantics/conversation';
import { blocks, type PacketRule } from '../../semantics/rule';

const PASS = 'pass http any any -> any 80 (http.host; content:"example.com"; startswith; endswith; sid:1;)';

export const handshakeDropped: Check = {
  code: 'handshake-dropped',
  severity: 'warning',
  summary: 'A drop kills the TCP handshake of connections that a pass is meant to allow.',
  why: 'Order ranks only the rules that match the same packet. A name is not known until the request, so a drop that matches the SYN or the SYN-ACK acts first, wherever it stands.',
  bad: `${PASS}\ndrop tcp any any -> any any (flow:to_server; sid:2;)`,
  good: `${PASS}\ndrop tcp any any -> any any (flow:established,to_server; sid:2;)`,
  check: eachPolicy(function* (evaluated) {
    const clashes = clashesIn(evaluated, {
      effect: 'drop',
      stages: HANDSHAKE,
      victims: victimsIn(evaluated),
      matters: ({ victim, later, intended, total }) => (readsRequest(victim) ? total || (later && intended) : total && later),
    });
    for (const clash of clashes) {
      const { culprit, victim, stage } = clash;
      const overTcp = appsOf(victim).includes('dns');
      yield {
        ...placed(clash, 'is meant to allow it', 'drops every packet that no rule passes'),
        // Most DNS is UDP, which has no handshake to lose.
        severity: overTcp ? 'info' : undefined,
        message: `${culprit.name} drops the ${stage} of ${overTcp ? 'DNS over TCP' : 'connections'} that ${nameOf(victim)} is meant to allow`,
        help: helpFor(culprit, stage === 'synack'),
      };
    }
  }),
};

function readsRequest({ shape }: PacketRule): boolean {
  return shape.apps.some(({ name, negated }) => !negated && name !== 'unknown') || shape.needsPayload === true;
}

function victimsIn(evaluated: Evaluated): PacketRule[] {
  const drops = new PlaceIndex();
  for (const rule of ordinaryRules(evaluated)) if (blocks(rule) && actsOnHandshake(rule)) drops.add(rule);
  if (drops.rules.length === 0) return [];
  return evaluated.stateful.filter((rule) => {
    const { action, written, shape, header } = rule;
    if (action !== 'pass' || !written || shape.toServer === false) return false;
    if (readsRequest(rule)) return true;
    // Any other pass may be there for replies, and is a victim only if it loses everything, so one spot can clear it.
    const forRequests = shape.toServer === true || (header.sourcePort.any && !header.destinationPort.any);
    return forRequests && !rule.sentence && drops.at(spotIn(rule), () => {}).length > 0;
  });
}

function helpFor({ origin }: PacketRule, hitsReply: boolean): string {
  if (origin === 'default') {
    return "use aws:drop_established_app_layer_to_server, or pass the handshake both ways with a '<>' rule that has 'flow:not_established;'";
  }
  return hitsReply
    ? "add 'flow:to_server;' to the drop, so that it leaves replies alone"
    : "give the drop 'flow:established,to_server;' for TCP, or pass the handshake ahead of it with 'flow:not_established;'";
}
