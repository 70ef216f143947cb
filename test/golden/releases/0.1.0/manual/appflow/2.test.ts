import { Filter, Validation } from 'cdk-rulekit/dsl';
import { runRecords } from 'cdk-rulekit/testing';

test('small and nameless deals stay behind', () => {
  const rules = {
    filters: [Filter.parse('Amount >= 1000')],
    validations: [Validation.parse('when Name is null then ignore')],
  };
  const { results } = runRecords(rules, [{ Name: 'A', Amount: 1000 }, { Name: 'B', Amount: 999 }, { Amount: 5000 }]);
  expect(results.map(({ verdict }) => verdict)).toEqual(['transferred', 'filtered', 'ignored']);
});
