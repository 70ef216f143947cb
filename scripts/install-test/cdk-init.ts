import assert from 'node:assert/strict';
import type { Project } from '../project';
import { FIXTURES, lintAssembly, readmeExample, toolsFor } from './steps';
import type { Trial } from './trial';

/** Pinned, because its template decides the project's compiler and test runner. */
const CLI = 'aws-cdk@2.1149.0';

/** Runs the CDK's command with no account, and with all that would use the network switched off. */
function cdk(project: Project, args: readonly string[]): void {
  const tools = toolsFor(project);
  const env = {
    AWS_CONFIG_FILE: tools.pathOf('none'),
    AWS_SHARED_CREDENTIALS_FILE: tools.pathOf('none'),
    AWS_EC2_METADATA_DISABLED: 'true',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
    CDK_DISABLE_VERSION_CHECK: 'true',
    CDK_HOME: tools.pathOf('home'),
    CDK_VALIDATION: 'true',
    NODE_OPTIONS: `--require ${JSON.stringify(tools.pathOf('offline.js'))}`,
    npm_config_offline: 'true',
  };
  project.run(tools.pathOf('node_modules/.bin/cdk'), [...args, '--no-notices', '--no-lookups'], { env });
  if (tools.has('connections.log')) assert.fail(`cdk tried to use the network:\n${tools.read('connections.log')}`);
}

/** From the tarball, in the project that `cdk init` makes, with the newest peers. */
export const cdkInit: Trial = {
  name: 'cdk-init',
  install(project, tarball) {
    toolsFor(project).install(CLI);
    toolsFor(project).copy(`${FIXTURES}/offline.js`, 'offline.js');
    cdk(project, ['init', 'app', '--language', 'typescript', '--generate-only']);
    project.install(tarball);
    project.write('bin/cdk-init.ts', readmeExample());
    project.copy('examples/appflow/stack.ts', 'lib/sales.ts');
    project.copy(`${FIXTURES}/synthesized.test.ts`, 'test/cdk-init.test.ts');
  },
  steps: {
    "cdk synth type-checks the project and runs the README's example": (project) => cdk(project, ['synth', '--quiet']),
    'rulekit lints cdk.out': (project) => lintAssembly(project, 'cdk.out'),
    'rulekit proves a claim about it': (project) =>
      void project.runBin('rulekit', ['verify', 'cdk.out', '--blocks', 'tls to any port 443 host example.net']),
    "the matchers and AppFlow's Lambda function work under its jest": (project) => void project.runBin('jest', []),
  },
};
