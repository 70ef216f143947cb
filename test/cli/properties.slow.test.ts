import { readFileSync } from 'node:fs';
import { lint } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { dropRule, rulekit, useScratchFolder, writeFiles } from '../support/command';
import { fuzz, FUZZ_RUNS, mutatedJson, mutatedText } from '../support/mutate';

useScratchFolder();

const RULES = [
  '# rulekit-disable-next-line duplicate-sid -- a reason',
  dropRule(1, '[10.0.0.1/24,2001:db8::1/32]'),
  'rejectsrc tcp any any -> any 23 (msg:“telnet”; gid:1; \\\n  content:"a"; nocase; sid:2)',
].join('\n');
const SENTENCES = 'pass tls from 10.0.0.1/16 host .example.com # web\ndrop\u00a0ip\n';
const LIST = '10.0.0.0/24 # office\n2001:db8::/32\n10.0.1.5-10.0.1.9\n';

const named = (name, sample) => fc.tuple(fc.constant(name), mutatedText(sample));
const ruleFile = fc.oneof(named('a.rules', RULES), named('a.fw', SENTENCES));

test('a damaged file never ends a command in an internal error', async () => {
  const format = fc.constantFrom('pretty', 'json', 'sarif', 'github');
  const onRules = fc.oneof(
    format.map((name) => ['lint', '--format', name]),
    fc.constantFrom(['capacity'], ['fmt'], ['compile'], ['compile', '--to', 'stateless']),
  );
  const onLists = fc.constantFrom(['cidr', 'merge'], ['cidr', 'overlap']);
  const run = fc.oneof(fc.tuple(onRules, ruleFile), fc.tuple(onLists, named('a.txt', LIST)));
  await fc.assert(
    fc.asyncProperty(run, async ([args, [file, text]]) => {
      writeFiles({ [file]: text });
      expect((await rulekit(...args, file)).err).not.toContain('internal error');
    }),
    { numRuns: FUZZ_RUNS },
  );
});

test('--fix reports the file as it leaves it, with nothing more to fix', () => {
  fuzz(ruleFile, ([file, text]) => {
    writeFiles({ [file]: text });
    const { diagnostics } = lint(file, { fix: true });
    const fixed = readFileSync(file, 'utf8');
    expect(lint(file, { fix: true })).toMatchObject({ diagnostics, summary: { fixed: 0 } });
    expect(readFileSync(file, 'utf8')).toBe(fixed);
  });
});

test('a damaged configuration is used or refused', () => {
  const sample = {
    version: 1,
    order: 'strict',
    defaultActions: ['aws:drop_strict'],
    variables: { HOME_NET: '10.0.0.0/8' },
    ignore: ['old/**/{a,b}.rules'],
    overrides: [{ files: ['*.rules'], checks: { 'duplicate-sid': 'off' } }],
  };
  writeFiles({ 'rules/a.rules': dropRule(1, '$HOME_NET') });
  fuzz(fc.oneof(mutatedJson(sample), mutatedText(JSON.stringify(sample))), (text) => {
    writeFiles({ 'rulekit.config.json': text });
    expect(lint('rules').summary.files).toBeLessThanOrEqual(1);
  });
});
