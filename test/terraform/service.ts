/** A stand-in for Network Firewall's API on the loopback address. It judges nothing, and keeps what it is sent. */
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

const ARN = 'arn:aws:network-firewall:eu-west-1:111122223333';

export async function startService() {
  /** By ARN, each resource as a `describe-…` command would print it. */
  const described = new Map<string, any>();
  const keep = (arn, description) => described.set(arn, { UpdateToken: 'token', ...description }).get(arn);

  function answer(operation, { Rules, RuleGroup, FirewallPolicy, UpdateToken: _token, ...request }) {
    const content = RuleGroup ?? { RulesSource: { RulesString: Rules } };
    const beside = RuleGroup && Rules && { Rules };
    const arn = request.RuleGroupArn ?? request.FirewallPolicyArn;
    switch (operation) {
      case 'CreateRuleGroup': {
        const RuleGroupArn = `${ARN}:${request.Type.toLowerCase()}-rulegroup/${request.RuleGroupName}`;
        const RuleGroupResponse = { ...request, RuleGroupArn, RuleGroupStatus: 'ACTIVE' };
        return keep(RuleGroupArn, { RuleGroup: content, RuleGroupResponse, ...beside });
      }
      case 'CreateFirewallPolicy': {
        const FirewallPolicyArn = `${ARN}:firewall-policy/${request.FirewallPolicyName}`;
        const FirewallPolicyResponse = { ...request, FirewallPolicyArn, FirewallPolicyStatus: 'ACTIVE' };
        return keep(FirewallPolicyArn, { FirewallPolicy, FirewallPolicyResponse });
      }
      case 'UpdateRuleGroup':
        return keep(arn, { ...described.get(arn), RuleGroup: content });
      case 'UpdateFirewallPolicy':
        return keep(arn, { ...described.get(arn), FirewallPolicy });
      case 'DeleteRuleGroup':
      case 'DeleteFirewallPolicy':
        return described.delete(arn) ? {} : undefined;
      case 'ListTagsForResource':
        return { Tags: [] };
      default:
        return described.get(arn);
    }
  }

  const server = createServer(async (request, response) => {
    const body = answer(String(request.headers['x-amz-target']).split('.')[1], (await json(request)) as any);
    response.writeHead(body ? 200 : 400, { 'content-type': 'application/x-amz-json-1.0' });
    response.end(JSON.stringify(body ?? { __type: 'ResourceNotFoundException' }));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, described, stop: () => server.close() };
}
