/** The extension's grammars, run by the tokenizer of VS Code. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { contributes } from '../../editors/vscode/package.json';
import { VALIDATION_ACTIONS, VALIDATION_OPERATORS } from '../../src/dsl/appflow/operators';
import * as appflow from '../../src/dsl/appflow/vocabulary';
import { CONTEXTUAL, RESERVED } from '../../src/dsl/sentences/grammar';
import * as sentences from '../../src/dsl/sentences/vocabulary';
import { KEYWORDS } from '../../src/dsl/suricata/keywords/table';
import * as suricata from '../../src/dsl/suricata/protocols';
import { TCP_FLAGS } from '../../src/model/firewall/stateless-rule';
import { LANGUAGES } from '../../src/readers/languages';

const grammarOf = (language) => contributes.grammars.find((grammar) => grammar.language === language);
const readGrammar = (grammar) =>
  JSON.parse(readFileSync(path.join(__dirname, '../../editors/vscode', grammar.path), 'utf8'));

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  loadGrammar: async (scope) => readGrammar(contributes.grammars.find(({ scopeName }) => scopeName === scope)),
});

/** The text, with each coloured stretch written as `kind‹text›`, where the kind is the first word of its scope. */
async function coloured(language: string, text: string) {
  const grammar = await registry.loadGrammar(grammarOf(language).scopeName);
  let state = INITIAL;
  const lines = text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const parts = tokens.map(({ startIndex, endIndex, scopes }) => {
      const part = line.slice(startIndex, endIndex);
      return scopes.length === 1 || part === '' ? part : `${scopes.at(-1).split('.')[0]}‹${part}›`;
    });
    return parts
      .join('')
      .replaceAll(/string‹([^›]*(?:›string‹[^›]*)+)›/g, (_, run) => `string‹${run.replaceAll('›string‹', '')}›`);
  });
  return lines.join('\n');
}

/** The words that a grammar spells out in its patterns. */
function wordsIn(language: string) {
  const words = new Set<string>();
  JSON.stringify(readGrammar(grammarOf(language)), (key, value) => {
    if (key !== 'match' && key !== 'begin') return value;
    for (const [word] of value.replace(/\\.|\[[^\]]*\]/g, ' ').matchAll(/[a-z]{2,}/g)) words.add(word);
  });
  return words;
}

test('each ending that the command knows has a language with a grammar', () => {
  const endings = contributes.languages.filter(({ id }) => grammarOf(id)).flatMap(({ extensions }) => extensions);
  expect(endings).toEqual(expect.arrayContaining(LANGUAGES.flatMap(({ extension }) => extension ?? [])));
});

describe('a grammar spells out the words of its language, and no others', () => {
  test('Suricata', () => {
    expect(wordsIn('suricata')).toEqual(new Set([...suricata.ACTIONS, 'any']));
  });

  test('sentences', () => {
    const { ACTIONS, LINE_KEYWORDS, PROTOCOLS, VERDICTS } = sentences;
    const values = ['any', 'none', 'internet', ...Object.keys(TCP_FLAGS).map((flag) => flag.toLowerCase())];
    expect(wordsIn('rulekit')).toEqual(
      new Set([ACTIONS, LINE_KEYWORDS, PROTOCOLS, VERDICTS, RESERVED, CONTEXTUAL, values].flat()),
    );
  });

  test('AppFlow', () => {
    const validations = Object.keys({ ...VALIDATION_OPERATORS, ...VALIDATION_ACTIONS }).flatMap((words) =>
      words.split(' '),
    );
    expect(wordsIn('rulekit-appflow')).toEqual(new Set([...appflow.KEYWORDS, ...validations]));
  });
});

test("each of Suricata's actions, protocols, directions and keywords is coloured whole", async () => {
  const expectColoured = async (text, part) => expect(await coloured('suricata', text)).toContain(part);
  for (const word of suricata.ACTIONS) await expectColoured(`${word} ip`, `keyword‹${word}›`);
  for (const word of suricata.PROTOCOLS.keys()) await expectColoured(`drop ${word} any`, `support‹${word}›`);
  for (const sign of suricata.DIRECTIONS) await expectColoured(`drop ip any any ${sign} any`, `keyword‹${sign}›`);
  for (const word of KEYWORDS.keys()) await expectColoured(`drop ip any any -> any any (${word};)`, `support‹${word}›`);
});

// Each case is its own input, once the marks are taken out.
test.each([
  [
    'suricata',
    'a header',
    'keyword‹DROP› support‹tcp› [variable‹$HOME_NET›,keyword‹!›constant‹10.0.0.0/8›,constant‹fd00::/8›] constant‹any› keyword‹->› variable‹@PEERS› constant‹1024:›',
  ],
  [
    'suricata',
    'options',
    '(support‹content›:keyword‹!›string‹"a#›constant‹\\;›constant‹|0d 0a|›string‹"›; support‹nocase›; support‹flow›:to_server; support‹sid›:constant‹1›;)',
  ],
  ['suricata', 'a semicolon in quotes', '(support‹msg›:string‹"a›; support‹sid›:constant‹1›;)'],
  ['suricata', 'a half-typed rule', '(support‹msg›:string‹"half›\n  comment‹# drop ip›\nkeyword‹pass› support‹ip›'],
  ['suricata', 'a continued rule', '(support‹rev›:constant‹1›; \\\n  support‹sid›:constant‹2›;)'],
  [
    'rulekit',
    'a sentence',
    'keyword‹Pass› support‹tls›, support‹http› keyword‹from› variable‹$PROD› keyword‹to› constant‹any› keyword‹port› constant‹80-90› keyword‹log› comment‹# why›',
  ],
  [
    'rulekit',
    'names that hold keywords',
    'keyword‹let› variable‹A› keyword‹=› string‹log.test›, string‹1password.com›,\n  string‹pass.to.tls›, constant‹<ip>›',
  ],
  [
    'rulekit',
    'a claim',
    'keyword‹expect› keyword‹block› support‹ip› keyword‹from› string‹Prod› keyword‹to› constant‹fd00::/8› keyword‹at syn› keyword‹if clean›',
  ],
  [
    'rulekit',
    'texts',
    'keyword‹include› string‹"#a.fw"›\nkeyword‹drop› support‹ip› keyword‹message› string‹"half›\nkeyword‹drop›',
  ],
  [
    'rulekit',
    'a raw rule',
    'keyword‹raw› keyword‹drop› support‹smtp› constant‹any› (support‹sid›:constant‹9›;)\nkeyword‹drop› support‹ip› keyword‹to›',
  ],
  [
    'rulekit-appflow',
    'a filter',
    'variable‹order›:support‹date› keyword‹>=› constant‹2026-01-31T09:00› keyword‹AND› variable‹"in"› keyword‹in› (string‹\'#\'›, constant‹-2.5›) comment‹# why›',
  ],
  [
    'rulekit-appflow',
    'a validation',
    'keyword‹when› variable‹zero› keyword‹is› keyword‹not› constant‹numeric› keyword‹then› keyword‹ignore›',
  ],
  ['rulekit-domains', 'a list', 'string‹.example.com› comment‹; why›'],
])('%s: %s', async (language, _, marked) => {
  expect(await coloured(language, marked.replace(/[a-z]+‹|›/g, ''))).toBe(marked);
});
