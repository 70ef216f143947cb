import path from 'node:path';
import { holdGolden } from '../../scripts/golden';

export function expectGolden(file: string, text: string, promise: string) {
  const fault = holdGolden(file, text, promise);
  if (fault !== undefined) throw new Error(fault);
}

/** Runs the tests of a file in a folder of test/golden, so that no output holds a longer path. */
export function useGoldenFolder(name: string) {
  const home = process.cwd();
  beforeAll(() => process.chdir(path.join(__dirname, '../golden', name)));
  afterAll(() => process.chdir(home));
}
