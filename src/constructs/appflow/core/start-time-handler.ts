/**
 * The custom resource that moves a schedule's start time into the future.
 *
 * The text of these functions is the code of the Lambda function, so that it needs no asset and is the same code that
 * the tests run. They may use only each other and the runtime's globals, and may not name an inner function, around
 * which some compilers put a call to a helper of their own.
 */

/** What CloudFormation sends. It turns every number in the properties into a string. */
export interface StartTimeEvent {
  readonly RequestType: 'Create' | 'Update' | 'Delete';
  readonly ResponseURL: string;
  readonly StackId: string;
  readonly RequestId: string;
  readonly LogicalResourceId: string;
  readonly PhysicalResourceId?: string;
  readonly ResourceProperties: Readonly<Record<string, unknown>>;
}

/** The first point of a schedule's cadence that is not before `earliest`. Times are in epoch seconds. */
export function nextStart(start: number, schedule: string, earliest: number): number {
  if (!Number.isFinite(start + earliest)) throw new Error('StartTime and MarginSeconds must be numbers of seconds');
  if (start >= earliest) return start;
  const [, amount, unit] = /^rate\(\s*([1-9]\d*)\s*(minute|hour|day)s?\s*\)$/.exec(schedule) ?? [];
  if (amount !== undefined) {
    const period = Number(amount) * (unit === 'minute' ? 60 : unit === 'hour' ? 3600 : 86_400);
    return start + Math.ceil((earliest - start) / period) * period;
  }
  // A cron expression keeps its own cadence. Its days can be ignored, because a start before the next run loses none.
  const [, minutes = '', hours = ''] = /^cron\(\s*(\S+)\s+(\S+)\s/.exec(schedule) ?? [];
  const first = Math.ceil(earliest / 60);
  for (let minute = first; minute < first + 24 * 60; minute++) {
    if (cronAllows(minutes, minute % 60, 60) && cronAllows(hours, Math.floor(minute / 60) % 24, 24)) return minute * 60;
  }
  throw new Error(`the schedule ${schedule} never runs; write a rate such as rate(5minutes), or a cron expression`);
}

function cronAllows(field: string, value: number, count: number): boolean {
  return field.split(',').some((part) => {
    const [, from, to, step] = /^(\*|\d+)(?:-(\d+))?(?:\/(\d+))?$/.exec(part) ?? [];
    const low = from === '*' ? 0 : Number(from);
    const high = to !== undefined ? Number(to) : from === '*' || step !== undefined ? count - 1 : low;
    // A range may wrap round, as 22-2 does.
    const distance = (value - low + count) % count;
    return distance <= (high - low + count) % count && distance % Number(step ?? 1) === 0;
  });
}

/** Always answers, because a stack waits an hour for a resource that does not. */
export async function handler(event: StartTimeEvent): Promise<void> {
  const { StackId, RequestId, LogicalResourceId, PhysicalResourceId = LogicalResourceId } = event;
  let outcome: object = { Status: 'SUCCESS' };
  try {
    if (event.RequestType !== 'Delete') {
      const { StartTime, Schedule, MarginSeconds } = event.ResourceProperties;
      const earliest = Date.now() / 1000 + Number(MarginSeconds);
      outcome = { ...outcome, Data: { StartTime: nextStart(Number(StartTime), String(Schedule), earliest) } };
    }
  } catch (error) {
    outcome = { Status: 'FAILED', Reason: (error as Error).message };
  }
  await respond(
    event.ResponseURL,
    JSON.stringify({ ...outcome, StackId, RequestId, LogicalResourceId, PhysicalResourceId }),
  );
}

async function respond(url: string, answer: string): Promise<void> {
  for (let attempt = 1; attempt <= 4; attempt++) {
    // Bytes, because text would be given a content type, which the URL's signature does not cover.
    const request = { method: 'PUT', body: Buffer.from(answer), signal: AbortSignal.timeout(10_000) };
    const response = await fetch(url, request).catch(() => undefined);
    if (response?.ok) return;
    await new Promise((resolve) => setTimeout(resolve, 200 * attempt));
  }
  // The URL is a credential, so it stays out of the log.
  throw new Error('CloudFormation could not be told the result');
}

/** A CommonJS module that exports `handler`. */
export function handlerCode(): string {
  return [nextStart, cronAllows, respond, `exports.handler = ${handler};`].join('\n');
}
