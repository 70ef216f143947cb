const js = require('@eslint/js');
const { createNodeResolver, importX } = require('eslint-plugin-import-x');
const tseslint = require('typescript-eslint');

/** The folders of `src`. Each may import the ones listed for it, and all that those may import. */
const LAYERS = {
  base: [],
  ip: [],
  model: ['base', 'ip'],
  dsl: ['model'],
  readers: ['dsl'],
  services: ['dsl'],
  'prover/traffic': ['dsl'],
  'prover/firewall': ['prover/traffic', 'services'],
  'prover/routes': ['prover/traffic', 'services'],
  'prover/questions': ['prover/firewall', 'prover/routes'],
  checks: ['prover/questions'],
  linter: ['checks', 'readers'],
  files: ['linter'],
  analysis: ['files'],
  editor: ['analysis'],
  cli: ['analysis', 'editor'],
  signals: [],
  constructs: ['signals', 'analysis'],
  testing: ['constructs'],
};
const MAY_LOAD_CDK = ['signals', 'constructs', 'testing'];

/** A layer, with all that it may import. */
function reachOf(layer) {
  return [layer, ...LAYERS[layer].flatMap(reachOf)];
}

/** The linter and all below it must run in a browser. */
const CORE = [...new Set(reachOf('linter'))];

const zones = Object.keys(LAYERS).map((layer) => ({
  target: `src/${layer}`,
  from: 'src',
  except: [...new Set(reachOf(layer))],
  message: `The table in eslint.config.js says what src/${layer} may import.`,
}));

function allowedPackages(layer) {
  const patterns = [
    { regex: '^cdk-rulekit', message: 'Import the file that defines it.' },
    { regex: '^chevrotain$', message: 'Import src/dsl/chevrotain, which the build bundles.' },
    MAY_LOAD_CDK.includes(layer)
      ? { regex: '^aws-cdk-lib$', message: 'Import aws-cdk-lib/core or one service module.' }
      : { regex: '^(aws-cdk-lib|constructs)(/|$)', message: `src/${layer} must work with no CDK installed.` },
  ];
  if (layer !== 'testing') patterns.push({ regex: '^fast-check$', message: 'Only src/testing may load fast-check.' });
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: ['src/dsl/chevrotain.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

module.exports = tseslint.config(
  { ignores: ['dist', '**/cdk.out', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts', 'editors/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.json'] })],
    },
    rules: {
      'no-console': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: __dirname, zones }],
    },
  },
  {
    files: CORE.map((layer) => `src/${layer}/**/*.ts`),
    rules: {
      'import-x/no-nodejs-modules': 'error',
      'no-restricted-globals': ['error', 'Buffer', 'process', 'global', 'setImmediate', '__dirname', '__filename'],
    },
  },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  Object.keys(LAYERS).map(allowedPackages),
);
