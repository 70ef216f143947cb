/** What the provider sends to the service is what a configuration means. Its plan and state must say the same. */
import { explain, lint } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { scaled } from '../engine/scale';
import { flowCase } from '../support/policy-cases';
import { configurationCase, filesOf } from './configurations';
import { startTerraform } from './driver';

const BATCH = 40;
const FLOWS = fc.sample(flowCase(), 50);

/** Each document, cut down to one module so that every finding belongs to one policy. */
function documentsOf({ plan, shownState, state, received }, name) {
  const isOurs = (address) => `${address}.`.startsWith(`module.${name}.`);
  const values = ({ root_module }) => ({
    root_module: { child_modules: root_module.child_modules.filter(({ address }) => isOurs(address)) },
  });
  const { configuration, resource_changes, planned_values } = plan;
  return {
    received: received.filter((item) => JSON.stringify(item).includes(`/${name}-`)),
    plan: {
      format_version: plan.format_version,
      terraform_version: plan.terraform_version,
      planned_values: values(planned_values),
      resource_changes: resource_changes.filter(({ address }) => isOurs(address)),
      configuration: { root_module: { module_calls: { [name]: configuration.root_module.module_calls[name] } } },
    },
    shownState: { ...shownState, values: values(shownState.values) },
    state: { ...state, resources: state.resources.filter(({ module }) => isOurs(module)) },
  };
}

const SAME_FAULT = {
  // Which of these a dead rule draws depends on the first rule that takes its traffic, which may be hidden.
  'redundant-rule': 'dead rule',
  'unreachable-rule': 'dead rule',
  // The provider empties a group that moves from `rules` to `rule_group`, and state shows an empty source as none.
  'empty-rule-group': 'no rules',
  'rules-source-count': 'no rules',
};

const inputOf = (document) => ({ file: 'input.json', text: JSON.stringify(document, null, 1) });

const findingsFor = (document) =>
  lint(inputOf(document), { config: false })
    .diagnostics.filter(({ severity }) => severity !== 'info')
    .map(({ severity, code }) => SAME_FAULT[code] ?? `${severity} ${code}`);

const answersFor = (document) => ({
  findings: findingsFor(document),
  verdicts: explain(inputOf(document), FLOWS, { config: false }).map(({ verdict }) => verdict),
});

/** For each document of one policy, where its answers depart from those for what the service received. */
function compare({ received, ...documents }, hiding) {
  const truth = answersFor(received);
  // A group whose policy is hidden is checked alone, as a file of rules would be.
  const alone = received.filter(({ RuleGroup }) => RuleGroup).flatMap(findingsFor);
  return Object.entries(documents).map(([kind, document]) => {
    const { findings, verdicts } = answersFor(document);
    // Only a plan, or a value marked as sensitive, may leave something open.
    const isWhole = kind !== 'plan' && hiding === Infinity;
    const allowed = [...truth.findings, ...(isWhole ? [] : alone)];
    const extra = findings.filter((finding) => !allowed.includes(finding));
    // A warning may rest on where a hidden address is likely to lie. An error or a verdict may not.
    const isGuess = (finding) => !isWhole && finding.startsWith('warning');
    const wrong = [
      ...extra.filter((finding) => !isGuess(finding)).map((each) => `false ${each}`),
      ...truth.findings.filter((finding) => isWhole && !findings.includes(finding)).map((each) => `no ${each}`),
      ...verdicts.flatMap((verdict, at) =>
        verdict === truth.verdicts[at] || (verdict === 'unknown' && !isWhole)
          ? []
          : `${verdict} for ${JSON.stringify(FLOWS[at])}`,
      ),
    ];
    return { kind, wrong, verdicts, guessedWrong: extra.some(isGuess) };
  });
}

test('plans and states give the verdicts and findings of what the provider sends', async () => {
  const faults: string[] = [];
  const counts = { policies: 0, verdicts: 0, unknown: 0, wrongGuesses: 0 };
  const configurations = fc.sample(configurationCase, scaled(1) * 2 * BATCH);
  while (configurations.length > 0) {
    const terraform = await startTerraform();
    try {
      // The second round plans changes to what exists: updates, replacements and removals.
      for (const round of [0, 1]) {
        const batch = configurations.splice(0, BATCH);
        const files = filesOf(batch, round);
        const deployed = await terraform.deploy(files);
        batch.forEach(({ hiding }, index) => {
          counts.policies++;
          for (const { kind, wrong, verdicts, guessedWrong } of compare(documentsOf(deployed, `c${index}`), hiding)) {
            counts.wrongGuesses += Number(guessedWrong);
            counts.verdicts += verdicts.length;
            counts.unknown += verdicts.filter((verdict) => verdict === 'unknown').length;
            if (wrong.length > 0) faults.push(`${kind}, round ${round}: ${wrong[0]}\n${files[`c${index}/main.tf`]}`);
          }
        });
      }
    } finally {
      terraform.stop();
    }
  }
  process.stdout.write(`terraform: ${JSON.stringify(counts)}, ${faults.length} faults\n`);
  expect(faults.slice(0, 3)).toEqual([]);
  expect(counts.unknown).toBeLessThan(counts.verdicts / 2);
  expect(counts.wrongGuesses).toBeLessThan(counts.policies / 20);
});
