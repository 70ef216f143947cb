// These tests need Terraform and its AWS provider; driver.ts says where it looks for them.
module.exports = require('../support/tool-config')(__dirname);
