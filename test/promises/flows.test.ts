import { Template } from 'aws-cdk-lib/assertions';
import { Key } from 'aws-cdk-lib/aws-kms';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { SecretValue } from 'aws-cdk-lib/core';
import * as af from 'cdk-rulekit/appflow';
import { testStack } from '../support/cdk';
import { expectGolden } from './golden';

const PROMISE = 'A changed logical ID or name replaces a deployed flow, profile or role.';

test('the names that keys and labels go into, and the IDs of the roles, are as released', () => {
  const stack = testStack();
  const bucket = new Bucket(stack, 'Bucket');
  const profile = new af.RedshiftConnectorProfile(stack, 'Redshift', {
    databaseName: 'sales',
    workgroupName: 'main',
    intermediateLocation: { bucket },
  });
  const keys = {
    NewKey: new Key(stack, 'Key'),
    ImportedKey: Key.fromKeyArn(stack, 'Old', 'arn:aws:kms:us-east-1:111111111111:key/old'),
  };
  for (const [id, key] of Object.entries(keys)) {
    new af.AsanaConnectorProfile(stack, `AsanaWith${id}`, { patToken: SecretValue.secretsManager('asana'), key });
    new af.OnDemandFlow(stack, `FlowWith${id}`, {
      source: new af.S3Source({ bucket, prefix: 'in' }),
      destination: new af.RedshiftDestination({ profile, object: { table: 'deals' } }),
      key,
    });
  }
  const lines = Object.entries<any>(Template.fromStack(stack).toJSON().Resources).map(([id, { Properties }]) =>
    `${id} ${Properties?.FlowName ?? Properties?.ConnectorProfileName ?? ''}`.trim(),
  );
  expectGolden('test/golden/stacks/appflow-names.txt', `${lines.sort().join('\n')}\n`, PROMISE);
});
