import assert from 'node:assert/strict';
import { capacity, compile, format, lint, listChecks } from 'cdk-rulekit/analysis';

const input = { file: 'egress.fw', text: 'drop tcp  from 10.0.0.1/16 to any port 23\n' };

const { diagnostics } = lint(input, { order: 'strict', checks: { 'host-bits-set': 'error' } });
assert.equal(diagnostics[0]?.severity, 'error');
assert.equal(capacity(input).ruleGroups[0]?.most, 1);
assert.equal(compile(input, { to: 'five-tuple' }).rules[0]?.Action, 'DROP');
assert.equal(format(input)[0]?.changed, true);
assert.ok(listChecks().some(({ code }) => code === 'host-bits-set'));
