import fc from 'fast-check';
import { parse } from 'yaml';
import { outermost } from '../../src/base/source';
import { loaderOf } from '../../src/readers/loader';
import { readTogether } from '../../src/readers/read-source';
import { ACCELERATOR, NETWORK_CONFIG } from '../support/accelerator';
import { fuzz, mutatedJson, mutatedText } from '../support/mutate';

const CONFIG = 'network-config.yaml';
const FIREWALL = NETWORK_CONFIG.slice(
  NETWORK_CONFIG.indexOf('centralNetworkServices'),
  NETWORK_CONFIG.indexOf('\nvpcs'),
);
const SMALL = {
  ...ACCELERATOR,
  [CONFIG]: FIREWALL.replaceAll('*REGION', 'eu-west-1').replace(/firewalls:[^]*?policies:/, 'policies:'),
};
const BLOCKS =
  'vpcs: [{{#each Inside}}{name: "{{~this}}"},{{/each}}] {{! note }}\n{{#if Stored}}a: {{{Prefix}}}{{else}}b{{/if}}\n';

/** Samples of one part each, so that most edits fall where they matter. */
const { vpcs, transitGateways, centralNetworkServices } = parse(
  NETWORK_CONFIG.replace(/\{\{ (\w+) \}\}/g, '$1').replace(/.*!include.*\n/, ''),
);
const PARTS = [{ transitGateways, vpcs: [vpcs[1]] }, { vpcs: [vpcs[0]] }, { centralNetworkServices }];

const inFile = (file: string, texts: fc.Arbitrary<string>) => texts.map((text) => ({ [file]: text }));

test.each([
  ['files', fc.oneof(...Object.entries(SMALL).map(([file, text]) => inFile(file, mutatedText(text))))],
  ['Handlebars blocks', inFile(CONFIG, mutatedText(BLOCKS))],
  ['values', inFile(CONFIG, mutatedJson(...PARTS))],
])('broken %s give only findings, which point into the files', (_, edits) => {
  let read = 0;
  fuzz(edits, (edit) => {
    const texts = Object.entries({ ...SMALL, ...edit }).map(([file, text]) => ({ file, text }));
    const [model] = readTogether([
      { source: { file: '.', text: '' }, kind: 'accelerator', options: {}, loader: loaderOf(texts) },
    ]);
    for (const { span } of model!.diagnostics) {
      const { source, start, end } = outermost(span);
      expect(texts.includes(source as any) && start >= 0 && start <= end && end <= source.text.length).toBe(true);
    }
    read++;
  });
  expect(read).toBeGreaterThan(0);
});
