import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

/**
 * Where the build keeps V8's bytecode for a bundle. Compiling takes longer than linting a small file does.
 * Bytecode suits only the Node that made it, so the name says which.
 */
export function cacheFileOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
}

/** Runs a CommonJS bundle, and returns its script, from which a cache can be made. V8 ignores a cache that does not fit. */
export function runBundle(bundle: string, cachedData?: Buffer): Script {
  const bytes = Buffer.concat([Buffer.from('(function (require) {'), readFileSync(bundle), Buffer.from('\n})')]);
  // Latin-1 needs no decoding, and Node keeps so long a string outside the heap, where no collection copies it.
  const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  // The name is saved in the cache, which is shipped, so it leaves out the folder.
  const script = new Script(source, { filename: path.basename(bundle), cachedData });
  script.runInThisContext()(Module.createRequire(bundle));
  return script;
}
