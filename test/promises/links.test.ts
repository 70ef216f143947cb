import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { brokenLinksIn } from '../../scripts/doc-links';
import { Project } from '../../scripts/project';

const project = new Project(mkdtempSync(path.join(os.tmpdir(), 'rulekit-links-')));
project.write('docs/vpc.md', "# VPCs\n\n## A VPC's `cidr map`\n\n## Limits\n\n## Limits\n\n```sh\n# A comment\n```\n");
afterAll(() => rmSync(project.folder, { recursive: true }));

function brokenLinks(file, text) {
  project.write(file, text);
  return brokenLinksIn(project.folder, file);
}

test.each(['vpc.md', 'vpc.md#a-vpcs-cidr-map', 'vpc.md#limits-1', '../docs', 'https://example.com/gone.md'])(
  'a link to %s holds',
  (link) => expect(brokenLinks('docs/page.md', `[text](${link})`)).toEqual([]),
);

test.each([
  ['gone.md', 'names no file'],
  ['vpc.md#limits-2', 'names no heading'],
  ['vpc.md#a-comment', 'names no heading'],
  ['#vpcs', 'names no heading'],
])('a link to %s is reported at its line, unless it is in a sample', (link, fault) => {
  const text = `\`\`\`text\n[text](${link})\n\`\`\`\n[text](${link})`;
  expect(brokenLinks('docs/page.md', text)).toEqual([{ line: 4, message: `the link to ${link} ${fault}` }]);
});

test('code names a page from the root', () => {
  expect(brokenLinks('src/help.ts', "'see docs/vpc.md#limits'\n'see docs/vpc.md#gone'")).toEqual([
    { line: 2, message: 'the link to docs/vpc.md#gone names no heading' },
  ]);
});
