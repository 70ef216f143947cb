/**
 * Runs analyses away from the thread that answers the editor. An analysis is synchronous and may take seconds, so the
 * only way to stop one is to end its thread.
 */
import { parentPort, Worker, workerData, type MessagePort } from 'node:worker_threads';
import { check } from './analysis/check';
import { compilation } from './analysis/compilation';
import { survey } from './analysis/survey';

const JOBS = { check, compilation, survey };

type Jobs = typeof JOBS;
type Request<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Result<Name extends keyof Jobs> = ReturnType<Jobs[Name]>;

interface Reply {
  readonly kind: 'ready' | 'early' | 'result' | 'failure';
  readonly value?: unknown;
}

const ROLE = 'rulekit analysis';

/** Does one job at a time. The thread lives on between jobs, because code that has run before runs several times faster. */
export class AnalysisThread {
  private worker?: Worker;
  /** How long the thread took to start. It is absent until it has. */
  private startMs?: number;
  private job?: { receive(reply: Reply): void; isUnwanted?: boolean; deadline?: NodeJS.Timeout };

  /** Starts the thread ahead of its first job. */
  public start(): Worker {
    if (this.worker) return this.worker;
    const began = performance.now();
    // In the built command, this is the part that holds the whole server.
    const worker = new Worker(__filename, { workerData: ROLE });
    worker.on('message', (reply: Reply) => {
      if (worker !== this.worker) return;
      if (reply.kind !== 'ready') return this.job?.receive(reply);
      this.startMs = performance.now() - began;
      if (this.job?.isUnwanted) this.giveUp();
    });
    worker.on('error', (error: Error) => worker === this.worker && this.end({ kind: 'failure', value: error }));
    return (this.worker = worker);
  }

  /** Gives `undefined` if the job is abandoned. The caller sees to it that no other is running. */
  public run<Name extends keyof Jobs>(
    job: Name,
    request: Request<Name>,
    onEarly?: (result: Result<Name>) => void,
  ): Promise<Result<Name> | undefined> {
    return new Promise((resolve, reject) => {
      const receive = ({ kind, value }: Reply): void => {
        if (kind === 'early') return onEarly?.(value as Result<Name>);
        clearTimeout(this.job?.deadline);
        this.job = undefined;
        if (kind === 'failure') reject(value);
        else resolve(value as Result<Name> | undefined);
      };
      this.job = { receive };
      this.start().postMessage({ job, request });
    });
  }

  /**
   * Abandons the running job, unless it ends sooner than a new thread would be of use. That takes about twice the time
   * of a start, since the first job is slow too. A fixed time would keep a busy machine starting threads for ever.
   */
  public giveUp(): void {
    if (!this.job) return;
    this.job.isUnwanted = true;
    if (this.startMs !== undefined) this.job.deadline ??= setTimeout(() => this.stop(), 2 * this.startMs);
  }

  /** Ends the thread, with any job that it is doing. The next job starts another. */
  public stop(): void {
    this.end({ kind: 'result' });
  }

  private end(reply: Reply): void {
    void this.worker?.terminate();
    this.worker = this.startMs = undefined;
    this.job?.receive(reply);
  }
}

function doJobs(port: MessagePort): void {
  const reply = (kind: Reply['kind'], value?: unknown): void => port.postMessage({ kind, value } satisfies Reply);
  port.on('message', ({ job, request }: { job: keyof Jobs; request: never }) => {
    try {
      const result = JOBS[job](request, (early) => reply('early', early));
      reply('result', result);
    } catch (error) {
      reply('failure', error);
    }
  });
  reply('ready');
}

if (workerData === ROLE) doJobs(parentPort!);
