import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { ENTRY_POINTS, ROOT } from './package';

const RELATIVE_IMPORT = /(?:from |import[ (])['"](\.[^'"]*)['"]/g;

/** Deletes the declarations that no entry point reaches. Users cannot import them, and some name bundled packages. */
export function pruneDeclarations(): void {
  const reached = new Set(ENTRY_POINTS.map(({ declarations }) => declarations));
  for (const file of reached) {
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const target = path.resolve(path.dirname(file), specifier!);
      const found = [`${target}.d.ts`, path.join(target, 'index.d.ts')].find(existsSync);
      if (found !== undefined) reached.add(found);
    }
  }
  const dist = path.join(ROOT, 'dist');
  for (const name of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    const file = path.join(dist, name);
    if (name.endsWith('.d.ts') && !reached.has(file)) rmSync(file);
  }
}
