import { Bucket } from 'aws-cdk-lib/aws-s3';
import { App, Stack } from 'aws-cdk-lib/core';
import {
  Filter,
  OnDemandFlow,
  S3Destination,
  SalesforceConnectorProfile,
  SalesforceSource,
  Validation,
} from 'cdk-rulekit/appflow';

const app = new App();
const stack = new Stack(app, 'Sales');
const profile = SalesforceConnectorProfile.fromConnectorProfileName(stack, 'Profile', 'salesforce');

const flow = new OnDemandFlow(stack, 'Deals', {
  source: new SalesforceSource({ profile, object: 'Opportunity' }),
  destination: new S3Destination({ bucket: new Bucket(stack, 'Lake'), prefix: 'deals' }),
  filters: [Filter.parse("CloseDate >= 2026-01-01 and StageName in ('Won', 'Lost')")],
});
flow.addValidation(Validation.parse('when Name is null then ignore'));
app.synth();
