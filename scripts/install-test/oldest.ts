import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { peerDependencies } from '../../package.json';
import { ROOT } from '../package';
import type { Project } from '../project';
import { droppedProperties } from './dropped-properties';
import { EVERY_ENTRY_POINT, FIXTURES, lintAssembly, load, OLDEST_TYPESCRIPT, readmeExample, typeCheck } from './steps';
import type { Trial } from './trial';

const LOWEST_PEERS = Object.entries(peerDependencies).map(([name, range]) => `${name}@${range.replace('^', '')}`);
const TOOLS = [OLDEST_TYPESCRIPT, 'jest@29', 'ts-jest@29', 'ts-node@10'];
const TYPES = ['@types/node@20', '@types/jest@29', '@types/picomatch@4'];

/** What the L1s of the lowest aws-cdk-lib would drop. `older-cdk.test.js` shows that each is refused by name instead. */
const REFUSED_PROPERTIES = [
  'CfnFirewallProps.natGatewayMappings',
  'CfnFirewallProps.noSourcePreservation',
  'CfnFirewallProps.proxySettings',
  'CfnFirewallProps.vpcEndpoint',
  'FirewallPolicyProperty.route53ResolvedIpValidation',
  'MergeRouterInputProtocolConfigurationProperty.srtCaller',
  'MergeRouterInputProtocolConfigurationProperty.srtListener',
];

/** The source that uses the CDK, compiled against the peers that a folder has. */
function sourceIn(folder: string): ts.Program {
  const paths = { chevrotain: [path.join(ROOT, 'node_modules/chevrotain/chevrotain.d.ts')] };
  const config = {
    extends: path.join(ROOT, 'tsconfig.json'),
    compilerOptions: { noEmit: true, paths },
    include: ['src/constructs', 'src/signals', 'src/testing'],
  };
  const file = path.join(folder, 'tsconfig.source.json');
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder, undefined, file);
  return ts.createProgram(fileNames, options);
}

function compileSource(project: Project): void {
  project.copy('src');
  const program = sourceIn(project.folder);
  const host = ts.createCompilerHost(program.getCompilerOptions());
  assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host), '');
  // Some values have a wider type than their L1 in every release, as where two resources share a helper.
  const inEveryRelease = droppedProperties(sourceIn(ROOT));
  const dropped = droppedProperties(program).filter((property) => !inEveryRelease.includes(property));
  assert.deepEqual(dropped, REFUSED_PROPERTIES);
}

function synthesizeExamples(project: Project): void {
  const apps = readdirSync(project.pathOf('examples'))
    .map((name) => `examples/${name}/app.ts`)
    .filter((app) => project.has(app));
  const synthesize = `for (const app of process.argv.slice(1)) {
    process.env.CDK_OUTDIR = 'cdk.out/' + app.split('/')[1];
    require('./' + app);
  }`;
  project.run(process.execPath, ['-r', 'ts-node/register/transpile-only', '-e', synthesize, ...apps]);
  for (const name of readdirSync(project.pathOf('cdk.out'))) project.runBin('rulekit', ['lint', `cdk.out/${name}`]);
  lintAssembly(project, 'cdk.out/egress');
}

/** From the tarball, with the lowest release of each peer, and the ts-node and ts-jest of an older `cdk init`. */
export const oldest: Trial = {
  name: 'oldest',
  install(project, tarball) {
    project.install('--save-exact', tarball, ...LOWEST_PEERS, ...TOOLS, ...TYPES);
    project.copy(`${FIXTURES}/tsconfig.ts-node.json`, 'tsconfig.json');
    project.copy('examples');
  },
  steps: {
    'every entry point loads by require and import, and they share their classes': (project) =>
      load(project, EVERY_ENTRY_POINT),
    'every declaration file type-checks': (project) =>
      typeCheck(project, EVERY_ENTRY_POINT, 'node16', { types: ['node'] }),
    'the types are found under node10 and bundler'(project) {
      for (const resolution of ['node10', 'bundler'] as const) {
        typeCheck(project, EVERY_ENTRY_POINT, resolution, { types: ['node'], skipLibCheck: true });
      }
    },
    'a program that was written against the first release still compiles'(project) {
      project.copy(`${FIXTURES}/first-release.ts`, 'first-release.ts');
      project.write('tsconfig.first.json', { extends: './tsconfig.json', files: ['first-release.ts'] });
      project.runBin('tsc', ['-p', 'tsconfig.first.json', '--noEmit', '--skipLibCheck']);
    },
    'the source uses nothing that these peers lack': compileSource,
    'what needs a newer aws-cdk-lib is refused by name, and what differs in this one works'(project) {
      project.copy(`${FIXTURES}/older-cdk.test.js`, 'older-cdk.test.js');
      project.runBin('jest', ['older-cdk.test.js']);
    },
    'jest 29 loads it with no configuration'(project) {
      project.copy(`${FIXTURES}/plain.test.js`, 'plain.test.js');
      project.runBin('jest', ['plain.test.js'], { env: { ENTRY_POINTS: EVERY_ENTRY_POINT.join(' ') } });
    },
    "ts-node runs the README's example"(project) {
      project.write('app.ts', readmeExample());
      project.runBin('ts-node', ['--prefer-ts-exts', 'app.ts'], { env: { CDK_OUTDIR: 'readme.out' } });
      lintAssembly(project, 'readme.out');
    },
    'the examples synthesize and pass the linter': synthesizeExamples,
    'ts-jest runs the example of policy tests': (project) =>
      void project.runBin('jest', ['--preset', 'ts-jest', 'examples/policy-tests']),
  },
};
