import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { FileChangeType } from 'vscode-languageserver';
import { listChecks } from '../../src/checks/catalogue';
import { dropRule, ruleGroupResource, useScratchFolder, writeFiles } from '../support/command';
import { fileOf, uriOf, useServer } from './client';

useScratchFolder();
const server = useServer();

const SLOPPY = dropRule(1, '10.0.0.1/16');

const groupOf = (rules) => `resource "aws_networkfirewall_rule_group" "a" {
  name     = "a"
  type     = "STATEFUL"
  capacity = 100
  rules    = ${rules}
}
`;

describe('findings', () => {
  test("are the command's, for the checks' bad examples", async () => {
    const examples = listChecks()
      // The few large ones are about limits, and take seconds each.
      .filter(({ bad }) => bad.args.length === 0 && bad.file !== 'app.ts' && bad.text.length < 10_000)
      // Most are templates, which all take the same way through the server.
      .filter(({ bad }, index) => bad.file !== 'stack.yaml' || index % 8 === 0)
      .map(({ code, bad }) => [`${code}/${bad.file}`, bad.text]);
    writeFiles(Object.fromEntries(examples));
    const { diagnostics } = JSON.parse(server.run('lint', '.', '--format', 'json').stdout);
    expect(diagnostics.length).toBeGreaterThan(80);

    const editor = await server.start();
    const regionOf = (uri, { start, end }) => ({
      file: fileOf(uri),
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    });
    for (const [file] of examples) {
      editor.open(file);
      // The findings of proofs may be published after the others.
      const count = diagnostics.filter((each) => each.file === file).length;
      const shown = (await editor.findings(file, ({ length }) => length >= count)).map(
        ({ code, severity, message, range, relatedInformation }) => ({
          code,
          severity: ['', 'error', 'warning', 'info'][severity],
          message,
          ...regionOf(uriOf(file), range),
          related: relatedInformation.map(({ message, location }) => ({
            message,
            ...regionOf(location.uri, location.range),
          })),
        }),
      );
      const printed = diagnostics
        .filter((each) => each.file === file)
        .map(({ message, example, help, fixable, ...rest }) => ({
          ...rest,
          message: `${message}\n${example ? `example: ${example}\n` : ''}help: ${help}`,
        }));
      expect(shown).toEqual(printed);
      editor.close(file);
    }
    expect(await editor.stop()).toBe(0);
  });

  test('follow the unsaved text, and go when the file is closed', async () => {
    const { editor } = server;
    writeFiles({ 'a.rules': dropRule(1) });
    editor.open('a.rules', SLOPPY);
    expect(await editor.findings('a.rules')).toMatchObject([{ code: 'host-bits-set', source: 'rulekit' }]);
    editor.replace('a.rules', '10.0.0.1', '10.0.0.0');
    await editor.expectCodes('a.rules');
    editor.replace('a.rules', 'drop', 'dorp');
    await editor.expectCodes('a.rules', 'unknown-action');
    editor.close('a.rules');
    await editor.expectCodes('a.rules');
  });

  test('come for text that is in no file, and not for a file about other things', async () => {
    const { editor } = server;
    editor.open('untitled:Untitled-1', SLOPPY);
    editor.open('package.json', '{ "name": ');
    editor.open('main.tf', 'resource "aws_s3_bucket" "a" {');
    await editor.expectCodes('untitled:Untitled-1', 'host-bits-set');
    await editor.expectCodes('package.json');
    await editor.expectCodes('main.tf');
  });

  test('use the nearest configuration, saved or not', async () => {
    const { editor } = server;
    const config = (level) => JSON.stringify({ version: 1, checks: { 'host-bits-set': level }, ignore: ['old.rules'] });
    writeFiles({ 'rulekit.config.json': config('info'), 'team/rulekit.config.json': config('error') });
    for (const file of ['a.rules', 'team/deep/b.rules', 'old.rules']) editor.open(file, SLOPPY);
    expect(await editor.findings('a.rules')).toMatchObject([{ severity: 3 }]);
    expect(await editor.findings('team/deep/b.rules')).toMatchObject([{ severity: 1 }]);
    await editor.expectCodes('old.rules');

    editor.open('rulekit.config.json', config('of'));
    const [fault] = await editor.findings('rulekit.config.json', (found) => found.length > 0);
    expect(fault.range.start).toEqual({ line: 0, character: config('of').indexOf('"of"') });
    const [stopped] = await editor.findings('a.rules', ([first]) => first.code === undefined);
    expect(stopped.message).toMatch(/^not checked: .*rulekit.config.json:1:\d+: unknown level 'of'/);
    editor.setText('rulekit.config.json', config('off'));
    await editor.expectCodes('a.rules');
    await editor.expectCodes('rulekit.config.json');
  });

  test('are placed rightly after a byte-order mark, CRLF and characters outside the BMP', async () => {
    const { editor } = server;
    const rule = 'drop tcp any any -> any 23 (msg:"🔥🔥"; flow:to_server; sid:7;)';
    editor.open('a.rules', `\uFEFF${rule}\r\n# 🔥\r\n${rule.replace('23', '24')}\r\n`);
    const [{ range, relatedInformation }] = (await editor.findings('a.rules')).filter(
      ({ code }) => code === 'duplicate-sid',
    );
    expect([range.start.line, editor.document('a.rules').getText(range)]).toEqual([2, '7']);
    expect(editor.document('a.rules').getText(relatedInformation[0].location.range)).toBe('7');
  });
});

test('a long proof holds up no other finding or request, and is dropped when its text changes', async () => {
  const { editor } = server;
  const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n + 1)}\n`).join('');
  const passes = lines(20, (n) => `pass tcp from $A${n} to $B${n}`);
  const expectations = lines(1000, (n) => `expect block tcp to any port ${n}`);
  editor.open('slow.fw', `drop udp from 10.0.0.1/16\n${passes}drop ip\n${expectations}`);
  await editor.findings('slow.fw', ([first]) => first?.code === 'host-bits-set');
  const hints = editor.hints('slow.fw');

  expect(await editor.ask('completion', 'slow.fw', 'drop |udp')).toContainEqual(
    expect.objectContaining({ label: 'tls' }),
  );
  editor.open('quick.rules', SLOPPY);
  await editor.expectCodes('quick.rules', 'host-bits-set');
  editor.setText('slow.fw', 'drop ip\nexpect block udp\n');
  await editor.expectCodes('slow.fw');

  expect(await hints).toEqual(['2: proved']);
  const codes = editor.published.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code));
  expect(codes).not.toContain('expectation-unknown');
});

test('findings are published only for the text that they were found in', async () => {
  const { editor } = server;
  editor.open('a.rules', SLOPPY);
  await editor.findings('a.rules');
  // Each edit moves the finding down a line, so its line tells which version it came from.
  for (let edit = 0; edit < 200; edit++) {
    editor.splice('a.rules', 0, 0, '\n');
    if (edit % 3 === 0) await editor.ask('definition', 'a.rules');
  }
  await editor.findings('a.rules');
  const published = editor.published.filter(({ uri }) => uri === uriOf('a.rules'));
  expect(published.map(({ diagnostics }) => diagnostics[0].range.start.line + 1)).toEqual(
    published.map(({ version }) => version),
  );
});

describe('a file that another one reads', () => {
  const OWNER = 'let BAD = example.com\ninclude "../../shared.fw"\n';

  test('is checked with the files that include it, though they are not open', async () => {
    const { editor } = server;
    writeFiles({
      'shared/web.fw': 'pass tls to any port $WEB host $SITES\n',
      'prod.fw': 'let WEB = 443\nlet SITES = example.com\ninclude "shared/web.fw"\ndrop ip\n',
    });
    editor.open('shared/web.fw');
    await editor.expectCodes('shared/web.fw');
    editor.replace('shared/web.fw', ' host $SITES', '');
    await editor.expectCodes('prod.fw', 'unused-set');

    editor.setText('shared/web.fw', 'pass tls host $SITES\n');
    editor.open('prod.fw', 'drop ip\n');
    await editor.expectCodes('shared/web.fw', 'undefined-set');
    editor.close('prod.fw');
    await editor.expectCodes('shared/web.fw');
  });

  test('does not look clean when the file that includes it cannot be checked', async () => {
    const { editor } = server;
    writeFiles({ 'prod/a.fw': 'include "../b.fw"\n', 'prod/rulekit.config.json': { version: 1 }, 'b.fw': 'drop ip\n' });
    editor.open('b.fw');
    await editor.expectCodes('b.fw');
    editor.open('prod/rulekit.config.json', '{}');
    await editor.findings('b.fw', ([first]) => /^not checked: .* has no version/.test(first?.message));
  });

  test('in a circle of includes is reported once', async () => {
    const { editor } = server;
    writeFiles({ 'a.fw': 'include "b.fw"\n', 'b.fw': 'include "a.fw"\ndrop ip\n' });
    editor.open('b.fw');
    editor.open('a.fw');
    await editor.expectCodes('b.fw', 'invalid-include');
    await editor.expectCodes('a.fw');
  });

  test('in Terraform follows edits to the caller, the module and the template', async () => {
    const { editor } = server;
    writeFiles({
      'prod/main.tf': 'module "fw" {\n  source = "../fw"\n  port = 23\n}\n',
      'fw/main.tf': `variable "port" {}\n${groupOf('templatefile("${path.module}/a.tftpl", { port = var.port })')}`,
      'fw/a.tftpl': 'drop tcp any any -> any ${port} (flow:to_server; sid:1;)\n',
    });
    editor.open('fw/a.tftpl');
    await editor.expectCodes('fw/a.tftpl');
    editor.replace('fw/a.tftpl', 'flow:', 'flwo:');
    await editor.expectCodes('fw/a.tftpl', 'unknown-keyword');

    editor.open('fw/main.tf');
    editor.replace('fw/main.tf', 'a.tftpl', 'b.tftpl');
    await editor.expectCodes('fw/a.tftpl');
    editor.open('fw/b.tftpl', 'drop tcp any any -> any ${port} (flow:to_server; sid:1;)\n');
    await editor.expectCodes('fw/main.tf');

    editor.open('prod/main.tf');
    editor.replace('prod/main.tf', '23', '70000');
    await editor.until(() => editor.published.some(({ diagnostics }) => /70000/.test(diagnostics[0]?.message)));
  });

  test('follows changes on disk that the editor tells of', async () => {
    const { editor } = server;
    editor.open('a.fw', 'include "b.fw"\ndrop tls host $BAD\n');
    await editor.expectCodes('a.fw', 'invalid-include');
    writeFiles({ 'b.fw': 'let BAD = example.com\n' });
    editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: uriOf('b.fw'), type: 1 }],
    });
    await editor.expectCodes('a.fw');
  });

  test('follows a folder that is moved away and back, though the editor tells only of the folder', async () => {
    const { editor } = server;
    writeFiles({ 'lib/sets/bad.fw': 'let BAD = example.com\n', 'envs/prod/a.fw': OWNER, 'shared.fw': '' });
    editor.open('user.fw', 'include "lib/sets/bad.fw"\ndrop tls host $BAD\n');
    editor.open('shared.fw', 'drop tls host $BAD\n');
    await editor.expectCodes('user.fw');
    await editor.expectCodes('shared.fw');
    const tell = (type) =>
      editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: ['lib', 'envs'].map((folder) => ({ uri: uriOf(folder), type })),
      });

    for (const folder of ['lib', 'envs']) renameSync(folder, `.git/${folder}`);
    tell(FileChangeType.Deleted);
    await editor.expectCodes('user.fw', 'invalid-include');
    await editor.expectCodes('shared.fw', 'undefined-set');

    for (const folder of ['lib', 'envs']) renameSync(`.git/${folder}`, folder);
    tell(FileChangeType.Created);
    await editor.expectCodes('user.fw');
    await editor.expectCodes('shared.fw');
  });

  test('is checked alone after its next edit, if what included it is gone and nothing told of that', async () => {
    const { editor } = server;
    writeFiles({ 'envs/prod/a.fw': OWNER });
    editor.open('shared.fw', 'drop tls host $BAD\n');
    await editor.expectCodes('shared.fw');
    rmSync('envs/prod/a.fw');
    editor.replace('shared.fw', 'tls', 'http');
    await editor.expectCodes('shared.fw', 'undefined-set');
  });

  test('is named as the editor names it, through a symbolic link', async () => {
    writeFiles({ 'real/a.fw': 'include "b.fw"\n', 'real/b.fw': 'drop tcp from 10.0.0.1/8\n' });
    symlinkSync('real', 'link');
    const editor = await server.start({ folder: 'link' });
    editor.open('link/a.fw');
    await editor.expectCodes('link/b.fw', 'host-bits-set');
  });
});

describe('a quick fix', () => {
  const yaml = (style) =>
    `Resources:\n  A:\n    Type: AWS::NetworkFirewall::RuleGroup\n    Properties:\n      RuleGroupName: a\n      Type: STATEFUL\n      Capacity: 100\n      RuleGroup:\n        RulesSource:\n          RulesString: ${style}\n            ${SLOPPY}\n`;
  const MEND = "Change to '10.0.0.0/16'";
  const OFF = 'Switch host-bits-set off for this line';

  test.each([
    ['a.rules', `\uFEFF${SLOPPY}\r\n`, [MEND, OFF]],
    ['a.fw', 'drop tcp from 10.9.0.0/16,\n  10.0.0.1/16\n', [MEND, OFF]],
    ['heredoc.tf', groupOf(`<<-EOT\n    ${SLOPPY}\n  EOT`), [MEND, OFF]],
    ['string.tf', groupOf(JSON.stringify(SLOPPY)), [MEND, OFF]],
    ['literal.yaml', yaml('|'), [MEND, OFF]],
    ['folded.yaml', yaml('>'), [MEND]],
    ['a.json', JSON.stringify({ Resources: { A: ruleGroupResource('a', SLOPPY) } }, null, 2), [MEND]],
    [
      'word.rules',
      dropRule(1).replace('flow', 'flwo'),
      ["Change to 'flow'", 'Switch unknown-keyword off for this line'],
    ],
    ['word.fw', 'drop https\n', ["Change to 'tls'", 'Switch invalid-sentence off for this line']],
  ])('in %s removes the finding', async (file, text, titles) => {
    const { editor } = server;
    editor.open(file, text);
    const [finding] = await editor.findings(file);
    const fixes = await editor.quickFixes(file, finding);
    expect(fixes.map(({ title }) => title)).toEqual(titles);
    for (const fixed of fixes.map(({ edit }) => editor.edited(file, edit.changes[uriOf(file)]))) {
      editor.setText(file, fixed);
      expect((await editor.findings(file)).filter(({ code }) => code !== 'comment-with-crlf')).toEqual([]);
    }
  });

  test('is not offered where its text would need an escape', async () => {
    const { editor } = server;
    const rules = dropRule(1).replace('"test"', '“test”');
    editor.open('a.json', JSON.stringify({ Resources: { A: ruleGroupResource('a', rules) } }));
    const [finding] = await editor.findings('a.json');
    expect(await editor.quickFixes('a.json', finding)).toEqual([]);
    editor.open('a.rules', rules);
    const [fix] = await editor.quickFixes('a.rules', (await editor.findings('a.rules'))[0]);
    expect(fix).toMatchObject({ title: `Change to 'msg:"test"'`, isPreferred: true });
  });
});
