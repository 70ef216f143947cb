import fc from 'fast-check';
import { parse } from 'yaml';
import { MEDIACONNECT_CHECKS } from '../../src/checks/mediaconnect';
import { decode, encode } from '../../src/files/encoding';
import { readSource } from '../../src/readers/read-source';
import { assertSound } from '../support/findings';
import { DESCRIPTIONS, DOMAINS, PLAN, RULES, SENTENCES, STATE, TEMPLATE, YAML_TEMPLATE } from '../support/inputs';
import { fuzz, mutatedJson, mutatedText } from '../support/mutate';

const OPTIONS = { order: 'strict', variables: { HOME_NET: '10.0.0.0/8' } } as const;

/** Samples of two resources each, so that most edits fall where they matter. */
const pairsOf = <T>(items: T[]) => items.map((item, index) => [item, items[(index + 1) % items.length]!]);

const TEMPLATES = pairsOf(Object.entries(TEMPLATE.Resources)).map((pair) => ({ Resources: Object.fromEntries(pair) }));
const MEDIA_TEMPLATES = MEDIACONNECT_CHECKS.map(({ good }) => parse((good as { text: string }).text));
const STATES = pairsOf(STATE.resources).map((resources) => ({ ...STATE, resources }));
const PLANS = PLAN.resource_changes.map((change, index) => ({
  ...PLAN,
  planned_values: { root_module: { resources: [PLAN.planned_values.root_module.resources[index]] } },
  resource_changes: [change],
  configuration: { root_module: { resources: [(PLAN.configuration.root_module as any).resources[index]] } },
}));

const longForm = (name: string) =>
  ([undefined, 'seq'] as const).map((collection) => ({
    tag: `!${name}`,
    collection,
    resolve: (value: any) => ({ [/^(Ref|Condition)$/.test(name) ? name : `Fn::${name}`]: value }),
  }));
const TAGS = [...new Set(YAML_TEMPLATE.match(/(?<=!)\w+/g))].flatMap(longForm);
const WITH_FUNCTIONS = parse(YAML_TEMPLATE, { customTags: TAGS as any });

test.each([
  ['rule files', 'a.rules', mutatedText(RULES)],
  ['sentence files', 'a.fw', mutatedText(SENTENCES, 'forward tcp to 10.0.0.0/8 except 10.1.0.0/16 port 22\ndrop ip\n')],
  ['domain lists', 'a.txt', mutatedText(DOMAINS)],
  ['JSON syntax', 'a.json', mutatedText(...DESCRIPTIONS.map((each) => JSON.stringify(each)))],
  ['YAML syntax', 'a.yaml', mutatedText(YAML_TEMPLATE)],
  ['templates', 'a.json', mutatedJson(...TEMPLATES)],
  ['MediaConnect templates', 'a.json', mutatedJson(...MEDIA_TEMPLATES)],
  ['intrinsic functions', 'a.json', mutatedJson(WITH_FUNCTIONS)],
  ['API messages', 'a.json', mutatedJson(...pairsOf(DESCRIPTIONS))],
  ['Terraform plans', 'a.json', mutatedJson(...PLANS)],
  ['Terraform state', 'a.json', mutatedJson(...STATES)],
])('broken %s give only findings, which point into the file', (_, file, texts) => {
  let read = 0;
  fuzz(texts, (text) => {
    assertSound(readSource({ text, file }, OPTIONS).diagnostics, file, text);
    read++;
  });
  expect(read).toBeGreaterThan(0);
});

test('any bytes that can be decoded are written back unchanged', () => {
  const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  fuzz(fc.tuple(mark, fc.uint8Array()), ([first, rest]) => {
    const bytes = Buffer.from([...first, ...rest]);
    const { text, encoding } = decode(bytes, 'file');
    expect(encode(text, encoding).toString('hex')).toBe(bytes.toString('hex'));
  });
});
