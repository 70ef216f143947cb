/** The network prover judges the synthesized templates, so it shares no code with the constructs that made them. */
import { rmSync } from 'node:fs';
import type { App } from 'aws-cdk-lib/core';
import { verify, type Claim } from 'cdk-rulekit/analysis';
import { Rule, StatefulSuricataRuleGroup } from 'cdk-rulekit/networkfirewall';
import { Route, TransitGatewayAttachment } from 'cdk-rulekit/vpc';
import fc from 'fast-check';
import { hubOf, spokeOf, type HubForm, type SpokeForm } from '../../support/hub';
import { subnetOf, vpcOf } from '../../support/network';

/** The claims that are not proved, each with what the prover says of it. */
function unproved(app: App, claims: Claim[]) {
  const { directory } = app.synth();
  try {
    return verify(directory, claims, { network: true })
      .filter(({ holds }) => holds !== true)
      .map(({ expected, traffic, holds, blockedBy, reasons }) =>
        [`${expected} ${traffic}: ${holds}`, blockedBy?.id ?? [], ...reasons.map(({ message }) => message)]
          .flat()
          .join('; '),
      );
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** A hub whose policy drops Telnet, and passes the rest. */
function networkOf(form: HubForm, spokes: SpokeForm[], more = {}) {
  const made = hubOf(form, more);
  const ruleGroup = new StatefulSuricataRuleGroup(made.stack, 'Rules', {
    rules: [Rule.parse('drop tcp from $HOME_NET to any port 23')],
  });
  made.policy.addStatefulRuleGroup({ ruleGroup, priority: 1 });
  const added = spokes.map((spoke, index) => {
    const options = spokeOf(made.stack, index + 1, { ...spoke, ipv6: form.ipv6 && spoke.kind !== 'stock' });
    made.hub.addSpoke(`S${index + 1}`, options);
    return options;
  });
  return { ...made, added };
}

function through(ends: string): Claim[] {
  return [{ inspects: `ip ${ends}` }, { allows: `tcp ${ends} port 443` }, { blocks: `tcp ${ends} port 23` }];
}

function claimsOf({ nat = true, attached, ipv6 }: HubForm, spokes: SpokeForm[]): Claim[] {
  const names = spokes.map((_, index) => `Spoke${index + 1}`);
  return names.flatMap((from, index) => [
    ...through(`from ${from} to ${names[(index + 1) % names.length]}`),
    { inspects: `ip from ${from} to internet` },
    ...(ipv6 && spokes[index].kind !== 'stock' ? [{ blocks: `ip from ${from} to 2600::/16 at syn` }] : []),
    ...(nat ? through(`from ${from} to 8.0.0.0/8`) : [{ blocks: `ip from ${from} to internet at syn` }]),
    { blocks: `ip from internet to ${from} at syn` },
    ...(nat || !attached ? [{ blocks: `ip from ${from} to Inspection at syn` }] : []),
  ]);
}

const zones = fc.integer({ min: 1, max: 3 });
const spokes = fc.array(
  fc.record({
    kind: fc.constantFrom('own', 'stock', 'ipam'),
    place: fc.constantFrom('hub', 'stack', 'account'),
    zones,
  }),
  { minLength: 2, maxLength: 3 },
);

test.each([false, true])('a random hub inspects all that its spokes send (firewall on the gateway: %s)', (attached) => {
  const hubs = fc.record({ attached: fc.constant(attached), nat: fc.boolean(), ipv6: fc.boolean(), zones });
  fc.assert(
    fc.property(hubs, spokes, (form, forms) => {
      expect(unproved(networkOf(form, forms).app, claimsOf(form, forms))).toEqual([]);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 5), endOnFailure: true },
  );
});

describe.each([false, true])('a network on premises (firewall on the gateway: %s)', (attached) => {
  const internalRanges = ['10.0.0.0/8', '192.168.0.0/16'];

  test('is subject to the rules, whatever it announces', () => {
    const { app, hub } = networkOf({ attached }, [{}, {}], { internalRanges });
    hub.addOnPremises('Office', { attachmentId: 'tgw-attach-0123456789abcdef0', ranges: ['192.168.0.0/16'] });
    const claims = [{ blocks: 'tcp from Spoke1 to 192.168.0.0/16 port 23' }, { inspects: 'ip from Spoke1 to Spoke2' }];
    expect(unproved(app, claims)).toEqual([]);
  });

  // Nothing is known beyond a VPN, so a VPC plays the site. The gateway's tables treat the two alike.
  test.each([false, true])('is inspected both ways (static routes: %s)', (staticRoutes) => {
    const { app, stack, hub } = networkOf({ attached }, [{}], { internalRanges });
    const { transitGateway } = hub;
    const vpc = vpcOf(stack, '192.168.0.0/16', [], 'Site');
    const subnets = [subnetOf(vpc, 'Lan', [Route.toTransitGateway({ destination: '0.0.0.0/0', transitGateway })])];
    const { attachmentId } = new TransitGatewayAttachment(vpc, 'Link', { transitGateway, vpc, subnets });
    hub.addOnPremises('Office', { attachmentId, ranges: ['192.168.0.0/16'], staticRoutes });
    const claims = [...through('from Site to Spoke1'), ...through('from Spoke1 to Site')];
    expect(unproved(app, [...claims, { blocks: 'ip from Site to internet at syn' }])).toEqual([]);
  });
});

test('the claims fail once a route passes the firewall', () => {
  const { app, hub, added } = networkOf({}, [{}, {}]);
  hub.spokeRouteTable.propagate(added[1].vpc.node.findChild('Spoke-S2') as any);
  (added[0].protectedSubnets[0].routeTable as any).addRoute(Route.toInternetGateway('8.0.0.0/8'));
  expect(unproved(app, [{ inspects: 'ip from Spoke1 to Spoke2' }, { inspects: 'ip from Spoke1 to internet' }])).toEqual(
    [expect.stringContaining('to Spoke2: false'), expect.stringContaining('to internet: false')],
  );
});
