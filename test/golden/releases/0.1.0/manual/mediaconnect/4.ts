import { App, Bitrate, Duration, Stack } from 'aws-cdk-lib';
import * as mediaconnect from 'cdk-rulekit/mediaconnect';

const app = new App();
const stack = new Stack(app, 'Router');

const networkInterface = new mediaconnect.RouterNetworkInterface(stack, 'Internet', {
  configuration: mediaconnect.RouterNetworkConfiguration.publicNetwork({ cidr: ['203.0.113.0/24'] }),
});
new mediaconnect.RouterInput(stack, 'Venue', {
  maximumBitrate: Bitrate.mbps(25),
  configuration: mediaconnect.RouterInputConfiguration.merge({
    networkInterface,
    protocols: [5000, 5002].map((port) =>
      mediaconnect.RouterInputProtocol.rist({ port, recoveryLatency: Duration.seconds(1) }),
    ),
    mergeRecoveryWindow: Duration.millis(200),
  }),
});

const flow = new mediaconnect.Flow(stack, 'Feed', { source: mediaconnect.SourceConfiguration.router() });
new mediaconnect.RouterOutput(stack, 'ToFeed', {
  maximumBitrate: Bitrate.mbps(25),
  configuration: mediaconnect.RouterOutputConfiguration.mediaConnectFlow({ flow }),
});
app.synth();
