const base = require('../jest.config');

// `npm run test:slow`: the suites that `npm test` leaves out, by their names.
module.exports = { ...base, rootDir: '..', testMatch: ['**/*.slow.test.ts'] };
