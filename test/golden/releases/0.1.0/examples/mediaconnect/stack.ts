import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { Bitrate, CfnOutput, Duration, RemovalPolicy, Stack, type StackProps } from 'aws-cdk-lib/core';
import { IpSet } from 'cdk-rulekit/ip';
import * as mediaconnect from 'cdk-rulekit/mediaconnect';
import type { Construct } from 'constructs';

/** Two encoders at a venue feed one flow, which serves affiliates, a partner's account, a studio and the router. */
export function liveEventStack(scope: Construct, id = 'LiveEvent', props?: StackProps): Stack {
  const stack = new Stack(scope, id, props);
  const secret = new Secret(stack, 'Passphrase', { generateSecretString: { excludePunctuation: true } });
  const encoder = (flowSourceName: string, port: number): mediaconnect.SourceConfiguration =>
    mediaconnect.SourceConfiguration.srtListener({
      flowSourceName,
      port,
      network: mediaconnect.NetworkConfiguration.publicNetwork('203.0.113.0/28'),
      minLatency: Duration.millis(500),
      decryption: new mediaconnect.SrtPasswordEncryption({ secret }),
    });

  const flow = new mediaconnect.Flow(stack, 'Feed', {
    source: encoder('main', 5000),
    sourceFailoverConfig: mediaconnect.FailoverConfig.failover({ primarySource: 'main' }),
    sourceMonitoringConfig: { blackFrames: { threshold: Duration.seconds(10) } },
    removalPolicy: RemovalPolicy.DESTROY,
  });
  new mediaconnect.FlowSource(stack, 'Backup', { flow, source: encoder('backup', 5001) });
  new mediaconnect.FlowEntitlement(stack, 'Partner', { flow, subscribers: ['444455556666'] });

  // The affiliates' range without its guest network, which comes to two CIDRs.
  const affiliates = IpSet.of('198.51.100.0/24').subtract('198.51.100.192/26');
  flow.addOutput('Affiliates', mediaconnect.OutputConfiguration.srtListener({ port: 6000, cidrAllowList: affiliates }));

  const gateway = new mediaconnect.Gateway(stack, 'Studio', {
    egressCidrBlocks: ['192.0.2.0/28'],
    networks: [{ name: 'playout', cidrBlock: '10.20.0.0/24' }],
    removalPolicy: RemovalPolicy.DESTROY,
  });
  const bridge = new mediaconnect.Bridge(stack, 'ToStudio', {
    gateway,
    config: mediaconnect.BridgeConfiguration.egress({
      maxBitrate: Bitrate.mbps(20),
      flowSources: [{ name: 'feed', flow }],
    }),
    removalPolicy: RemovalPolicy.DESTROY,
  });
  bridge.addOutput('Monitors', {
    name: 'monitors',
    networkName: 'playout',
    protocol: mediaconnect.BridgeProtocol.RTP,
    ipAddress: '239.1.1.1',
    port: 5000,
  });

  new mediaconnect.RouterInput(stack, 'Routed', {
    maximumBitrate: Bitrate.mbps(20),
    configuration: mediaconnect.RouterInputConfiguration.mediaConnectFlow({
      flow,
      flowOutput: flow.addOutput('Router', mediaconnect.OutputConfiguration.router()),
    }),
  });

  flow.metricSourceNotRecoveredPackets().createAlarm(stack, 'PacketLoss', { threshold: 1, evaluationPeriods: 2 });
  new CfnOutput(stack, 'IngestAddress', { value: flow.sourceIngestIp });
  return stack;
}
