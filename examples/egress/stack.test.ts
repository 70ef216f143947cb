import { App } from 'aws-cdk-lib/core';
import { annotations, expectValidTemplate, TEST_ENV } from '../../test/support/cdk';
import { egressStack } from './stack';

test.each([undefined, TEST_ENV])("the example draws no finding, and passes the CDK's validator (env: %j)", (env) => {
  const stack = egressStack(new App(), { env });
  expect(annotations(stack)).toEqual([]);
  expectValidTemplate(stack);
});
