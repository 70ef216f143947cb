import { Filter, Validation } from 'cdk-rulekit/dsl';
import { runRecords } from 'cdk-rulekit/testing';

const rulesOf = (...texts: string[]) => ({
  filters: texts.filter((text) => !text.startsWith('when')).map((text) => Filter.parse(text)),
  validations: texts.filter((text) => text.startsWith('when')).map((text) => Validation.parse(text)),
});

test.each([
  ['a >= 2026-01-01', new Date('2026-01-01T00:00:00Z'), 'transferred'],
  ['a >= 2026-01-01', '2026-01-01T00:30:00+01:00', 'filtered'],
  ['a > 9', '10', 'transferred'],
  ['a = 9007199254740993', 9007199254740992n, 'filtered'],
  ['a > 9', null, 'filtered'],
  ['a != 9', null, 'unknown'],
  ['a > 9', 'many', 'unknown'],
  ['a between 1 and 2', 2, 'unknown'],
  ["a = '${Token[TOKEN.1]}'", 'x', 'unknown'],
  ["a.Name = 'x'", { Name: 'x' }, 'transferred'],
  ['when a.length is null then ignore', 'text', 'ignored'],
  ['when a is null then ignore', undefined, 'ignored'],
  ['when a is null then ignore', 0, 'transferred'],
  ['when a is zero then ignore', '0.0', 'ignored'],
  ['when a is negative then terminate', -1, 'terminates'],
  ['when a is not numeric then ignore', '1x', 'ignored'],
])('%s, with %p: %s', (text, a, verdict) => {
  expect(runRecords(rulesOf(text), [{ a }]).results[0]!.verdict).toBe(verdict);
});

test.each([Filter.parse('a = 1'), { filters: ['a = 1'] }])('%j is not taken for no rules at all', (subject) => {
  expect(() => runRecords(subject as any, [])).toThrow('{ filters, validations }');
});

test('a result names the condition, and a run that ends transfers nothing', () => {
  const rules = rulesOf('a > 1 and b = true', 'when a is negative then terminate');
  const good = { a: 2, b: true };
  expect(runRecords(rules, [good, { a: 2, b: false }])).toMatchObject({
    transferred: [good],
    terminated: false,
    results: [{}, { reason: 'b = true' }],
  });
  expect(runRecords(rulesOf('when a is negative then terminate'), [good, { a: -1 }])).toMatchObject({
    transferred: [],
    terminated: true,
  });
  expect(runRecords(rules, [{ a: -1, b: true }]).results[0]).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining('comes before'),
  });
});
