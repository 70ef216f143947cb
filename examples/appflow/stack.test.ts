import { App } from 'aws-cdk-lib/core';
import { lint } from 'cdk-rulekit/analysis';
import type { OnScheduleFlow } from 'cdk-rulekit/appflow';
import { runRecords } from 'cdk-rulekit/testing';
import { annotations, expectValidTemplate, TEST_ENV } from '../../test/support/cdk';
import { salesStack } from './stack';

test.each([undefined, TEST_ENV])("the example draws no finding, and passes the CDK's validator (env: %j)", (env) => {
  const app = new App();
  const stack = salesStack(app, { env });
  expect(annotations(stack)).toEqual([]);
  expectValidTemplate(stack);
  expect(lint(app.outdir, { config: false })).toMatchObject({ diagnostics: [], summary: { files: 1, rules: 14 } });
});

test('only large, closed deals with a name reach the lake', () => {
  const deals = salesStack(new App()).node.findChild('Deals') as OnScheduleFlow;
  const deal = { Name: 'Renewal', StageName: 'Closed Won', Amount: 5000 };
  const { results } = runRecords(deals, [deal, { ...deal, Amount: 999 }, { ...deal, Name: null }]);
  expect(results.map(({ verdict }) => verdict)).toEqual(['transferred', 'filtered', 'ignored']);
});

test('logical IDs and generated names stay as they were released', () => {
  const app = new App();
  salesStack(app);
  const { Resources } = app.synth().getStackByName('Sales').template;
  const names = Object.entries<{ Properties?: Record<string, string> }>(Resources).map(([id, { Properties: p = {} }]) =>
    `${id} ${p.FlowName ?? p.ConnectorProfileName ?? ''}`.trim(),
  );
  expect(names).toEqual([
    'Lake5F1B88EA',
    'LakePolicy7B545488',
    'Database',
    'Salesforce42B91B96 Sales-Salesforce-e06f649e41',
    'DealsAD1F8917 Sales-Deals-8d305668db',
    'DealsCatalogRoleD442676E',
    'DealsCatalogRoleDefaultPolicyE842ECE2',
    'DealsStartTime12D29EB1',
    'DealsDeactivatedE35E8D1F',
    'RulekitAppFlowStartTimeServiceRole4968D999',
    'RulekitAppFlowStartTime95D20487',
    'Alerts91F83244',
    'AlertsPolicy425C338D',
    'Scores40F397BD Sales-Scores-be297cfbd1',
  ]);
});
