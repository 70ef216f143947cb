/**
 * Runs analyses away from the thread that answers the editor. An analysis is synchronous and may take seconds, so the
 * only way to stop one is to end its thread.
 */
import { parentPort, Worker, workerData, type MessagePort } from 'node:worker_threads';
import { check } from './analysis/check';
import { survey } from './analysis/survey';

const JOBS = { check, survey };

type Jobs = typeof JOBS;
type Request<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Result<Name extends keyof Jobs> = ReturnType<Jobs[Name]>;

interface Reply {
  readonly kind: 'early' | 'result' | 'failure';
  readonly value: unknown;
}

const ROLE = 'rulekit analysis';

/** Does one job at a time. The thread lives on between jobs, because code that has run before runs several times faster. */
export class AnalysisThread {
  private worker?: Worker;
  private receive?: (reply: Reply) => void;

  /** Starts the thread ahead of its first job. */
  public start(): Worker {
    if (this.worker) return this.worker;
    // In the built command, this is the part that holds the whole server.
    const worker = new Worker(__filename, { workerData: ROLE });
    worker.on('message', (reply: Reply) => worker === this.worker && this.receive?.(reply));
    worker.on('error', (error: Error) => worker === this.worker && this.end({ kind: 'failure', value: error }));
    return (this.worker = worker);
  }

  /** Gives `undefined` if the job is abandoned, as one that is still running now is. */
  public run<Name extends keyof Jobs>(
    job: Name,
    request: Request<Name>,
    onEarly?: (result: Result<Name>) => void,
  ): Promise<Result<Name> | undefined> {
    if (this.receive) this.abandon();
    return new Promise((resolve, reject) => {
      this.receive = ({ kind, value }) => {
        if (kind === 'early') return onEarly?.(value as Result<Name>);
        this.receive = undefined;
        if (kind === 'failure') reject(value);
        else resolve(value as Result<Name> | undefined);
      };
      this.start().postMessage({ job, request });
    });
  }

  /** Ends the thread, with any job that it is doing. The next job starts another. */
  public abandon(): void {
    this.end({ kind: 'result', value: undefined });
  }

  private end(reply: Reply): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.receive?.(reply);
  }
}

function doJobs(port: MessagePort): void {
  const reply = (kind: Reply['kind'], value: unknown): void => port.postMessage({ kind, value } satisfies Reply);
  port.on('message', ({ job, request }: { job: keyof Jobs; request: never }) => {
    try {
      const result = JOBS[job](request, (early) => reply('early', early));
      reply('result', result);
    } catch (error) {
      reply('failure', error);
    }
  });
}

if (workerData === ROLE) doJobs(parentPort!);
