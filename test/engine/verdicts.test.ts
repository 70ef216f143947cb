import { diff, explain, verify } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { claimCase, flowCase, HOME_NET, inputOf, policyCase, textOf } from '../support/policy-cases';
import { label } from './driver/label';
import { scaled } from './scale';

const ask = (policy, flows) => label({ ...policy, homeNet: HOME_NET, rules: textOf(policy), flows });
const isReplayable = (flow) => typeof flow.protocol === 'string';

test('explain agrees with the engine on verdict, stage, sid, alerts and passes', async () => {
  const cases = fc.sample(
    fc.tuple(policyCase({ patterns: true }), fc.array(flowCase({ split: true }), { minLength: 60, maxLength: 60 })),
    scaled(50),
  );
  let compared = 0;
  const disagreements = await Promise.all(
    cases.map(async ([policy, all]) => {
      // How these default actions wait for a split request is AWS's own, and cannot be asked of the engine.
      const flows = all.filter((flow) => !(flow.tls?.split && /app_layer/.test(policy.defaultActions.join())));
      const labels = await ask(policy, flows);
      const { file, options } = inputOf(policy);
      compared += flows.length;
      return explain(file, flows, options).flatMap(({ verdict, stage, sid, alerts, passes, flow }, index) => {
        const [ours, engine] = [{ verdict, stage, sid, alerts, passes }, labels[index]].map((each) =>
          JSON.stringify(each),
        );
        return ours === engine
          ? []
          : `${policy.order} ${policy.defaultActions}\n${file.text}\n${JSON.stringify(flow)}\n${ours}\n${engine}`;
      });
    }),
  );
  process.stdout.write(`explain: ${compared} flows, ${disagreements.flat().length} disagreements\n`);
  expect(disagreements.flatMap((each) => each.slice(0, 1)).slice(0, 12)).toEqual([]);
});

test('the engine confirms every counterexample, and no flow breaks a proof', async () => {
  const probes = fc.array(flowCase(), { minLength: 150, maxLength: 150 });
  const cases = fc.sample(
    fc.tuple(policyCase({ patterns: true }), fc.array(claimCase, { minLength: 8, maxLength: 8 }), probes),
    scaled(25),
  );
  let compared = 0;
  await Promise.all(
    cases.map(async ([policy, claims, flows]) => {
      const { file, options } = inputOf(policy);
      const expectations = claims.flatMap(({ phrase, describes }) =>
        verify(file, [{ allows: phrase }, { blocks: phrase }], options).flatMap(
          ({ holds, expected, counterexample }) => {
            if (holds === true) return flows.filter(describes).map((flow) => ({ phrase, flow, verdict: expected }));
            const verdict = expected === 'allow' ? 'block' : 'allow';
            return holds === false && isReplayable(counterexample) ? [{ phrase, flow: counterexample, verdict }] : [];
          },
        ),
      );
      const labels = await ask(
        policy,
        expectations.map(({ flow }) => flow),
      );
      compared += labels.length;
      const wrong = expectations.filter(({ verdict }, index) => labels[index].verdict !== verdict);
      expect({ rules: file.text, wrong: wrong.slice(0, 3) }).toEqual({ rules: file.text, wrong: [] });
    }),
  );
  process.stdout.write(`verify: ${compared} flows\n`);
});

test('the engine confirms every example of a difference', async () => {
  let compared = 0;
  await Promise.all(
    fc.sample(fc.tuple(policyCase({ patterns: true }), policyCase()), scaled(15)).map(async ([before, other]) => {
      const after = { ...before, rules: other.rules };
      const { file, options } = inputOf(before);
      const changes = diff(file, inputOf(after).file, options).changes.filter(({ example }) => isReplayable(example));
      if (changes.length === 0) return;
      const [was, is] = await Promise.all(
        [before, after].map((policy) =>
          ask(
            policy,
            changes.map(({ example }) => example),
          ),
        ),
      );
      compared += changes.length;
      expect(
        changes.map((change, index) => ({ ...change, before: was[index].verdict, after: is[index].verdict })),
      ).toEqual(changes);
    }),
  );
  process.stdout.write(`diff: ${compared} flows\n`);
});
