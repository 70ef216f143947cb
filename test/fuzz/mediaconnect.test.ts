import { parse } from 'yaml';
import { MEDIACONNECT_CHECKS } from '../../src/analysis/checks/mediaconnect';
import { runChecks } from '../../src/analysis/run-checks';
import { renderDiagnostic } from '../../src/dsl/render';
import { readSource } from '../../src/readers/read-source';
import { fuzz, mutatedJson } from '../support/mutate';

const TEMPLATES = MEDIACONNECT_CHECKS.map(({ bad }) => parse((bad as { text: string }).text));

test('no check fails on a broken MediaConnect template, or has a gap in its words', () => {
  let found = 0;
  fuzz(mutatedJson(...TEMPLATES), (text) => {
    for (const diagnostic of runChecks(readSource({ text, file: 'a.json' }), MEDIACONNECT_CHECKS, { target: 'aws' })) {
      expect(renderDiagnostic(diagnostic)).not.toMatch(/\[object Object\]|undefined|NaN/);
      found++;
    }
  });
  expect(found).toBeGreaterThan(0);
});
