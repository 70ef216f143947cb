import { optionOf } from '../../../dsl/model/stateful-rule';
import { eachPolicy } from '../../behaviour/each-policy';
import { intended, lintSpace } from '../../behaviour/examples';
import { exampleIn } from '../../semantics/likely-example';
import { ordinaryRules } from '../../behaviour/openings';
import type { Check } from '../../check';
import { kindsWhere, PROTOCOL } from '../../semantics/conversation';
import { holds } from '../../semantics/diagram';
import { Matcher } from '../../semantics/matching';
import { blocks, shapeOf } from '../../semantics/rule';
import { firstDecision } from '../../semantics/run';

const rule = (flow: string): string => `drop udp any any -> any 514 (flow:${flow}; sid:1;)`;

const UDP = kindsWhere(({ protocol }) => protocol === PROTOCOL.udp);
const MOST_FINDINGS = 200;

export const udpEstablished: Check = {
  code: 'udp-established',
  severity: 'warning',
  summary: "A drop with 'flow:established' lets UDP requests through.",
  why: 'UDP counts as established only after a reply, so the first datagram, and all one-way traffic, escapes the rule.',
  bad: rule('established,to_server'),
  good: rule('to_server'),
  check: eachPolicy(function* (evaluated) {
    const suspects = evaluated.stateful
      .filter(({ shape, origin }) => origin === 'written' && shape.state === 'established' && shape.toServer !== false)
      .filter(
        (each) =>
          blocks(each) &&
          holds(each.shape.protocols, PROTOCOL.udp) &&
          each.shape.apps.every(({ name }) => name === 'dns'),
      )
      .slice(0, MOST_FINDINGS);
    if (suspects.length === 0) return;
    const space = lintSpace();
    const udp = new Matcher(space, space.where('kind', UDP));
    const meant = suspects.map((each) => {
      const unconditional = { ...each, doubt: undefined, shape: shapeOf({ ...each.shape, state: undefined }) };
      return intended(space, udp.matches(unconditional, 'request'), each);
    });
    // A first datagram that another rule drops, or passes on purpose, has not escaped.
    const decided = firstDecision(ordinaryRules(evaluated), 'request', new Matcher(space, space.firstOf(meant)));
    for (const [index, each] of suspects.entries()) {
      const example = exampleIn(space, space.minus(meant[index]!, decided));
      if (!example) continue;
      yield {
        span: optionOf(each.written!, 'flow') ?? each.span,
        message: `${each.name} lets UDP requests through, because UDP is not established until a reply has come`,
        help:
          each.written!.protocol.value === 'ip'
            ? "add a 'drop udp' rule with 'flow:to_server;' alone"
            : "leave out 'established'",
        example,
      };
    }
  }),
};
