/** Headers in every spelling. The rules are alerts, so one run of the engine tells which of them match each flow. */
import { explain, lint } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import { flowCase, HOME_NET } from '../support/policy-cases';
import { label } from './driver/label';
import { scaled } from './scale';

const words = (text: string) => fc.constantFrom(...text.trim().split(/\s+/));

function setOf(member: fc.Arbitrary<string>) {
  const { set } = fc.letrec<{ set: string }>((tie) => ({
    set: fc
      .tuple(
        fc.constantFrom('', '', '', '!'),
        fc.oneof(
          { maxDepth: 3 },
          member,
          fc.array(tie('set'), { minLength: 1, maxLength: 3 }).map((items) => `[${items.join()}]`),
        ),
      )
      .map((parts) => parts.join('')),
  }));
  return fc.oneof(words('any ANY'), set);
}

const ADDRESSES = setOf(
  words(`any $HOME_NET $EXTERNAL_NET $MIXED $ALL 0.0.0.0/0 ::/0 10.0.0.0/8 10.0.1.77/24 10.0.1.5 10.0.2.0/255.255.255.0
    10.0.0.1-10.0.1.5 198.51.100.0/24 128.0.0.0/1 2001:db8::/32 2001:DB8:0::5 2001:db8:1::9/48 ::ffff:10.0.1.5`),
);
const PORTS = setOf(words('any $WEB $EVERY 0 22 53 443 0443 :1023 1024: 0:65535 1:65535 80:8080 40000'));
const PROTOCOLS = words('ip ip IP tcp TCP udp icmp icmpv4 icmpv6 sctp tls TLS ssl http http1 dns ssh');
const FLOW = fc.constantFrom('', '', 'flow:to_server;', 'flow: From_Server;', 'flow:established, from_client;');

const addressVariables = { MIXED: '[10.0.0.0/16,!10.0.1.0/24,2001:db8::/32]', ALL: 'any' };
const portVariables = { WEB: '[80,443]', EVERY: 'any' };
const options = {
  order: 'action',
  config: false,
  variables: { HOME_NET: HOME_NET.join(), EXTERNAL_NET: '!$HOME_NET', ...addressVariables, ...portVariables },
};

const header = fc
  .tuple(PROTOCOLS, ADDRESSES, fc.oneof(words('any'), PORTS), words('-> -> <>'), ADDRESSES, PORTS, FLOW)
  .map((parts) => `${parts.slice(0, -1).join(' ')} (${parts.at(-1)}`);

test('a header matches the flows that the engine says it does', async () => {
  const cases = fc.tuple(
    fc.array(header, { minLength: 400, maxLength: 400 }),
    fc.array(flowCase(), { minLength: 60, maxLength: 60 }),
  );
  let compared = 0;
  const wrong = await Promise.all(
    fc.sample(cases, scaled(3)).map(async ([headers, flows]) => {
      const all = headers.map((text, index) => `alert ${text} sid:${index + 1};)`);
      const loading = all.filter((text) => lint({ file: 'a.rules', text }, options).summary.errors === 0);
      const rules = loading.join('\n');
      const labels = await label({ order: 'action', homeNet: HOME_NET, addressVariables, portVariables, rules, flows });
      compared += loading.length * flows.length;
      return explain({ file: 'a.rules', text: rules }, flows, options).flatMap(({ alerts, flow }, index) =>
        all.flatMap((text, at) => {
          const matches = labels[index].alerts.includes(at + 1);
          return matches === alerts.includes(at + 1)
            ? []
            : `${text}\n${matches ? 'matches' : 'misses'} ${JSON.stringify(flow)}`;
        }),
      );
    }),
  );
  process.stdout.write(`headers: ${compared} pairs of a rule and a flow, ${wrong.flat().length} disagreements\n`);
  expect(wrong.flat().slice(0, 12)).toEqual([]);
});
