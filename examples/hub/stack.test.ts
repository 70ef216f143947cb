import { App } from 'aws-cdk-lib/core';
import { verify, type AnyClaim } from 'cdk-rulekit/analysis';
import { findings } from '../../test/support/cdk';
import { companyNetwork } from './stack';

// The CDK would look these up, and keep them in cdk.context.json.
const context = { 'availability-zones:account=111111111111:region=us-east-1': ['us-east-1a', 'us-east-1b'] };
const app = new App({ context });
companyNetwork(app);
const { directory } = app.synth();

test('it draws no finding', () => {
  expect(findings(app).map(({ message }) => message)).toEqual([]);
});

test.each<AnyClaim>([
  { inspects: 'ip from Shop to Data' },
  { inspects: 'ip from Shop to internet' },
  { allows: 'tcp from Shop to Data port 5432' },
  { allows: 'tls from Shop to internet port 443 host s3.amazonaws.com' },
  { blocks: 'ip from Data to Shop' },
  { blocks: 'ip from Shop to internet unless tls to any port 443 host .amazonaws.com' },
  { blocks: 'ip from internet to Data at syn' },
])('%j', (claim) => {
  expect(verify(directory, [claim], { network: true })).toMatchObject([{ holds: true }]);
});
