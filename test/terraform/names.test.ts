/** Holds the names of the attributes that are read to the provider's own schema. */
import { declareResources, isReadType } from '../../src/readers/terraform/declare';
import { startTerraform } from './driver';

/** These are in the documents of later releases of the provider than the one that is tested. */
const NEWER = ['nat_gateway_create_mapping', 'route53_resolved_ip_validation'];

const span = { source: { text: '' }, start: 0, end: 0 };

test('each attribute that is read is one that the provider has', async () => {
  const terraform = await startTerraform();
  const schemas = await terraform.schemas().finally(() => terraform.stop());
  const [asked, found] = [new Set<string>(), new Set<string>()];

  function objectOf(entries: [string, object][]) {
    const members = new Map(entries.map(([name, node]) => [name, { keySpan: span, node }]));
    const get = members.get.bind(members);
    members.get = (name) => {
      (members.has(name) ? found : asked).add(name);
      return get(name);
    };
    return { kind: 'object', members, span };
  }
  const listOf = (item) => ({ kind: 'array', items: [item], span });
  function valueOf(type) {
    if (!Array.isArray(type)) return { kind: 'scalar', text: '6', span };
    if (type[0] === 'object') return objectOf(Object.entries(type[1]).map(([name, each]) => [name, valueOf(each)]));
    return type[0] === 'map' ? objectOf([]) : listOf(valueOf(type[1]));
  }
  const blockOf = ({ attributes = {}, block_types = {} }) =>
    objectOf([
      ...Object.entries<any>(attributes).map(([name, { type }]): [string, object] => [name, valueOf(type)]),
      ...Object.entries<any>(block_types).map(([name, { block }]): [string, object] => [name, listOf(blockOf(block))]),
    ]);

  for (const type of Object.keys(schemas).filter(isReadType)) {
    const resource: any = { id: `${type}.a`, type, span, values: () => blockOf(schemas[type].block) };
    for (const declaration of declareResources([resource], [])) declaration.properties();
  }
  // Types that are alike share a mapping, so a name need only be that of one of them.
  expect([...asked].filter((name) => !found.has(name)).sort()).toEqual(NEWER);
  expect(found.size).toBeGreaterThan(200);
}, 120_000);
