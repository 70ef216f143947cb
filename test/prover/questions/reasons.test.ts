import { verify } from '../../../src/analysis';

/** Under a macro, a value of the wrong type is no error. */
const templateOf = (range, arn) => `
Transform: Macro
Resources:
  Group:
    Type: AWS::NetworkFirewall::RuleGroup
    Properties:
      RuleGroupName: group
      Type: STATEFUL
      Capacity: 10
      RuleGroup:
        RuleVariables: { IPSets: { BAD: { Definition: [${range}] } } }
        RulesSource: { RulesString: 'drop tcp $BAD any -> any any (sid:1;)' }
  Policy:
    Type: AWS::NetworkFirewall::FirewallPolicy
    Properties:
      FirewallPolicyName: policy
      FirewallPolicy:
        StatelessDefaultActions: ['aws:forward_to_sfe']
        StatelessFragmentDefaultActions: ['aws:forward_to_sfe']
        StatefulRuleGroupReferences: [{ ResourceArn: ${arn} }]
`;

test.each([
  ['{ a: b }', '!Ref Group', 'a value of the wrong type'],
  ['10.0.0.0/8', '{ a: b }', 'the rules of a group whose ARN has the wrong type'],
  ["!Select [0, !Split [',', !ImportValue all]]", '!Ref Group', 'the value of Select(...), which is not given'],
])('a reason has plain words for the range %s and the ARN %s', (range, arn, cause) => {
  const [{ reasons }] = verify({ file: 'a.yaml', text: templateOf(range, arn) }, [{ blocks: 'tcp' }]);
  expect(reasons[0].message).toBe(`it depends on ${cause}`);
});
