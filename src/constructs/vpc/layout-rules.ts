/** What every layout, and the hub, asks of the subnets and the policy that it is given. */
import type { IConstruct } from 'constructs';
import { defaultHomeNet } from '../../checks/policy/default-home-net';
import type { IpVersion } from '../../ip/ip-address';
import { callerSpan } from '../core/caller';
import { warn } from '../core/findings';
import { refusalAt } from '../core/refusal';
import type { SubnetV2 } from './subnet';
import type { VpcV2 } from './vpc';

export function requireRange(subnets: readonly SubnetV2[], anyOf: readonly IpVersion[], reason: string): void {
  const lacking = subnets.find(({ _ranges }) => !anyOf.some((version) => _ranges[version]));
  if (lacking) throw refusalAt(lacking, `${reason}, which this subnet lacks; give it an IPv${anyOf[0]} range`);
}

export function requireDistinct(vpc: VpcV2, subnets: readonly SubnetV2[]): void {
  for (const [index, subnet] of subnets.entries()) {
    if (subnet.vpc !== vpc) throw refusalAt(subnet, `the layout needs a subnet of ${vpc.node.path} here`);
    if (subnets.indexOf(subnet) < index) {
      throw refusalAt(subnet, 'the layout lists this subnet twice; give each role its own');
    }
  }
}

export function warnOfImportedPolicy(firewall: IConstruct, owner: 'hub' | 'layout', homeNet: readonly string[]): void {
  const message = `the policy is imported, so the ${owner} cannot set its HOME_NET`;
  warn(firewall, defaultHomeNet, { span: callerSpan(), message, help: `see that it has ${homeNet.join(', ')}` });
}
