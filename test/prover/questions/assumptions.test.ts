import { diff, explain, verify } from 'cdk-rulekit/analysis';
import { readSubject } from '../../../src/analysis/questions';
import { claimOf } from '../../../src/prover/questions/subject';
import { verifyClaim } from '../../../src/prover/questions/verify';
import { useScratchFolder, rulekit, writeFiles } from '../../support/command';
import { MANAGED, numbered, rulesFile, stack, suricata } from '../../support/stacks';

const PARTNER = MANAGED.replace('MalwareDomains', 'PartnerThreats');
const CLEAN = { assumeClean: true };
const OWN = suricata(
  ...numbered(
    'drop ip OUT (geoip:dst,RU; flow:to_server;)',
    'reject tls OUT (aws_domain_category:Malware; flow:to_server;)',
    'pass tls OUT (SNI)',
  ),
);
const behind = (managed) => stack({ groups: [managed, OWN], defaults: ['aws:drop_established'] });
const ALLOWS = { allows: 'tls from $HOME_NET host a.example.com' };
const BLOCKS = { blocks: 'tls from $HOME_NET host b.example.com' };
const said = (pattern) => ({ message: expect.stringMatching(pattern) });

test("a block behind one of AWS's groups is proved, and says what it assumes", () => {
  expect(verify(behind(MANAGED), [BLOCKS, ALLOWS])).toMatchObject([
    { holds: true, assumptions: [said(/never to pass/)] },
    { holds: 'unknown', assumptions: [] },
  ]);
  expect(explain(behind(MANAGED), [BLOCKS.blocks])).toMatchObject([
    { verdict: 'block', sid: null, assumptions: [said(/never to pass/)] },
  ]);
});

test("a partner's group may pass, even for clean traffic", () => {
  expect(verify(behind(PARTNER), [BLOCKS])[0].holds).toBe('unknown');
  expect(verify(behind(PARTNER), [BLOCKS], CLEAN)[0].holds).toBe('unknown');
  expect(verify(stack({ groups: [PARTNER] }), [ALLOWS], CLEAN)[0].holds).toBe(true);
});

test('an answer that assumes nothing says so', () => {
  const file = rulesFile('drop udp ANY');
  const answers = [...verify(file, [{ blocks: 'udp' }]), ...explain(file, ['udp']), diff(file, file)];
  expect(answers.map(({ assumptions }) => assumptions)).toEqual([[], [], []]);
});

test('clean traffic is blocked by no managed group, country or category', () => {
  const assumptions = [said(/taken to be clean/)];
  expect(verify(behind(MANAGED), [ALLOWS], CLEAN)).toMatchObject([{ holds: true, assumptions }]);
  expect(explain(behind(MANAGED), [ALLOWS.allows], CLEAN)).toMatchObject([{ verdict: 'allow', assumptions }]);
  const [before, after] = [rulesFile('drop udp ANY'), rulesFile('drop udp ANY', 'drop ip ANY (geoip:dst,RU;)')];
  expect(diff(before, after).equivalent).toBe('unknown');
  expect(diff(before, after, CLEAN)).toMatchObject({ equivalent: true, assumptions });
});

test('a pass by country is not taken to match clean traffic, nor to miss it', () => {
  const file = rulesFile('pass udp ANY (geoip:any,US;)', 'drop udp ANY (flow:to_server;)');
  expect(explain(file, ['udp'], CLEAN)[0].verdict).toBe('unknown');
});

test('one claim can ask for clean traffic, and leave the others as they are', () => {
  const policy = readSubject(behind(MANAGED), {});
  const answers = [policy.ifClean(), policy].map((each) => verifyClaim(each, claimOf(ALLOWS.allows), 'allow'));
  expect(answers.map(({ holds, assumptions }) => [holds, assumptions.length])).toEqual([
    [true, 1],
    ['unknown', 0],
  ]);
});

describe('the command', () => {
  useScratchFolder();

  test.each([
    ['verify', 'country.rules', '--allows', 'udp'],
    ['explain', 'country.rules', 'udp'],
    ['diff', 'country.rules', 'plain.rules'],
  ])('%s offers --assume-clean, and says when it has assumed that', async (...args) => {
    writeFiles({
      'country.rules': rulesFile('drop udp ANY (geoip:dst,RU;)').text,
      'plain.rules': rulesFile('alert udp ANY').text,
    });
    expect((await rulekit(...args)).out).toMatch(/^unknown.*pass --assume-clean/s);
    const { out, status } = await rulekit(...args, '--assume-clean');
    expect([status, out]).toEqual([0, expect.stringMatching(/^(proved|allow|equivalent).*taken to be clean/s)]);
  });
});

test.each(['geoip:any,DE', 'geoip:src,DE', 'geoip:any,!US'])(
  "'if clean' keeps %s, which finds the very country that is claimed to be allowed",
  (test) => {
    const claim = { allows: 'tcp from 10.0.0.0/8 to any country DE if clean' };
    expect(verify(rulesFile(`drop ip ANY (${test};)`), [claim])[0].holds).toBe(false);
    expect(verify(rulesFile('drop ip ANY (geoip:any,KP;)'), [claim])[0].holds).toBe(true);
  },
);
