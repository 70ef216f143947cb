import { Template } from 'aws-cdk-lib/assertions';
import { CfnParameter } from 'aws-cdk-lib/core';
import * as mc from 'cdk-rulekit/mediaconnect';
import { arn, ms, network, ON_LAN, scene } from '../constructs/mediaconnect/fixtures';
import { expectGolden } from './golden';

const PROMISE = 'A changed logical ID or name replaces a deployed resource, and interrupts its video.';

/** Every generated name and inner logical ID, with each thing that goes into a name given once. */
function oneOfEach() {
  const s = scene();
  const { stack } = s;
  const where = { availabilityZone: 'us-east-1a', regionName: 'us-east-1' };
  const source = (port: number) => mc.SourceConfiguration.rtp({ port, network });

  s.flow({ source: source(5000) });
  const flow = s.flow({
    availabilityZone: where.availabilityZone,
    vpcInterfaces: [s.vpcInterface()],
    sourceFailoverConfig: mc.FailoverConfig.merge(),
  });
  new mc.FlowSource(stack, 'Backup', { flow, source: source(6000) });
  new mc.FlowEntitlement(stack, 'Paid', { flow, subscribers: ['444455556666'], dataTransferSubscriberFeePercent: 50 });

  s.gateway({
    egressCidrBlocks: new CfnParameter(stack, 'Egress', { type: 'CommaDelimitedList' }).valueAsList,
    networks: [{ name: 'lan', cidrBlock: new CfnParameter(stack, 'Lan').valueAsString }],
  });
  const bridge = mc.Bridge.fromBridgeArn(stack, 'Old', arn('bridge:1-1:old'));
  bridge.addOutput('Monitor', { name: 'monitor', ipAddress: '10.0.0.1', ...ON_LAN });
  new mc.BridgeSource(stack, 'Spare', { bridge, source: mc.BridgeSourceConfiguration.flow({ flow }) });

  const configuration = mc.RouterNetworkConfiguration.publicNetwork({ cidr: [] });
  const networkInterface = new mc.RouterNetworkInterface(stack, 'Regional', {
    configuration,
    regionName: where.regionName,
  });
  const protocols = [undefined, s.role()].map((role, index) =>
    mc.RouterInputProtocol.srtListener({
      port: 5000 + index,
      minimumLatency: ms(200),
      decryptionConfiguration: { secret: s.secret(), role },
    }),
  );
  s.input(mc.RouterInputConfiguration.failover({ networkInterface, protocols }), where);
  s.output(
    mc.RouterOutputConfiguration.mediaConnectFlow({ flow: s.flow({ source: mc.SourceConfiguration.router() }) }),
  );
  return stack;
}

test('the logical IDs and names of MediaConnect resources are as released', () => {
  const lines = Object.entries<any>(Template.fromStack(oneOfEach()).toJSON().Resources).map(([id, { Properties }]) =>
    [id, Properties.Name, Properties.Source?.Name, Properties.PolicyName].filter(Boolean).join(' '),
  );
  expectGolden('test/golden/stacks/media-names.txt', `${lines.sort().join('\n')}\n`, PROMISE);
});
