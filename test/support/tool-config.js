const base = require('../../jest.config');

/** The jest configuration for a folder of tests that drive real programs, and so bring their own processes. */
module.exports = (folder) => ({
  ...base,
  rootDir: '../..',
  roots: [folder],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
  testTimeout: 3_600_000,
});
