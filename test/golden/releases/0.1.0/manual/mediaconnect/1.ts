import { App, Duration, Stack } from 'aws-cdk-lib';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import * as mediaconnect from 'cdk-rulekit/mediaconnect';

const app = new App();
const stack = new Stack(app, 'Live');
const network = mediaconnect.NetworkConfiguration.publicNetwork('203.0.113.0/24');

const flow = new mediaconnect.Flow(stack, 'Feed', {
  source: mediaconnect.SourceConfiguration.rtpFec({ flowSourceName: 'main', port: 5000, network }),
  sourceFailoverConfig: mediaconnect.FailoverConfig.merge(),
});

// RTP-FEC also takes 5002 and 5004, so either of those would fail synthesis here.
new mediaconnect.FlowSource(stack, 'Backup', {
  flow,
  source: mediaconnect.SourceConfiguration.rtp({ port: 5006, network }),
});

flow.addOutput(
  'Studio',
  mediaconnect.OutputConfiguration.srtCaller({
    destination: 'studio.example.com',
    port: 7000,
    minLatency: Duration.millis(200),
    encryption: new mediaconnect.SrtPasswordEncryption({ secret: new Secret(stack, 'Passphrase') }),
  }),
);
new mediaconnect.FlowEntitlement(stack, 'Partner', { flow, subscribers: ['444455556666'] });
app.synth();
