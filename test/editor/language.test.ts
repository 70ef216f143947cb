import fc from 'fast-check';
import { KEYWORDS } from '../../src/dsl/suricata/keywords/table';
import { KEYWORD_SUMMARIES } from '../../src/editor/language/keyword-summaries';
import { dropRule, useScratchFolder, writeFiles } from '../support/command';
import { FUZZ_RUNS } from '../support/mutate';
import { fileOf, uriOf, useServer } from './client';

useScratchFolder();
const server = useServer();

const COMMON = 'let PROD = 10.1.0.0/16, $LAB except 10.1.128.0/17\nlet LAB = 10.3.0.0/16\nlet WEB = 80, 443\n';
const POLICY = `include "common.fw"
let SITES = .pkg.test, # 🔥 $PROD
            dl.example.org
pass tls from $PROD to any port $WEB host $SITES message "🔥 $PROD"
raw drop tcp [$PROD,!10.1.1.1] any -> any 25 (msg:"$PROD"; flow:to_server; sid:9;)
drop ip
expect allow tls from $PROD to any port 443 host dl.example.org
expect block tcp to any port 443
expect block udp
`;

function openPolicy(text = POLICY) {
  writeFiles({ 'common.fw': COMMON, 'policy.fw': text });
  server.editor.open('policy.fw');
  return server.editor;
}

describe('completion', () => {
  async function offered(file, marked) {
    const { editor } = server;
    writeFiles({
      'common.fw': COMMON,
      'rulekit.config.json': { version: 1, variables: { DB: '5432', key: 'secret' } },
    });
    editor.open(file, marked.replace('|', ''));
    await editor.findings(file);
    return editor.ask('completion', file, marked);
  }
  const HEADER = 'drop tls any any -> any any';

  test.each([
    ['a.rules', '|', ['pass', 'drop'], ['let']],
    ['a.rules', 'drop t|', ['tls', 'tcp'], ['pass']],
    ['a.rules', 'drop tcp [10.0.0.0/8,!$|', ['$HOME_NET', 'any'], ['$DB', '$key']],
    ['a.rules', 'drop tcp any $MINE -> any any (sid:1;)\ndrop tcp any |', ['$DB', '$MINE'], ['$HOME_NET']],
    ['a.rules', `${HEADER} (msg:"a\\;b"; tls.|)`, ['tls.sni', 'content'], ['tls_sni']],
    ['a.rules', `${HEADER} (flow:to_server, |`, ['established'], ['to_server']],
    ['a.rules', `${HEADER} (\\\n  ssl_state:|`, ['client_hello'], []],
    ['a.rules', `${HEADER} (threshold:type limit, track |`, ['by_src'], ['limit']],
    ['a.rules', `${HEADER} (app-layer-protocol:!|`, ['tls'], []],
    ['a.rules', `${HEADER} (geoip:dst,R|`, ['RU'], ['src']],
    ['a.rules', `${HEADER} (aws_domain_category:Malware,Command a|`, ['Command and Control'], []],
    ['a.fw', '|', ['pass', 'let', 'expect'], []],
    ['a.fw', 'pass tls |', ['from', 'host', 'category', 'log'], ['port', 'flags', 'except']],
    ['a.fw', 'drop tcp to any |', ['port', 'country', 'except', 'flags'], ['from', 'host', 'log']],
    ['a.fw', 'include "common.fw"\ndrop tcp from $|', ['$PROD', '$HOME_NET'], ['$WEB']],
    ['a.fw', 'include "common.fw"\ndrop tcp to any port 22,\n  |', ['$WEB', '$DB'], ['$PROD']],
    ['a.fw', 'drop tls host |\nlet LATER = a.test', ['$LATER', '<ip>'], ['$HOME_NET']],
    ['a.fw', 'drop ip to any country any except |', ['DE'], []],
    ['a.fw', 'expect |', ['allow', 'block'], ['tcp']],
    ['a.fw', 'expect block ip unless tls |', ['host', 'or', 'at syn', 'if clean'], ['message']],
    ['a.fw', 'raw drop tcp any any -> any any (fl|', ['flow'], []],
    ['a.fw', 'include "|"', ['"common.fw"'], ['"a.fw"']],
  ])('in %s at %j', async (file, marked, wanted, unwanted) => {
    const labels = (await offered(file, marked)).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(wanted));
    expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
  });

  test.each([
    ['a.rules', '# drop |'],
    ['a.rules', `${HEADER} (msg:"a |`],
    ['a.fw', 'drop tcp # from |'],
    ['a.yaml', 'a: |'],
  ])('offers nothing in %s at %j', async (file, marked) => expect(await offered(file, marked)).toEqual([]));

  test('replaces what is typed of a word, with its quotes', async () => {
    const items = await offered('a.fw', '\uFEFFdrop tls category "Comm|" sid 1');
    const { textEdit } = items.find(({ label }) => label.startsWith('"Command'));
    expect(server.editor.edited('a.fw', [textEdit])).toBe('\uFEFFdrop tls category "Command and Control" sid 1');
  });
});

describe('hover', () => {
  test('explains a keyword, by any spelling', async () => {
    const { editor } = server;
    editor.open('a.rules', 'drop tls $HOME_NET any -> any any (msg:"🔥"; tls_sni; content:"a"; geoip:dst,DE; sid:1;)');
    expect(await editor.hover('a.rules', 'tls_|sni')).toMatch(/^The server name.*sticky buffer.*client sends/);
    expect(await editor.hover('a.rules', 'D|E;')).toBe('Germany');
    expect(await editor.hover('a.rules', '$HOME')).toContain("the firewall's VPC");
  });

  test('has summaries only for keywords that exist', () => {
    expect([...KEYWORD_SUMMARIES.keys()].filter((name) => KEYWORDS.get(name)?.name !== name)).toEqual([]);
  });

  test("gives a set's members, with the sets that it uses worked in", async () => {
    const hover = await openPolicy().hover('policy.fw', 'from $PR|OD');
    expect(hover).toContain('A set of addresses, with 2 members:\n\n```text\n10.1.0.0/17\n10.3.0.0/16\n```');
    expect(hover).toContain('common.fw:1:1');
  });

  test('gives the value that Terraform declares for a variable of a loaded file', async () => {
    writeFiles({
      'a.rules': dropRule(1, '$LAB'),
      'main.tf': `resource "aws_networkfirewall_rule_group" "a" {
        name = "a"
        type = "STATEFUL"
        capacity = 10
        rule_group {
          rules_source { rules_string = file("a.rules") }
          rule_variables {
            ip_sets {
              key = "LAB"
              ip_set { definition = ["10.3.0.0/16"] }
            }
          }
        }
      }`,
    });
    server.editor.open('a.rules');
    await server.editor.findings('a.rules');
    expect(await server.editor.hover('a.rules', '$LAB')).toMatch(/\$LAB = \[?10.3.0.0\/16/);
  });

  test('shows the rules that the command compiles each sentence to, and their cost', async () => {
    const editor = openPolicy(POLICY.replace(/^expect.*/gm, ''));
    const [first, second, , ...last] = server.run('compile', 'policy.fw').stdout.trimEnd().split('\n');
    expect(await editor.hover('policy.fw', 'pass')).toContain(
      `Compiles to 2 rules, and costs 2 capacity units of the group's ${last.length + 3}:\n\n\`\`\`text\n${first}\n${second}\n\`\`\``,
    );
    expect(await editor.hover('policy.fw', 'drop i|p')).toContain(`text\n${last.join('\n')}\n\`\`\``);
    editor.open('edge.fw', 'forward tcp from 10.0.0.0/24, 10.0.2.0/24 to any port 80, 443, 8080');
    expect(await editor.hover('edge.fw', 'forward')).toContain('costs 6 capacity units');
  });

  test("keeps the user's text inside a block of code", async () => {
    const { editor } = server;
    editor.open('a.fw', 'let A = "````", "[x](https://a.test)", "\u202e"\ndrop tcp message "```\\n# <b>[x](y)"');
    for (const at of ['let |A', 'drop']) {
      const hover = await editor.hover('a.fw', at);
      expect(hover).toContain('[x](');
      expect(hover.replace(/^(`{3,})text\n(?:(?!\1)[^])*\n\1$/gm, '')).not.toMatch(/\[x\]|<b>|```/);
      expect(hover).not.toContain('\u202e');
    }
  });
});

describe('an expect line', () => {
  test('shows what the command proves of it, and follows an edit in another file', async () => {
    const editor = openPolicy();
    const { stdout } = server.run('verify', 'policy.fw');
    expect(stdout.match(/^(proved|refuted|unknown)/gm)).toEqual(['proved', 'refuted', 'proved']);
    const [first, second, third] = await editor.hints('policy.fw');
    expect([first, third]).toEqual(['7: proved', '9: proved']);
    expect(stdout).toContain(/^8: refuted by (.+)/.exec(second)[1]);
    expect(await editor.hover('policy.fw', 'expect allow')).toMatch(/^```text\nproved\n```/);

    editor.requests.length = 0;
    editor.open('common.fw', COMMON.replace('80, 443', '80'));
    await editor.until(() => editor.requests.includes('workspace/inlayHint/refresh'));
    expect((await editor.hints('policy.fw'))[0]).toMatch(/^7: refuted by tls/);
  });

  test.each([
    'pass tcp to any prot 22',
    'raw pass tcp any any -> any 22 (flwo:to_server; sid:1;)',
    'include "gone.fw"',
  ])('is never called proved beside %j', async (line) => {
    server.editor.open('a.fw', `${line}\ndrop ip\nexpect block udp\n`);
    expect(await server.editor.hints('a.fw')).toEqual(['3: not checked: the policy has errors']);
  });

  test('has an answer for each policy that includes it', async () => {
    writeFiles({
      'a.fw': 'include "must.fw"\ndrop ip',
      'b.fw': 'include "must.fw"\npass ip',
      'must.fw': 'expect block udp',
    });
    server.editor.open('must.fw');
    expect((await server.editor.hints('must.fw')).sort()).toEqual([
      expect.stringMatching(/a\.fw: proved$/),
      expect.stringMatching(/b\.fw: refuted by /),
    ]);
  });
});

describe('a named set', () => {
  const rename = (file, at, newName) => server.editor.ask('rename', file, at, { newName });
  const textsAfter = ({ changes }) =>
    Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [fileOf(uri), server.editor.edited(fileOf(uri), edits)]),
    );

  test('leads to its let, as an include does to its file', async () => {
    const editor = openPolicy();
    const range = { start: { line: 2, character: 4 }, end: { line: 2, character: 7 } };
    expect(await editor.ask('definition', 'policy.fw', '$W|EB')).toEqual([{ uri: uriOf('common.fw'), range }]);
    expect(await editor.ask('definition', 'policy.fw', 'comm|on')).toMatchObject([{ uri: uriOf('common.fw') }]);
    const uses = await editor.ask('references', 'policy.fw', 'from $PROD|', { context: { includeDeclaration: false } });
    expect(uses.map((use) => use.range.start.line)).toEqual([3, 4, 6]);
  });

  test('is renamed in every file that shares it, but not in comments, messages or other policies', async () => {
    const editor = openPolicy(`\uFEFF${POLICY.replaceAll('\n', '\r\n')}`);
    await editor.findings('policy.fw');
    writeFiles({
      'new/other.fw': 'include "../common.fw"\ndrop ip from $PROD',
      'own.fw': 'let PROD = ::1\ndrop ip to $PROD',
    });
    expect(textsAfter(await rename('policy.fw', '[$P|ROD', '$LIVE'))).toEqual({
      'common.fw': COMMON.replace('PROD', 'LIVE'),
      'policy.fw': editor
        .document('policy.fw')
        .getText()
        .replace(/(?<=from \$|\[\$)PROD/g, 'LIVE'),
      'new/other.fw': 'include "../common.fw"\ndrop ip from $LIVE',
    });
  });

  test('is renamed in each policy that defines it for a shared file', async () => {
    const policy = 'include "shared.fw"\nlet A = 10.0.0.0/8';
    writeFiles({ 'a.fw': policy, 'b.fw': policy, 'shared.fw': 'drop ip from $A' });
    server.editor.open('a.fw');
    expect(Object.keys(textsAfter(await rename('a.fw', 'let |A', 'B'))).sort()).toEqual(['a.fw', 'b.fw', 'shared.fw']);
    writeFiles({ 'c.fw': 'include "shared.fw"' });
    await expect(rename('a.fw', 'let |A', 'B')).rejects.toThrow(/\$A is a rule variable in .*c\.fw/);
  });

  test('is not renamed to what is no name, or is taken', async () => {
    const editor = openPolicy(`${POLICY}drop ip from $OUTSIDE`);
    await expect(rename('policy.fw', '$WEB', 'a b')).rejects.toThrow('is not a valid name');
    await expect(rename('policy.fw', '$WEB', 'OUTSIDE')).rejects.toThrow('$OUTSIDE is already in use');
    expect(await editor.ask('prepareRename', 'policy.fw', '$OUTSIDE')).toBeNull();
  });
});

test.each([
  [
    'a.fw',
    '\uFEFFDROP  tcp # 🔥\r\n\r\npass  tls host a.test,b.test\r\n',
    '\uFEFFdrop tcp # 🔥\r\n\r\npass tls host a.test, b.test\r\n',
  ],
  ['a.rules', `drop tcp(\n${dropRule(1).replace('->', ' ->')}`, `drop tcp(\n${dropRule(1)}`],
  ['main.tf', 'a   = 1', 'a   = 1'],
])('formatting %s does what the command does', async (file, text, formatted) => {
  server.editor.open(file, text);
  expect(server.editor.edited(file, (await server.editor.ask('formatting', file)) ?? [])).toBe(formatted);
});

/** Each token as `type text`, from the protocol's numbers. It fails on one that overlaps another or leaves its line. */
async function highlighted(file, at = undefined) {
  const { editor } = server;
  const { data = [] } = (await editor.ask(`semanticTokens/${at ? 'range' : 'full'}`, file, at)) ?? {};
  const lines = editor
    .document(file)
    .getText()
    .split(/\r\n?|\n/);
  const tokens = [];
  for (let at = 0, line = 0, start = 0, end = 0; at < data.length; at += 5) {
    const [down, right, length, type] = data.slice(at);
    [line, start] = [line + down, down > 0 ? right : start + right];
    expect(down >= 0 && length > 0 && (down > 0 || start >= end) && start + length <= lines[line].length).toBe(true);
    end = start + length;
    tokens.push(
      `${editor.capabilities.semanticTokensProvider.legend.tokenTypes[type]} ${lines[line].slice(start, end)}`,
    );
  }
  return tokens;
}

test('highlighting goes by the part that each word plays', async () => {
  server.editor.open('a.fw', '\uFEFFdrop tls to $A port 1 host port, # 🔥\r\n  to message "🔥#" sid 2');
  expect((await highlighted('a.fw')).join(', ')).toBe(
    'keyword drop, type tls, keyword to, variable $A, keyword port, number 1, keyword host, string port, comment # 🔥, ' +
      'string to, keyword message, string "🔥#", keyword sid, number 2',
  );
  server.editor.open('a.rules', '# a\ndrop ip any any -> ::1 any (msg:"#\\\n b"; flow:to_server; nocase;)');
  expect((await highlighted('a.rules')).join(', ')).toBe(
    'comment # a, keyword drop, type ip, enumMember any, enumMember any, operator ->, number ::1, enumMember any, ' +
      'function msg, string "#\\, string  b", function flow, enumMember to_server, function nocase',
  );
});

test('a long file is highlighted only where the editor shows it', async () => {
  server.editor.open('a.fw', `${`# ${'-'.repeat(1000)}\n`.repeat(1100)}drop udp\ndrop tcp # a\ndrop ip`);
  expect(await highlighted('a.fw')).toEqual([]);
  expect(await highlighted('a.fw', 'tcp')).toEqual(['keyword drop', 'type tcp', 'comment # a']);
});

describe('typing', () => {
  const TEXTS = {
    'policy.fw': POLICY,
    'a.rules': `# 🔥\r\n${dropRule(1, '[$A,!::1]')}\r\npass tls any any <> @B 1:2 (\\\n tls.sni; content:!"|3b|\\;"; geoip:dst,DE; sid:2;)`,
    'main.tf': `resource "aws_vpc" "a" {\n  cidr_block = "\${cidrsubnet(var.a, 8, 1)}"\n  x = <<EOT\n%{ if a }\nEOT\n}`,
    'a.yaml': 'Resources:\n  A:\n    Type: AWS::EC2::VPC\n    Properties: { CidrBlock: !Sub "${A}.0/8" }\n',
    'a.appflow': "Amount >= 5 and Name in ('a', 'b')\n",
  };
  const METHODS = ['completion', 'hover', 'definition', 'prepareRename', 'formatting', 'codeAction'];

  // On a busy machine the findings are published once before the proofs end, and again after.
  const findingsBeforeProofs = async (file) =>
    (await server.editor.findings(file)).filter(({ code }) => !code?.startsWith('expectation-'));

  test('a file character by character, with slips, never fails a request, and ends in the findings of its text', async () => {
    const { editor } = server;
    writeFiles({ 'common.fw': COMMON });
    const slips = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'"\\([{$#,;:= \n\r\0', '🔥', '\uFEFF', '${')), {
      maxLength: 4,
    });
    for (const [file, whole] of Object.entries(TEXTS)) {
      const typing = fc.asyncProperty(slips, fc.nat(), async (slipped, shift) => {
        const keys = [...whole];
        for (const [at, key] of slipped) keys.splice(at % keys.length, 0, key);
        editor.open(file, '');
        let text = '';
        for (const [index, key] of keys.entries()) {
          editor.splice(file, text.length, text.length, key);
          text += key;
          const position = editor.document(file).positionAt(text.length);
          const more = { position, range: { start: position, end: position }, context: { diagnostics: [] } };
          await editor.ask(METHODS[(index + shift) % METHODS.length], file, undefined, more);
          if (index % 5 === 0) await highlighted(file);
        }
        const typed = await findingsBeforeProofs(file);
        editor.close(file);
        await editor.expectCodes(file);
        editor.open(file, text);
        expect(await findingsBeforeProofs(file)).toEqual(typed);
        editor.close(file);
        expect(editor.failures).toEqual([]);
      });
      // One run tries a few hundred texts.
      await fc.assert(typing, { numRuns: Math.ceil(FUZZ_RUNS / 300), endOnFailure: true });
    }
  });
});
