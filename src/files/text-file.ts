import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { printable } from '../base/render';
import type { SourceText } from '../base/source';
import { checkSize } from '../readers/limits';
import { type FileText } from '../readers/loader';
import { decode, type Encoding } from './encoding';

/** The name under which standard input is reported. */
export const STANDARD_INPUT = '<stdin>';

export interface TextFile {
  readonly source: FileText;
  readonly encoding: Encoding;
}

const CHUNK_BYTES = 256 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder; check the path',
  ENOTDIR: 'there is no such file or folder; check the path',
  EACCES: 'permission is denied; make it readable',
  EPERM: 'permission is denied; make it readable',
  EISDIR: 'it is a folder; name a file',
  ELOOP: 'its symbolic links form a loop; mend or remove the link',
};

/** Reads a file, or standard input for `-`, in whatever encoding it was saved. */
export function readTextFile(path: string): TextFile {
  const file = path === '-' ? STANDARD_INPUT : path;
  const bytes = withDescriptor(path, (descriptor) => {
    // A pipe has no size, so it is also counted as it is read.
    const { size } = fstatSync(descriptor);
    checkSize(size, file);
    const read = readUpTo(descriptor, LIMITS.fileBytes + 1, size);
    checkSize(read.length, file);
    return read;
  });
  const { text, encoding } = decode(bytes, file);
  const hadMark = encoding.charset === 'utf-8' && encoding.mark.length > 0;
  return { source: hadMark ? { text, file, hadMark } : { text, file }, encoding };
}

/** The beginning of a file: enough to tell its kind. */
export function readHead(file: string): SourceText {
  const bytes = withDescriptor(file, (descriptor) => readUpTo(descriptor, CHUNK_BYTES));
  return { text: decode(bytes, file).text, file };
}

/** Runs a call to the file system, and turns its failure into a message. */
export function accessing<T>(path: string, access: () => T): T {
  try {
    return access();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`cannot read ${printable(path)}: ${CAUSES[code] ?? `the system reported ${code}`}`);
  }
}

function withDescriptor<T>(path: string, use: (descriptor: number) => T): T {
  if (path === '-') return accessing(STANDARD_INPUT, () => use(0));
  return accessing(path, () => {
    const descriptor = openSync(path, 'r');
    try {
      return use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

function readUpTo(descriptor: number, limit: number, expected = 0): Buffer {
  // With one byte to spare, a file of the expected size is read without a copy.
  let buffer = Buffer.allocUnsafe(Math.min(limit, expected > 0 ? expected + 1 : CHUNK_BYTES));
  let total = 0;
  while (total < limit) {
    if (total === buffer.length) buffer = Buffer.concat([buffer], Math.min(limit, 2 * total));
    const length = readWhenReady(descriptor, buffer.subarray(total));
    if (length === 0) break;
    total += length;
  }
  return buffer.subarray(0, total);
}

function readWhenReady(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error, and a non-blocking pipe fails while its writer is still at work.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
