/** No property of a type that is read may be dropped in silence. */
import { withoutCoveredSchemaFindings } from '../../../src/linter/schema-findings';
import { Unknown } from '../../../src/model/field';
import { readSource } from '../../../src/readers/read-source';
import { ENTRIES, ITEMS } from '../../../src/readers/resources/schema/shape';
import { wholeNetworkOf } from '../../../src/services/vpc/whole-network';
import { attributesOf, holding, placesIn, REFERRERS, schemaOf, typesRead, type Schema } from './aws-schemas';
import { isInert } from './inert-properties';

const TYPES = typesRead().filter((type) => !isInert(type, []));

/** A VPC and a subnet stand beside the resource, because some types are read only as a part of a network. */
function modelOf(Type: string, Properties: unknown) {
  const Resources = {
    Vpc: { Type: 'AWS::EC2::VPC' },
    Subnet: { Type: 'AWS::EC2::Subnet' },
    Subject: { Type, Properties },
    Referrer: REFERRERS[Type],
    // What a database or a cache has, it has in the subnets of its group, which the samples name `any`.
    ...(/::(RDS|ElastiCache)::/.test(Type) && {
      Subnets: {
        Type: Type.includes('RDS') ? 'AWS::RDS::DBSubnetGroup' : 'AWS::ElastiCache::SubnetGroup',
        Properties: { DBSubnetGroupName: 'any', CacheSubnetGroupName: 'any', SubnetIds: [{ Ref: 'Subnet' }] },
      },
    }),
  };
  const text = JSON.stringify({ Resources }).replaceAll('{"Fn::ImportValue":"SubnetId"}', '{"Ref":"Subnet"}');
  const model = readSource({ file: 'stack.json', text });
  return { ...model, whole: wholeNetworkOf([model]).network };
}

/** The model as text, without its findings, its places, and the numbers that tell one reading from another. */
function contentOf(type: string, properties: unknown): string {
  const seen = new Set<unknown>();
  const text = JSON.stringify({ ...modelOf(type, properties), diagnostics: [] }, (key, value) => {
    // `linked` holds the whole text of the template, which any property changes.
    if (key === 'linked') return undefined;
    if (value instanceof Unknown) return value.name;
    if (value?.source?.text !== undefined && 'start' in value) {
      return value.keyword ? [value.keyword, value.value] : 'here';
    }
    if (key === 'target' && seen.has(value)) return 'link';
    seen.add(value);
    return typeof value === 'bigint' ? String(value) : value;
  });
  return text.replace(/\b\d+:(?=[=@A-Z"])|[.@]\d+(?=[}"])/g, '');
}

/** Values that differ in whatever way a reader may care about. */
function samplesOf({ type, constraints }: Schema): unknown[] {
  if (constraints.enum) return [undefined, ...constraints.enum.slice(0, 3)];
  if (type === 'boolean') return [undefined, true, false];
  if (type === 'integer' || type === 'number') return [undefined, 6, 17];
  return type === 'object' ? [undefined, {}] : [undefined, 'any', 'ipv4', '10.0.0.0/8', { Ref: 'Subnet' }];
}

/** A value with all of its properties, one of which is given. */
function filled(schema: Schema, steps: readonly string[] | undefined, value: unknown): unknown {
  if (steps?.length === 0) return value;
  const members = [...schema.children].map(([step, child]) => {
    return [step, filled(child, step === steps?.[0] ? steps.slice(1) : undefined, value)] as const;
  });
  if (members.length === 0) return samplesOf(schema)[1];
  const [step, only] = members[0]!;
  if (step === ITEMS) return only === undefined ? [] : [only];
  return step === ENTRIES ? { Name: only } : Object.fromEntries(members);
}

/** A property is modelled if its value changes the model, whether it stands alone or among all the others. */
function isModelled(type: string, steps: readonly string[], leaf: Schema): boolean {
  const schema = schemaOf(type);
  const [first, ...others] = samplesOf(leaf);
  // A fixed list may choose which of the other properties count, as an endpoint's type does.
  const choices = [...schema.children].flatMap(([name, { constraints }]) =>
    name === steps[0] ? [] : (constraints.enum ?? []).map((value) => ({ [name]: value })),
  );
  const changesModel = (build: typeof holding, choice: object = {}): boolean => {
    const content = (value: unknown) => contentOf(type, { ...(build(schema, steps, value) as object), ...choice });
    const without = content(first);
    return others.some((value) => content(value) !== without);
  };
  // An instance has interfaces only in a subnet, and an ICMP type counts only with its protocol.
  const needed = { SubnetId: 'subnet-1', Protocol: 1, CidrBlock: '10.0.0.0/8' };
  const beside = Object.entries(needed).filter(([name]) => schema.children.has(name) && name !== steps[0]);
  return (
    changesModel(holding) ||
    changesModel(filled) ||
    changesModel(holding, Object.fromEntries(beside)) ||
    choices.some((choice) => changesModel(filled, choice))
  );
}

test.each(TYPES)('each property of %s is modelled, or is listed in inert-properties.ts with its reason', (type) => {
  const attributes = attributesOf(type);
  const dropped = [...placesIn(schemaOf(type))]
    .filter(([steps, { children }]) => children.size === 0 && !isInert(type, steps))
    .filter(([steps]) => !attributes.some((name) => `${steps.join('.')}.`.startsWith(`${name}.`)))
    .filter(([steps, leaf]) => !isModelled(type, steps, leaf));
  expect(dropped.map(([steps]) => steps.join('.'))).toEqual([]);
});

test('a property that is read and then dropped does not count as modelled', () => {
  const type = 'AWS::NetworkFirewall::Firewall';
  const modelled = (name: string) => isModelled(type, [name], schemaOf(type).children.get(name)!);
  expect([modelled('DeleteProtection'), modelled('NoSourcePreservation')]).toEqual([false, true]);
});

test.each(TYPES)('a property that %s does not have is named', (type) => {
  const { diagnostics } = modelOf(type, filled(schemaOf(type), undefined, undefined));
  expect(diagnostics.filter(({ code, extent }) => code === 'unknown-property' && extent)).toEqual([]);
  const model = modelOf(type, { ...(filled(schemaOf(type), undefined, undefined) as object), Teleportation: true });
  const named = withoutCoveredSchemaFindings(model.diagnostics).filter(({ message }) =>
    message.includes('Teleportation'),
  );
  // Groups, ACLs and workloads are read only for the whole network, where an answer names the property instead.
  const isInAnswers = model.whole.some(({ unmodelled }) =>
    unmodelled?.some(({ cause }) => cause.includes('Teleportation')),
  );
  if (named.length > 0 || !isInAnswers) expect(named.map(({ code }) => code)).toEqual(['unknown-property']);
});
