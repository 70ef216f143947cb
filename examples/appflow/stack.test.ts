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
