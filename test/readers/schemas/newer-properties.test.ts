import { lint } from '../../../src/analysis';

test.each([
  ['RtmpPushSettings', false],
  ['RtmpPushSetting', true],
])('whether %s, which the schemas lack, is called an unknown property: %s', (name, isUnknown) => {
  const settings = { [name]: { ApplicationName: 'live', StreamName: 'main' } };
  const Resources = {
    Flow: {
      Type: 'AWS::MediaConnect::Flow',
      Properties: { Name: 'flow', Source: { Name: 'in', Protocol: 'rtmp-push', ...settings } },
    },
    Out: {
      Type: 'AWS::MediaConnect::FlowOutput',
      Properties: {
        FlowArn: { Ref: 'Flow' },
        Protocol: 'rtmp-push',
        Destination: '203.0.113.9',
        Port: 1935,
        ...settings,
      },
    },
  };
  const { diagnostics } = lint({ file: 'a.json', text: JSON.stringify({ Resources }) });
  expect(diagnostics.filter(({ code }) => code === 'unknown-property')).toHaveLength(isUnknown ? 2 : 0);
});
