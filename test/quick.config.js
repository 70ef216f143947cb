const base = require('../jest.config');

// `npm test`: every suite that is not named as a slow one.
module.exports = {
  ...base,
  rootDir: '..',
  testPathIgnorePatterns: [...base.testPathIgnorePatterns, '\\.slow\\.test\\.ts$'],
};
