import { dropRule, useScratchFolder, writeFiles } from '../support/command';
import { useServer } from './client';

const start = useServer();
useScratchFolder();

test('findings follow the unsaved text', async () => {
  writeFiles({ 'a.rules': dropRule(1) });
  const editor = await start();
  editor.open('a.rules', dropRule(1, '10.0.0.1/16'));
  const [finding] = await editor.findings('a.rules');
  expect(finding).toMatchObject({ code: 'host-bits-set', severity: 2, source: 'rulekit' });
  editor.replace('a.rules', '10.0.0.1', '10.0.0.0');
  expect(await editor.findings('a.rules')).toEqual([]);
  expect(await editor.stop()).toBe(0);
  expect(editor.failures).toEqual([]);
});
