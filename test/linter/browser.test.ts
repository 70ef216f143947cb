import { runAsInBrowser } from '../../scripts/browser';

// Between them these need every library that the core loads: YAML, IPv6, patterns, the grammars and SHA-256.
const TEMPLATE = `
Resources:
  Egress:
    Type: AWS::NetworkFirewall::RuleGroup
    Properties:
      RuleGroupName: egress
      Type: STATEFUL
      Capacity: 10
      RuleGroup:
        RulesSource:
          RulesString: |
            drop http fd00::/8 any -> any 80 (msg:"é"; flow:to_server; http.host; pcre:"/^a+$/"; sid:1;)
            drop tcp any any -> any 23 (flow:to_server; sid:1;)
`;
const SENTENCES = 'pass tls host .example.org\ndrop ip\n';

test('the linter and the prover run where nothing of Node exists', () => {
  const code = `
    import { reportOf } from '../../src/base/report';
    import { claimOf } from '../../src/prover/questions/subject';
    import { verifyClaim } from '../../src/prover/questions/verify';
    import { lintTexts, policyInTexts } from '../support/texts';

    const template = { file: 'stack.yaml', text: ${JSON.stringify(TEMPLATE)} };
    const sentences = { file: 'egress.fw', text: ${JSON.stringify(SENTENCES)} };
    const blocks = (text, phrase) => verifyClaim(policyInTexts([text]), claimOf(phrase), 'block').holds;
    export default {
      errors: lintTexts([template, sentences]).map(reportOf).filter(({ severity }) => severity === 'error'),
      answers: [
        blocks(template, 'http from fd00::1 to fd00::2 port 80 host aa'),
        blocks(sentences, 'udp'),
        blocks(sentences, 'tls'),
      ],
    };`;
  expect(runAsInBrowser(code, __dirname)).toMatchObject({
    errors: [{ code: 'duplicate-sid', file: 'stack.yaml', line: 13 }],
    answers: [true, true, false],
  });
});
