import type { Finding } from '../../base/diagnostic';
import type { Model } from '../../model/model';
import { mayBeUnclean } from '../../prover/questions/assumptions';
import { networkPartOf } from '../../prover/questions/expectations';
import { describeReason } from '../../prover/questions/narrate';
import { exampleAmong, type Reason } from '../../prover/questions/reasons';
import { NoSuchTraffic } from '../../prover/questions/subject';
import type { Check } from '../check';
import { answersIn, type Answer } from './answers';

const RULES = 'raw drop ip any any -> any any (geoip:dst,KP; flow:to_server; sid:1;)';

export const expectationUnknown: Check = {
  code: 'expectation-unknown',
  severity: 'warning',
  summary: "An 'expect' line is neither proved nor refuted.",
  why: 'It depends on something that cannot be seen offline, so it guarantees nothing yet. In a file with no rules it is an info, because such a file is for `rulekit verify --claims`.',
  bad: { file: 'egress.fw', text: `${RULES}\nexpect allow tcp to any port 443` },
  good: { file: 'egress.fw', text: `${RULES}\nexpect allow tcp to any port 443 if clean` },
  check: (model, context) => [...answersIn(model, context).flatMap(doubtOf), ...withoutPolicy(model)],
};

const CAUSES_SHOWN = 3;

function doubtOf({ expectation, outcome }: Answer): Finding | [] {
  if (outcome instanceof NoSuchTraffic || outcome.holds !== 'unknown') return [];
  const { span, claim } = expectation;
  const networkPart = networkPartOf(expectation);
  if (networkPart) {
    const help = "check it with 'rulekit verify --network', or write addresses and 'allow' or 'block'";
    return { span, message: `the expectation is not checked: ${networkPart}`, help };
  }
  const example = exampleAmong(outcome.reasons);
  const causes = outcome.reasons.filter((reason) => reason !== example?.reason);
  const told = causes.slice(0, CAUSES_SHOWN).map(describeReason).join('; ');
  return {
    span,
    message: `the expectation is not proved${example?.isLikely ? ', and is very likely false' : ''}: ${told}`,
    example: example?.phrase,
    help: remediesFor(causes, claim.ifClean !== undefined).join(', and '),
  };
}

function remediesFor(causes: readonly Reason[], isClean: boolean): string[] {
  const remedies = [
    ...(causes.some(({ message }) => message.includes('the value of '))
      ? ["give the value, with 'let', a rule variable or --var"]
      : []),
    ...(!isClean && mayBeUnclean(causes)
      ? ["end the line with 'if clean' to ask about traffic that no managed group, country or category blocks"]
      : []),
  ];
  return remedies.length > 0
    ? remedies
    : ["leave the traffic in doubt out with 'unless', or decide it by an earlier rule"];
}

/** One finding speaks for all the lines of a file of claims. */
function withoutPolicy({ expectations }: Model): Finding[] {
  const first = expectations.find(({ owner }) => owner === undefined);
  if (!first) return [];
  const message = 'the file has no rules, so its expectations are not checked';
  const help = expectations.some(networkPartOf)
    ? "name their network: 'rulekit verify PATH --network --claims FILE'"
    : "name their policy: 'rulekit verify PATH --claims FILE'";
  return [{ span: first.span, severity: 'info', message, help }];
}
