import assert from 'node:assert';
import { Signals } from 'cdk-rulekit/signals';

const side = Signals.state(3);
const area = side.map((length) => length * length);
const volume = Signals.zip({ side, area }, ({ side, area }) => side * area);

side.set(4);
assert.equal(volume.get(), 64);
