const js = require('@eslint/js');
const tseslint = require('typescript-eslint');

/** The folders of `src`, each with the others that it may import. */
const LAYERS = {
  ip: [],
  dsl: ['ip'],
  readers: ['dsl', 'ip'],
  analysis: ['readers', 'dsl', 'ip'],
  signals: [],
  constructs: ['signals', 'analysis', 'readers', 'dsl', 'ip'],
  cli: ['analysis', 'readers', 'dsl', 'ip'],
  testing: ['constructs', 'signals', 'analysis', 'readers', 'dsl', 'ip'],
};
const MAY_LOAD_CDK = ['signals', 'constructs', 'testing'];

function importTable(layer, allowed) {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})(/|$)`, message: `src/${layer} may import only: ${allowed.join(', ')}.` },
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
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/**/*.ts'], rules: { 'no-console': 'error' } },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.js'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  Object.entries(LAYERS).map(([layer, allowed]) => importTable(layer, allowed)),
);
