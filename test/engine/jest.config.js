const base = require('../../jest.config');

// These tests need `suricata` on PATH. One worker, because the driver already runs two engines at a time.
module.exports = {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/engine'],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
  testTimeout: 3_600_000,
};
