import { arbitraries, assertAllows, assertBlocks } from 'cdk-rulekit/testing';
import fc from 'fast-check';

const policy = ['pass tcp from 10.0.0.0/16 to any port 8000-8080', 'drop ip'];
const flows = arbitraries.flow('tcp from 10.0.0.0/8', { near: policy });

fc.assert(
  fc.property(flows, (flow) => {
    const port = flow.destinationPort!;
    if (flow.source.startsWith('10.0.') && port >= 8000 && port <= 8080) assertAllows(policy, flow);
    else assertBlocks(policy, flow);
  }),
);
