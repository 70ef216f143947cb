import { ALL_CHECKS } from '../../src/checks/registry';
import { runChecks } from '../../src/linter/run-checks';
import { TEMPLATE } from '../support/inputs';
import { slotsIn } from '../support/mutate';
import { read } from './reading';

const SURROUNDINGS = {
  Parameters: { Open: { Type: 'String', Default: 'nonsense' } },
  Conditions: { Maybe: { 'Fn::Equals': [{ Ref: 'Open' }, 'x'] } },
};

const errorsIn = (template: object) =>
  runChecks(read(JSON.stringify({ ...SURROUNDINGS, ...template })), ALL_CHECKS, { target: 'aws' })
    .filter(({ severity }) => severity === 'error')
    .map(({ code, message }) => `${code}: ${message}`);

test.each<[string, (value: unknown) => unknown]>([
  ['a parameter', () => ({ Ref: 'Open' })],
  ['a conditional value', (value) => ({ 'Fn::If': ['Maybe', value, { Ref: 'AWS::NoValue' }] })],
  ['a string with a substitution', (value) => (typeof value === 'string' ? { 'Fn::Sub': `\${Open}${value}` } : value)],
])('no check finds an error when any one value of a sound template becomes %s', (_, hide) => {
  const template = structuredClone(TEMPLATE);
  const slots = Object.values(template.Resources).flatMap(({ Properties }) => slotsIn(Properties));
  const errors = slots.flatMap(([holder, key]) => {
    const value = holder[key];
    holder[key] = hide(value);
    const found = errorsIn(template);
    holder[key] = value;
    return found.map((error) => `${key}: ${error}`);
  });
  expect(slots.length).toBeGreaterThan(100);
  expect(errors).toEqual([]);
});
