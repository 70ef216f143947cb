import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { BlockReader } from '../../src/cli/block-list';
import { formatDomains } from '../../src/dsl/domains/format';
import { loadConfiguration } from '../../src/files/configuration';
import { IpSet } from '../../src/ip/ip-set';
import { useScratchFolder } from '../support/command';
import { soundFindings } from '../support/findings';
import { DOMAINS } from '../support/inputs';
import { fuzz, mutatedJson, mutatedText } from '../support/mutate';

useScratchFolder();

test('a broken domain list gives only findings, and a second formatting changes nothing', () => {
  let found = 0;
  fuzz(mutatedText(DOMAINS, 'a.example\n*.B.example.\nhttps://c.example/\nbücher.example\n.a.example\n'), (written) => {
    const { diagnostics, text } = soundFindings('a.txt', written);
    found += diagnostics.length;
    const formatted = formatDomains({ text });
    assert.equal(formatDomains({ text: formatted }), formatted);
  });
  expect(found).toBeGreaterThan(0);
});

test('a broken CIDR list is refused, or gives one set however it is read', () => {
  const lists = mutatedText(
    '10.0.0.0/8 # a\n192.0.2.1\n',
    '10.0.0.5-10.0.0.20\n0.0.0.0/0',
    '2001:db8::/32\n::ffff:1.2.3.4\n',
  );
  let read = 0;
  fuzz(fc.tuple(lists, fc.boolean()), ([text, allowHostBits]) => {
    writeFileSync('list', text);
    const reader = new BlockReader({ allowHostBits });
    const gathered = IpSet.fromBounds(reader.gather(['list']).build());
    assert(gathered.equals(IpSet.of(reader.list('list').map(({ block }) => block))));
    read++;
  });
  expect(read).toBeGreaterThan(0);
});

test('a broken configuration is refused, or can be asked about a file', () => {
  const configuration = {
    version: 1,
    target: 'aws',
    defaultActions: ['aws:drop_strict'],
    variables: { HOME_NET: '10.0.0.0/16' },
    connector: 'S3',
    ignore: ['archive/**', '*.{draft,old}.[a-z]*'],
    overrides: [{ files: ['vendor/+(a|b)/*.rules'], order: 'action', checks: { 'host-bits-set': 'off' } }],
  };
  let read = 0;
  fuzz(fc.oneof(mutatedText(JSON.stringify(configuration)), mutatedJson(configuration)), (text) => {
    writeFileSync('rulekit.config.json', text);
    const { settingsFor, isIgnored } = loadConfiguration('rulekit.config.json');
    settingsFor('vendor/a/b.rules');
    if (!isIgnored('vendor/a/b.rules')) read++;
  });
  expect(read).toBeGreaterThan(0);
});
