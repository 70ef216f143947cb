import { diff, verify } from 'cdk-rulekit/analysis';
import { numbered, stack, suricata } from '../../support/stacks';

const SCOPE = {
  Sources: [{ AddressDefinition: '10.0.0.0/16' }],
  DestinationPorts: [{ FromPort: 443, ToPort: 443 }],
  Protocols: [6],
};

function inspecting(options) {
  const { Resources } = JSON.parse(stack(options).text);
  Resources.Policy.Properties.FirewallPolicy.TLSInspectionConfigurationArn = { Ref: 'Tls' };
  Resources.Tls = {
    Type: 'AWS::NetworkFirewall::TLSInspectionConfiguration',
    Properties: {
      TLSInspectionConfigurationName: 'tls',
      TLSInspectionConfiguration: {
        ServerCertificateConfigurations: [
          { CertificateAuthorityArn: 'arn:aws:acm:eu-west-1:111111111111:certificate/a', Scopes: [SCOPE] },
        ],
      },
    },
  };
  return { file: 'stack.json', text: JSON.stringify({ Resources }) };
}

describe.each([
  ['strict', 'pass tcp ANY'],
  ['action', 'pass tcp ANY'],
  ['action', 'pass tcp ANY (flow:established;)'],
])("under %s order, '%s' does not keep TLS inspection from dropping what is not TLS", (order, rule) => {
  const options = { order, groups: [suricata(...numbered(rule))] };

  test('an allow is unknown in its scope, and proved outside it', () => {
    const claims = [{ allows: 'ssh to any port 443' }, { allows: 'ssh to any port 22' }];
    const [inside, outside] = verify(inspecting(options), claims);
    expect([inside.holds, outside.holds]).toEqual(['unknown', true]);
    expect(inside.reasons[0].message).toMatch(/TLS inspection/);
  });

  test('to switch it on is not proved to change nothing', () => {
    expect(diff(stack(options), inspecting(options)).equivalent).toBe('unknown');
    expect(diff(inspecting(options), inspecting(options)).equivalent).toBe(true);
  });
});
