/** Each fixed list, pattern, length, range and count of the schemas is broken once, and must be found. */
import { findingsIn } from '../../../src/linter/pipeline';
import { readSource } from '../../../src/readers/read-source';
import { DIFFERENCES } from '../../../src/readers/resources/schema/differences';
import { shapeOfType, type Constraints } from '../../../src/readers/resources/schema/shape';
import { attributesOf, holding, placesIn, schemaOf, typesLinted } from './aws-schemas';
import { isInert } from './inert-properties';

const TYPES = typesLinted().filter((type) => !isInert(type, []));
const ODD_TEXTS = ['?', '', ' ', 'a\nb', 'a'];

const unknowns = (count: number) => Array.from({ length: count }, (_, index) => ({ 'Fn::ImportValue': `v${index}` }));

/** A value that breaks each constraint that some value can break. */
function breaking(constraints: Constraints): [keyof Constraints, unknown][] {
  const { pattern, keyPattern, minLength, maxLength, minimum, maximum, minItems, maxItems, uniqueItems } = constraints;
  const outside = (expression: string) =>
    ODD_TEXTS.find((text) => !new RegExp(expression, expression.includes('\\p{') ? 'u' : '').test(text));
  const values: Record<keyof Constraints, unknown> = {
    enum: constraints.enum && 'Nonesuch',
    pattern: pattern && outside(pattern),
    keyPattern: keyPattern && { [outside(keyPattern)!]: unknowns(1)[0] },
    minLength: minLength && 'a'.repeat(minLength - 1),
    maxLength: maxLength && 'a'.repeat(maxLength + 1),
    minimum: minimum === undefined ? undefined : minimum - 1,
    maximum: maximum === undefined ? undefined : maximum + 1,
    minItems: minItems && unknowns(minItems - 1),
    maxItems: maxItems && unknowns(maxItems + 1),
    uniqueItems: uniqueItems && [...unknowns(1), ...unknowns(1)],
  };
  return Object.entries(values).filter(([, value]) => value !== undefined) as [keyof Constraints, unknown][];
}

function modelWith(Type: string, Properties: unknown) {
  const Resources = {
    Vpc: { Type: 'AWS::EC2::VPC', Properties: { CidrBlock: '10.0.0.0/16' } },
    Subject: { Type, Properties },
  };
  return readSource({ file: 'stack.json', text: JSON.stringify({ Resources }) });
}

test.each(TYPES)('a value that the schema of %s refuses is an error, unless the service is known to differ', (type) => {
  const schema = schemaOf(type);
  const errorsWith = (steps: readonly string[], value: unknown) =>
    modelWith(type, holding(schema, steps, value))
      .diagnostics.filter(({ code }) => code === 'outside-schema')
      .map(({ message }) => message);
  const missed: string[] = [];
  for (const [steps, { constraints }] of placesIn(schema)) {
    const isHeld = steps.reduce((shape, step) => shape?.children.get(step), shapeOfType(type));
    const isOpen =
      attributesOf(type).includes(steps[0]!) ||
      (isInert(type, steps) && !Object.keys(isHeld?.constraints ?? {}).length);
    const cases = isOpen ? [] : breaking(constraints);
    for (const [constraint, value] of cases) {
      const place = `${type} ${steps.join('.')}`;
      if (
        DIFFERENCES.some((each) => !each.apiOnly && each.place.test(place) && each.constraints.includes(constraint))
      ) {
        continue;
      }
      if (errorsWith(steps, value).length === 0) missed.push(`${place} ${constraint}`);
    }
  }
  expect(missed).toEqual([]);
});

test.each(TYPES)('each value in a fixed list of %s is taken', (type) => {
  const schema = schemaOf(type);
  const refused = [...placesIn(schema)].flatMap(([steps, { constraints }]) =>
    // Every connector has the same long list of operators, which the tests of AppFlow's tasks go through.
    (steps.includes('ConnectorOperator') || isInert(type, steps) ? [] : (constraints.enum ?? [])).flatMap((value) =>
      findingsIn(modelWith(type, holding(schema, steps, value)))
        .filter(({ code }) =>
          ['outside-schema', 'unknown-value', 'unknown-media-value', 'invalid-flow-setting'].includes(code),
        )
        .map(({ message }) => `${steps.join('.')}: ${message}`),
    ),
  );
  expect(refused).toEqual([]);
});
