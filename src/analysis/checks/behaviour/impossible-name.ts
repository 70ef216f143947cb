import { eachPolicy } from '../../behaviour/each-policy';
import type { Check } from '../../check';

const rule = (name: string): string =>
  `drop http any any -> any 80 (flow:to_server; http.host; dotprefix; content:"${name}"; endswith; sid:1;)`;

export const impossibleName: Check = {
  code: 'impossible-name',
  severity: 'warning',
  summary: 'A rule asks for a host name that no request can have.',
  why: "After 'dotprefix' every name starts with a dot, and the engine no longer refuses capitals on 'http.host', which it puts in lower case.",
  bad: rule('.Example.net'),
  good: rule('.example.net'),
  check: eachPolicy(function* ({ stateful }) {
    for (const { origin, conditions, name, span } of stateful) {
      const isImpossible = conditions.some(
        ({ field, negated, anyOf }) => field === 'host' && !negated && anyOf.length === 0,
      );
      if (origin !== 'written' || !isImpossible) continue;
      yield {
        span,
        message: `${name} never matches, because no name fits its content`,
        help: "write a Host in lower case, and after 'dotprefix' begin a content that has 'startswith' with a dot",
      };
    }
  }),
};
