import assert from 'node:assert/strict';
import { runAsInBrowser } from '../browser';
import type { Project } from '../project';
import { assertNoPeers, explainMissingPeers, lintStandardInput, load, typeCheck } from './steps';
import { FIXTURES, OLDEST_TYPESCRIPT, WITHOUT_PEERS } from './steps';
import type { Trial } from './trial';

/** The command loads some dependencies only for the input that needs them. */
function useLazyDependencies(project: Project): void {
  const rule = 'drop http fd00::/8 any -> any 80 (flow:to_server; http.host; content:"a"; pcre:"/^a+$/"; sid:1;)';
  const group = `{RuleGroupName: a, Type: STATEFUL, Capacity: 9, RuleGroup: {RulesSource: {RulesString: '${rule}'}}}`;
  project.write(
    'rules/stack.yaml',
    `Resources:\n  A:\n    Type: AWS::NetworkFirewall::RuleGroup\n    Properties: ${group}`,
  );
  project.write('rules/broken.rules', 'not a rule');
  project.write('rulekit.config.json', '{"version": 1, /* a comment */ "ignore": ["broken.*"]}');
  project.runBin('rulekit', ['lint', 'rules']);
  const flow = 'http from fd00::1 to fd00::2 port 80 host aa';
  assert.match(project.runBin('rulekit', ['explain', 'rules', flow, '--format', 'json']), /"verdict": ?"block"/);
  project.write('vpc.tf', 'resource "aws_vpc" "main" { cidr_block = "10.0.0.0/16" }');
  assert.match(project.runBin('rulekit', ['draw', 'vpc.tf', '--format', 'svg']), /<svg/);
}

/** The server checks in a thread, which has to find its own file in the package. */
function serveEditor(project: Project): void {
  project.write('editor/a.fw', 'drop tcp from 10.0.0.1/8');
  project.copy(`${FIXTURES}/open-file.js`, 'open-file.js');
  assert.match(project.run(process.execPath, ['open-file.js', 'editor/a.fw']), /"code":"host-bits-set"/);
}

function bundleForBrowser(project: Project): void {
  const code = `
    import { Rule } from 'cdk-rulekit/dsl';
    import { IpSet } from 'cdk-rulekit/ip';
    export default [String(Rule.parse('pass  tls host .a.test')), IpSet.of(['fd00::/9', 'fd80::/9'])];`;
  assert.deepEqual(runAsInBrowser(code, project.folder), ['pass tls host .a.test', ['fd00::/8']]);
}

/** From the tarball, in a project with no CDK, no test runner and no types for Node. */
export const noPeers: Trial = {
  name: 'no-peers',
  install: (project, tarball) => project.install(tarball, OLDEST_TYPESCRIPT),
  steps: {
    'no peer is pulled in': assertNoPeers,
    'rulekit lints standard input': lintStandardInput,
    'rulekit finds the dependencies that it loads late': useLazyDependencies,
    'the language server gives findings': serveEditor,
    'the entry points that need no peer load': (project) => load(project, WITHOUT_PEERS),
    'they type-check under node10': (project) => typeCheck(project, WITHOUT_PEERS, 'node10', { types: [] }),
    'they type-check under node16': (project) => typeCheck(project, WITHOUT_PEERS, 'node16', { types: [] }),
    'they type-check under bundler': (project) => typeCheck(project, WITHOUT_PEERS, 'bundler', { types: [] }),
    'dsl and ip run in a bundle for a browser': bundleForBrowser,
    'the others say what to install': explainMissingPeers,
  },
};
