const { availableParallelism } = require('node:os');

module.exports = {
  roots: ['<rootDir>/test', '<rootDir>/examples'],
  testMatch: ['**/*.test.ts'],
  // These need Suricata, Terraform or root, and each has a script of its own, such as `npm run test:engine`.
  testPathIgnorePatterns: ['/node_modules/', '<rootDir>/test/(engine|terraform|network)/'],
  // The programs of earlier releases run against the packed package, in `npm run test:install`.
  modulePathIgnorePatterns: ['<rootDir>/test/golden/releases/'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  moduleNameMapper: {
    '^cdk-rulekit/(ip|dsl|analysis|signals|testing)$': '<rootDir>/src/$1',
    '^cdk-rulekit/(.+)$': '<rootDir>/src/constructs/$1',
  },
  setupFiles: ['<rootDir>/test/support/setup.ts'],
  // In jest's sandbox each use of a global is slow, and the prover's innermost loop uses this one.
  sandboxInjectedGlobals: ['Math'],
  // Only a guard against hangs: no test measures time.
  testTimeout: 300_000,
  // Jest keeps a core free, which on two cores would leave a single worker.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  workerIdleMemoryLimit: '1500MB',
};
