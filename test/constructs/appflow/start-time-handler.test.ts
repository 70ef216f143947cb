import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import fc from 'fast-check';
import { handlerCode, nextStart } from '../../../src/constructs/appflow/core/start-time-handler';

/** The code that goes into the template, with nothing of this module in reach. */
const deployed: any = {};
new Function('exports', handlerCode())(deployed);

/** Calls the handler as CloudFormation does, with a local server in place of the presigned URL. */
async function call(event: object, statuses = [200]) {
  const requests: { method?: string; url?: string; headers: IncomingHttpHeaders; body: any }[] = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: JSON.parse(Buffer.concat(await request.toArray()).toString()) });
    response.writeHead(statuses[requests.length - 1]!, { connection: 'close' }).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const ResponseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a%3Ab?Signature=c%2Bd`;
  try {
    await deployed.handler({ ResponseURL, StackId: 'S', RequestId: 'R', LogicalResourceId: 'L', ...event });
  } finally {
    server.close();
  }
  return requests;
}

const seconds = (time: string) => Date.parse(time) / 1000;
const ResourceProperties = {
  StartTime: String(seconds('2022-01-01T00:15Z')),
  Schedule: 'rate(1hours)',
  MarginSeconds: '600',
};

afterEach(() => jest.restoreAllMocks());

test('creation answers with the next start that leaves the margin', async () => {
  jest.spyOn(Date, 'now').mockReturnValue(Date.parse('2030-06-01T09:06Z'));
  const [request, ...others] = await call({ RequestType: 'Create', ResourceProperties });
  expect([request!.method, request!.url, request!.headers['content-type'], others]).toEqual([
    'PUT',
    '/a%3Ab?Signature=c%2Bd',
    undefined,
    [],
  ]);
  expect(request!.body).toEqual({
    Status: 'SUCCESS',
    StackId: 'S',
    RequestId: 'R',
    LogicalResourceId: 'L',
    PhysicalResourceId: 'L',
    Data: { StartTime: seconds('2030-06-01T10:15Z') },
  });
});

test.each([
  ['Update', ResourceProperties, 'SUCCESS'],
  ['Update', { ...ResourceProperties, Schedule: 'daily' }, 'FAILED'],
  ['Update', { ...ResourceProperties, StartTime: 'soon' }, 'FAILED'],
  ['Delete', {}, 'SUCCESS'],
])('%s with %j is answered with %s, and replaces nothing', async (RequestType, properties, Status) => {
  const requests = await call({ RequestType, ResourceProperties: properties, PhysicalResourceId: 'P' });
  expect(requests).toMatchObject([{ body: { Status, PhysicalResourceId: 'P' } }]);
});

test('an answer that is lost is sent again', async () => {
  expect(await call({ RequestType: 'Delete' }, [503, 200])).toHaveLength(2);
});

const time = fc.integer({ min: 0, max: 4e9 });

test('a rate keeps its cadence, and skips no run', () => {
  const unit = fc.constantFrom(['minutes', 60] as const, ['hours', 3600] as const, ['days', 86_400] as const);
  fc.assert(
    fc.property(time, time, fc.integer({ min: 1, max: 500 }), unit, (start, earliest, amount, [name, length]) => {
      const shifted = nextStart(start, `rate(${amount}${name})`, earliest);
      expect((shifted - start) % (amount * length)).toBe(0);
      expect(shifted).toBeGreaterThanOrEqual(Math.max(start, earliest));
      expect(shifted === start || shifted - amount * length < earliest).toBe(true);
    }),
  );
});

test('a cron schedule starts at the next of its times of day', () => {
  const minutes = fc.constantFrom<[string, number[]]>(
    ['7', [7]],
    ['0/20', [0, 20, 40]],
    ['5,58-59', [5, 58, 59]],
    ['*/45', [0, 45]],
  );
  const hours = fc.constantFrom<[string, number[]]>(['1', [1]], ['22-1', [22, 23, 0, 1]], ['9-17/4', [9, 13, 17]]);
  fc.assert(
    fc.property(time, minutes, hours, (earliest, [minute, atMinutes], [hour, atHours]) => {
      const midnight = earliest - (earliest % 86_400);
      const runs = [0, 24].flatMap((day) =>
        atHours.flatMap((h) => atMinutes.map((m) => midnight + (day + h) * 3600 + m * 60)),
      );
      expect(nextStart(-1, `cron(${minute} ${hour} * * ? *)`, earliest)).toBe(
        Math.min(...runs.filter((run) => run >= earliest)),
      );
    }),
  );
});
