import type { Case, Flow } from './driver/case';
import { label } from './driver/label';

const TLS: Flow = {
  protocol: 'tcp',
  source: '10.0.1.5',
  destination: '198.51.100.7',
  destinationPort: 443,
  tls: { sni: 'a.example.com' },
};

async function fate(rules: string[], more: Partial<Case> = {}, flow = TLS) {
  const [result] = await label({
    order: 'strict',
    homeNet: ['10.0.0.0/16'],
    rules: rules.join('\n'),
    flows: [flow],
    ...more,
  });
  return result;
}

const DROP_THEN_PASS = [
  'drop tcp any any -> any 443 (flow:to_server; sid:9;)',
  'pass tcp any any -> any any (flow:to_server; sid:1;)',
];

test('strict order goes by position, and action order puts the pass first', async () => {
  expect(await fate(DROP_THEN_PASS)).toMatchObject({ verdict: 'block', stage: 'syn', sid: 9, alerts: [9] });
  expect(await fate(DROP_THEN_PASS, { order: 'action' })).toMatchObject({ verdict: 'allow', passes: [1] });
});

test('a default drop takes the first part of a split ClientHello', async () => {
  const rules = ['pass tls any any -> any any (tls.sni; content:"a.example.com"; sid:1;)'];
  const defaults = { defaultActions: ['aws:drop_established'] };
  expect(await fate(rules, defaults)).toMatchObject({ verdict: 'allow', passes: [1] });
  expect(await fate(rules, defaults, { ...TLS, tls: { sni: 'a.example.com', split: true } })).toMatchObject({
    stage: 'partial',
    sid: 'default',
  });
});

test('a rule that the engine refuses is an error, not an allow', async () => {
  await expect(fate(['drop tcp any any -> any 70000 (sid:1;)'])).rejects.toThrow('suricata failed');
});
