import { lazily } from './memo';
import type * as Sha2 from './sha256-library';
import { hexOf } from './utf8';

/** A hash in progress. Text is taken as UTF-8. */
export interface Sha256 {
  update(text: string): Sha256;
  clone(): Sha256;
  digest(): Uint8Array;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const library = lazily((): typeof Sha2 => require('./sha256-library'));

/** Starts a hash with a text. Most runs hash nothing, so the library is loaded by the first one that does. */
export function sha256(text: string): Sha256 {
  return library().sha256.create().update(text);
}

/** The SHA-256 of a text, in hex. */
export function digestOf(text: string): string {
  return hexOf(sha256(text).digest());
}
