import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../dsl/errors';

const READ_ONLY = 'it is read-only; make it writable, or leave it out';
const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'it or its folder is read-only; make both writable, or leave it out',
  EPERM: 'it or its folder is read-only; make both writable, or leave it out',
  EROFS: 'its file system is read-only; work on a copy',
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
};

/**
 * Replaces a file that holds `before` with `after`, keeping its mode and owner, and any symbolic link to it.
 * The new content is complete on disk before it takes the name, so an interruption leaves the old or the new.
 */
export function rewriteFile(file: string, before: Buffer, after: Buffer): void {
  const refuse = (cause: string): InputError => new InputError(`cannot rewrite ${file}: ${cause}`);
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw refuse('it is not a regular file; save it to one first');
    // A rename would replace a read-only file without complaint.
    if ((stats.mode & 0o222) === 0) throw refuse(READ_ONLY);
    fs.accessSync(file, fs.constants.W_OK);
    if (!fs.readFileSync(file).equals(before)) {
      throw refuse('it changed after it was read, or has bytes that its encoding cannot keep; save it and try again');
    }
    replace(fs.realpathSync(file), after, stats);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : refuse(CAUSES[code] ?? message);
  }
}

function replace(target: string, content: Buffer, { mode, uid, gid }: fs.Stats): void {
  const temporary = path.join(path.dirname(target), `.rulekit-${process.pid}-${Date.now()}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      keepOwner(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. Anyone else who may write it becomes its owner, as with an editor.
  }
}
