// These tests need `suricata` on PATH.
module.exports = require('../support/tool-config')(__dirname);
