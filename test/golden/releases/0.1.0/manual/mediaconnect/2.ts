import { App, Stack } from 'aws-cdk-lib';
import { SecurityGroup, Vpc } from 'aws-cdk-lib/aws-ec2';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as mediaconnect from 'cdk-rulekit/mediaconnect';

const app = new App();
const stack = new Stack(app, 'Studio');
const vpc = new Vpc(stack, 'Vpc');

const efa = mediaconnect.VpcInterface.define({
  vpcInterfaceName: 'studio',
  role: new Role(stack, 'Role', { assumedBy: new ServicePrincipal('mediaconnect.amazonaws.com') }),
  securityGroups: [new SecurityGroup(stack, 'Group', { vpc })],
  subnet: vpc.privateSubnets[0]!,
  networkInterfaceType: mediaconnect.NetworkInterface.EFA,
});
const video = mediaconnect.MediaStream.video({ mediaStreamId: 1, mediaStreamName: 'video' });

new mediaconnect.Flow(stack, 'Uncompressed', {
  flowSize: mediaconnect.FlowSize.LARGE_4X,
  vpcInterfaces: [efa],
  mediaStreams: [video],
  source: mediaconnect.SourceConfiguration.cdi({
    port: 5000,
    vpcInterface: efa,
    mediaStreamSourceConfigurations: [{ mediaStream: video }],
  }),
});
app.synth();
