// These tests need root, iproute2 and nftables.
module.exports = require('../support/tool-config')(__dirname);
