import fc from 'fast-check';
import { readSubject } from '../../../src/analysis/questions';
import { RuleMatcher } from '../../../src/prover/firewall/matching';
import { blockedBy } from '../../../src/prover/firewall/run';
import { wholeRequests } from '../../../src/prover/firewall/traffic';
import { compare } from '../../../src/prover/questions/diff';
import { claimOf } from '../../../src/prover/questions/subject';
import { verifyClaim } from '../../../src/prover/questions/verify';
import { Space } from '../../../src/prover/traffic/space';
import { search } from '../../../src/prover/traffic/witness';
import { simulate } from '../../support/packet-simulator';
import { claimCase, flowCase, inputOf, policyCase, ruleCase } from '../../support/policy-cases';

const numRuns = 60 * Number(process.env.PROPERTY_SCALE ?? 1);
const FLOWS = fc.sample(flowCase(), 600);
const CONFINED = { firstTry: 0, changesTaken: 0 };
const UNCONFINED = { firstTry: Infinity };
const isReplayable = (flow) => typeof flow.protocol === 'string';
const opens = ({ stage }) => !['syn', 'synack', 'ack'].includes(stage);

/** A policy in which many rules ask about a name, which are the ones that get left out. */
const policies = fc
  .tuple(
    policyCase(),
    fc.array(
      fc.tuple(
        ruleCase().filter(({ name }) => name),
        fc.nat(9),
      ),
      { minLength: 2, maxLength: 5 },
    ),
  )
  .map(([policy, named]) => ({
    ...policy,
    rules: named.reduce(
      (rules, [rule, at], index) => rules.toSpliced(at, 0, { ...rule, sid: 10 + index }),
      policy.rules,
    ),
  }));

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('remove', 'move', 'invert')), {
  minLength: 1,
  maxLength: 3,
});

function edited(policy, changes) {
  const rules = [...policy.rules];
  for (const [from, to, how] of changes) {
    const at = from % rules.length;
    const [rule] = rules.splice(at, 1);
    if (how === 'move' || rules.length === 0) rules.splice(to % (rules.length + 1), 0, rule);
    else if (how === 'invert') rules.splice(at, 0, { ...rule, action: rule.action === 'pass' ? 'drop' : 'pass' });
  }
  return { ...policy, rules };
}

/** The rules with the given sids get an option outside the model. */
function subjectOf(policy, doubted = []) {
  const { file, options } = inputOf(policy);
  const text = file.text.replace(/sid:(\d+);/g, (all, sid) =>
    doubted.includes(+sid) ? `threshold:type threshold,track by_src,count 2,seconds ${sid}; ${all}` : all,
  );
  return readSubject({ ...file, text }, options);
}

/** Compares two policies by running every rule of each on every connection. */
function equivalenceOf(before, after) {
  const space = new Space({ budget: Infinity, comparing: true });
  const [a, b] = [before, after].map(({ pipeline }) =>
    blockedBy(pipeline, new RuleMatcher(space, wholeRequests(space))),
  );
  const sets = [space.minus(a, b), space.minus(b, a)];
  if (sets.some((set) => typeof search(space, space.surely(set)) === 'object')) return false;
  return sets.every((set) => search(space, set) === 'empty') || 'unknown';
}

const someSids = fc.oneof(fc.constant([]), fc.array(fc.integer({ min: 1, max: 12 }), { maxLength: 4 }));

test('verify answers alike with few rules and with all, and as the simulator does', () => {
  const check = (policy, doubted, { phrase, describes }) => {
    const subject = subjectOf(policy, doubted);
    for (const expected of ['allow', 'block'] as const) {
      const { holds, counterexample } = verifyClaim(subject, claimOf(phrase), expected, CONFINED);
      expect(holds).toBe(verifyClaim(subject, claimOf(phrase), expected, UNCONFINED).holds);
      // The simulator takes the option to match, which is one of the ways that it can turn out.
      const breaks = (flow) => describes(flow) && simulate(policy, flow).verdict !== expected;
      if (holds === true) expect(FLOWS.find(breaks)).toBeUndefined();
      if (holds === false && isReplayable(counterexample)) expect(breaks(counterexample)).toBe(true);
    }
  };
  fc.assert(fc.property(policies, someSids, claimCase, check), { numRuns });
});

test('diff answers alike with few rules and with all, and as the simulator does', () => {
  const seen = new Set();
  const check = (policy, changes, doubted) => {
    const other = edited(policy, changes);
    const [before, after] = [subjectOf(policy, doubted), subjectOf(other, doubted)];
    const fates = (flow) => [simulate(policy, flow), simulate(other, flow)];
    const isOpened = ([was, is]) => !opens(was) && is.verdict === 'block' && opens(is);
    const [equivalent, sampled] = [equivalenceOf(before, after), FLOWS.map(fates)];
    for (const thresholds of [CONFINED, UNCONFINED]) {
      const difference = compare(before, after, thresholds);
      expect(difference.equivalent).toBe(equivalent);
      for (const change of difference.changes.filter(({ example }) => isReplayable(example))) {
        expect(fates(change.example).map(({ verdict }) => verdict)).toEqual([change.before, change.after]);
        expect([...change.rules.before, ...change.rules.after].some(({ changed }) => changed)).toBe(true);
      }
      for (const { example } of difference.handshakes) expect(isOpened(fates(example))).toBe(true);
      if (equivalent === true) expect(sampled.find(([was, is]) => was.verdict !== is.verdict)).toBeUndefined();
      if (doubted.length === 0 && sampled.some(isOpened)) expect(difference.handshakes).not.toEqual([]);
      seen.add(difference.equivalent).add(difference.handshakes.length > 0 ? 'opened' : 'shut');
    }
  };
  fc.assert(fc.property(policies, edits, someSids, check), { numRuns });
  expect([...seen]).toEqual(expect.arrayContaining([true, false, 'opened']));
});
