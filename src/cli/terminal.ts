import { fstatSync, writeSync } from 'node:fs';

/** Where a command's output goes. Tests supply their own. */
export interface Terminal {
  /** Results. */
  out(text: string): void;
  /** Messages about the run. */
  err(text: string): void;
  readonly colour: boolean;
}

export const EXIT = { fine: 0, findings: 1, couldNotRun: 2 } as const;

const STDOUT = 1;

export interface ProcessTerminal extends Terminal {
  /** Whether any text went to a stream, which may not have written it or reported its failure yet. */
  hasUsedStream(): boolean;
}

export function processTerminal(): ProcessTerminal {
  let hasUsedStderr = false;
  const err = (text: string): void => {
    hasUsedStderr = true;
    // There is nowhere left to report a failure of standard error.
    if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
    process.stderr.write(text);
  };
  let failed = false;
  const fail = (error: NodeJS.ErrnoException): void => {
    // A reader such as `head` may leave when it has enough; the exit status still tells the result.
    if (!failed && error.code !== 'EPIPE') {
      err(`rulekit: cannot write the output: ${error.message}\n`);
      process.exitCode = EXIT.couldNotRun;
    }
    failed = true;
  };
  // Node's streams take a tenth of a short run to load, and only a terminal or a pipe that is full needs one.
  const openStream = (): NodeJS.WriteStream => process.stdout.on('error', fail);
  let stream = fstatSync(STDOUT).isCharacterDevice() ? openStream() : undefined;
  const out = (text: string): void => {
    if (failed) return;
    if (stream) return void (stream.writable && stream.write(text));
    let rest = Buffer.from(text);
    try {
      while (rest.length > 0) rest = rest.subarray(writeSync(STDOUT, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') (stream = openStream()).write(rest);
      else fail(error as NodeJS.ErrnoException);
    }
  };
  const hasUsedStream = (): boolean => hasUsedStderr || stream !== undefined;
  return { out, err, hasUsedStream, colour: wantsColour(stream?.isTTY === true, process.env) };
}

export function wantsColour(isTerminal: boolean, env: NodeJS.ProcessEnv): boolean {
  return isTerminal && !env.NO_COLOR && env.TERM !== 'dumb';
}

const CHUNK_LENGTH = 1 << 16;

/** Writes in chunks: a system call for each line is slow, and one string for all of them is large. */
export function printLines(terminal: Terminal, lines: Iterable<{ toString(): string }>): void {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line.toString()}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    terminal.out(chunk);
    chunk = '';
  }
  if (chunk !== '') terminal.out(chunk);
}

/** `printLines` for lines that people read. They may hold users' text, which must already be printable. */
export function printText(terminal: Terminal, lines: Iterable<string>): void {
  printLines({ ...terminal, out: (text) => terminal.out(inert(text)) }, lines);
}

/**
 * CI runners take `##[` or `##vso[` anywhere in a log, and `::name` at the start of a line, for a command.
 * No command's name is all hexadecimal digits, so an IPv6 address is left as it is.
 */
export function inert(text: string): string {
  return text.replace(/##(?=(vso)?\[)/g, '#\\u{23}').replace(/^( *):(?=:[\da-f]*[g-z_-])/gim, '$1\\u{3a}');
}
