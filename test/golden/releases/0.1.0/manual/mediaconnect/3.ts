import { App, Bitrate, Stack } from 'aws-cdk-lib';
import { IpSet } from 'cdk-rulekit/ip';
import * as mediaconnect from 'cdk-rulekit/mediaconnect';

const app = new App();
const stack = new Stack(app, 'Site');

const gateway = new mediaconnect.Gateway(stack, 'Gateway', {
  egressCidrBlocks: IpSet.of('10.0.0.0/16').subtract('10.0.9.0/24'),
});
gateway.addNetwork({ name: 'cameras', cidrBlock: '192.168.1.0/24' });
gateway.allowsEgress('10.0.1.5-10.0.1.20'); // true
gateway.allowsEgress('10.0.8.0/23'); // false; undefined when a token or an import hides the answer

const bridge = new mediaconnect.Bridge(stack, 'Uplink', {
  gateway,
  config: mediaconnect.BridgeConfiguration.ingress({
    maxBitrate: Bitrate.mbps(10),
    maxOutputs: 1,
    networkSources: [
      {
        name: 'camera',
        networkName: 'cameras',
        protocol: mediaconnect.BridgeProtocol.RTP,
        multicastIp: '239.1.1.1',
        port: 5000,
      },
    ],
  }),
});
new mediaconnect.Flow(stack, 'Feed', { source: mediaconnect.SourceConfiguration.gatewayBridge({ bridge }) });
app.synth();
