import { diff, explain, lint, verify } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { simulate } from '../../support/packet-simulator';
import { claimCase, flowCase, inputOf, policyCase } from '../../support/policy-cases';

const numRuns = 150 * Number(process.env.PROPERTY_SCALE ?? 1);
const FLOWS = fc.sample(flowCase(), 1200);
const isReplayable = (flow) => typeof flow.protocol === 'string';

test('explain gives the verdict, stage and sid of a packet-by-packet simulation', () => {
  const flows = fc.array(flowCase(), { minLength: 20, maxLength: 20 });
  const check = (policy, some) => {
    const { file, options } = inputOf(policy);
    const outcome = ({ verdict, stage, sid }) => ({ verdict, stage, sid });
    expect(explain(file, some, options).map(outcome)).toEqual(some.map((flow) => outcome(simulate(policy, flow))));
  };
  fc.assert(fc.property(policyCase({ patterns: true }), flows, check), { numRuns });
});

test('a proved claim holds of every flow, and a counterexample is one', () => {
  const check = (policy, { phrase, describes }) => {
    const { file, options } = inputOf(policy);
    for (const { holds, expected, counterexample } of verify(file, [{ allows: phrase }, { blocks: phrase }], options)) {
      const breaks = (flow) => describes(flow) && simulate(policy, flow).verdict !== expected;
      if (holds === false && isReplayable(counterexample)) expect(breaks(counterexample)).toBe(true);
      // Neither a proof nor "unknown" is right when an ordinary flow refutes the claim.
      else expect(FLOWS.find(breaks)).toBeUndefined();
    }
  };
  fc.assert(fc.property(policyCase(), claimCase, check), { numRuns });
});

test('diff finds a change exactly when a flow shows one, and its examples change as it says', () => {
  const check = (policy, position, move) => {
    const rest = policy.rules.filter((_, index) => index !== position % policy.rules.length);
    const edited = {
      ...policy,
      rules: move || rest.length === 0 ? [...rest, policy.rules[position % policy.rules.length]] : rest,
    };
    const { equivalent, changes } = diff(inputOf(policy).file, inputOf(edited).file, inputOf(policy).options);
    const verdicts = (flow) => ({ before: simulate(policy, flow).verdict, after: simulate(edited, flow).verdict });
    for (const { example, before, after } of changes.filter((change) => isReplayable(change.example))) {
      expect(verdicts(example)).toEqual({ before, after });
    }
    const shown = FLOWS.map(verdicts).filter(({ before, after }) => before !== after);
    if (shown.length > 0) expect(equivalent).toBe(false);
    expect(changes.map(({ after }) => after)).toEqual(
      expect.arrayContaining([...new Set(shown.map(({ after }) => after))]),
    );
  };
  fc.assert(fc.property(policyCase(), fc.nat(), fc.boolean(), check), { numRuns });
});

test('a rule that is reported dead acts on no flow', () => {
  let reported = 0;
  const check = (policy) => {
    const { file, options } = inputOf(policy);
    const dead = lint(file, options).diagnostics.filter(({ code }) => /^(unreachable|redundant)-rule$/.test(code));
    const sids = dead.map(({ line }) => policy.rules[line - 1].sid);
    reported += sids.length;
    if (sids.length > 0) {
      expect(FLOWS.find((flow) => sids.some((sid) => simulate(policy, flow).acted.has(sid)))).toBeUndefined();
    }
  };
  fc.assert(fc.property(policyCase({ patterns: true }), check), { numRuns: 2 * numRuns });
  expect(reported).toBeGreaterThan(15);
});
