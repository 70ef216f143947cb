import type { Check } from '../../check';
import { template } from '../../example-template';
import { firewall } from '../examples';

export const previewProxy: Check = {
  code: 'preview-proxy',
  severity: 'warning',
  summary: "A template makes a firewall a proxy with the properties of that feature's preview.",
  why: "CloudFormation's schema still has the preview's NoSourcePreservation and NatGatewayMappings. The released API takes NatGatewayCreateMappings and makes the NAT gateways itself, so AWS may refuse to create or replace such a firewall.",
  bad: template(
    firewall({
      VpcId: undefined,
      SubnetMappings: undefined,
      NoSourcePreservation: true,
      NatGatewayMappings: [{ NatGatewayId: 'nat-0123456789abcdef0' }],
      VpcEndpoint: { VpcId: 'vpc-0a1b2c3d', SubnetMappings: [{ SubnetId: 'subnet-0a1b2c3d' }] },
    }),
  ),
  good: template(firewall()),
  *check(model) {
    for (const { proxy, format } of model.firewalls) {
      if (!proxy || (format !== 'cloudformation' && format !== 'cdk')) continue;
      yield {
        span: proxy,
        message: 'this proxy has the properties of the preview, and AWS has changed the feature since',
        help: 'leave a deployed proxy as it is; make a new one with the API or Terraform, until CloudFormation has the released properties',
      };
    }
  },
};
