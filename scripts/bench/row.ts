import path from 'node:path';

/** One run of a program, from start to exit. */
export interface Process {
  readonly command: readonly string[];
  readonly cwd?: string;
  /** The exit statuses that mean it did its work. Only 0 when absent. */
  readonly statuses?: readonly number[];
}

/** Two processes that do comparable work, and how they must compare. */
export interface Row {
  readonly work: string;
  readonly ours: Process;
  readonly peerName: string;
  readonly peer: Process;
  /** The most that our time may be, as a multiple of the peer's. */
  readonly maxRatio: number;
  readonly mustUseLessMemory?: boolean;
  readonly mustPrintTheSame?: boolean;
  /** Judges our output, where the peer's is no guide to it. */
  isRight?(output: string): boolean;
}

export interface Workspace {
  /** The folder of the corpus. */
  readonly corpus: string;
  /** An empty folder for inputs, removed after the run. */
  readonly scratch: string;
}

/** Each file in `rows/` is found by itself, and exports this. */
export interface RowModule {
  rows(workspace: Workspace): Row[];
}

export const ROOT = path.resolve(__dirname, '../..');

/** The built command. Findings are no failure. */
export function rulekit(...args: string[]): Process {
  return { command: [process.execPath, path.join(ROOT, 'dist/rulekit.js'), ...args], statuses: [0, 1] };
}
