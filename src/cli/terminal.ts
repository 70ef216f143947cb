/** Where a command's output goes. Tests supply their own. */
export interface Terminal {
  /** Results. */
  out(text: string): void;
  /** Messages about the run. */
  err(text: string): void;
  readonly colour: boolean;
}

export const EXIT = { fine: 0, findings: 1, couldNotRun: 2 } as const;

export function processTerminal(): Terminal {
  // There is nowhere left to report a failure of standard error.
  process.stderr.on('error', () => {});
  const err = (text: string): void => void process.stderr.write(text);
  let failed = false;
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave when it has enough; the exit status still tells the result.
    if (failed || error.code === 'EPIPE') return;
    failed = true;
    err(`rulekit: cannot write the output: ${error.message}\n`);
    process.exitCode = EXIT.couldNotRun;
  });
  return {
    out: (text) => void (process.stdout.writable && process.stdout.write(text)),
    err,
    colour: wantsColour(process.stdout.isTTY === true, process.env),
  };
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
