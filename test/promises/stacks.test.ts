import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Template } from 'aws-cdk-lib/assertions';
import { App, Stack, type StackProps } from 'aws-cdk-lib/core';
import { salesStack } from '../../examples/appflow/stack';
import { bestPracticeStack } from '../../examples/best-practice/stack';
import { egressStack } from '../../examples/egress/stack';
import { hubStack } from '../../examples/hub/stack';
import { inspectedEgressStack } from '../../examples/inspected-egress/stack';
import { liveEventStack } from '../../examples/mediaconnect/stack';
import { EgressPolicy } from '../../examples/policy-tests/egress-policy';
import { TieredNetwork } from '../../examples/policy-tests/tiered-network';
import { identitiesOf } from '../../scripts/identities';
import { TEST_ENV } from '../support/cdk';
import { expectGolden } from './golden';

const PROMISE =
  'A changed logical ID or name replaces a deployed resource, and a changed sid breaks alarms. Only a change to the example itself may cause one.';

const EXAMPLES: Record<string, (app: App, props: StackProps) => Stack> = {
  appflow: salesStack,
  'best-practice': bestPracticeStack,
  egress: egressStack,
  hub: (app, props) => hubStack(app, props).stack,
  'inspected-egress': inspectedEgressStack,
  mediaconnect: (app, props) => liveEventStack(app, undefined, props),
  'policy-tests'(app, props) {
    const stack = new Stack(app, 'Tested', props);
    new EgressPolicy(stack, 'Egress', { homeNet: '10.0.0.0/16', domains: ['.example.com'] });
    new TieredNetwork(stack, 'Network', { cidr: '10.0.0.0/16', legacyRanges: ['10.0.0.0/24'] });
    return stack;
  },
};

const identitiesIn = (stack: Stack) => identitiesOf(Template.fromStack(stack).toJSON());

test('no example with code is left out', () => {
  const files = readdirSync(path.join(__dirname, '../../examples'), { recursive: true, encoding: 'utf8' });
  const withCode = files.filter((file) => file.endsWith('.ts')).map((file) => file.split(path.sep)[0]);
  expect(new Set(Object.keys(EXAMPLES))).toEqual(new Set(withCode));
});

test.each(Object.keys(EXAMPLES))('the logical IDs, names and sids of %s are as released', (name) => {
  const lines = [
    '# In any account and region',
    ...identitiesIn(EXAMPLES[name](new App(), {})),
    '',
    `# In ${TEST_ENV.region}`,
    ...identitiesIn(EXAMPLES[name](new App(), { env: TEST_ENV })),
  ];
  expectGolden(`test/golden/stacks/${name}.txt`, `${lines.join('\n')}\n`, PROMISE);
});
