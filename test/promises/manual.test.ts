import { checksPage } from '../../scripts/checks-page';
import { expectGolden } from './golden';

test('docs/checks.md describes the checks as they are', () => {
  const promise = 'Users switch findings off by code, so a released code must stay known.';
  expectGolden('docs/checks.md', checksPage(), promise);
});
