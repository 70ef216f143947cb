import { wholeOf } from '../../src/base/source';
import type { Target } from '../../src/checks/check';
import { ENGINE_CHECKS } from '../../src/checks/suricata';
import { parseSetExpression } from '../../src/dsl/suricata/parse';
import { AddressResolver, PortResolver, type Lookup } from '../../src/dsl/suricata/resolve-sets';
import { unquote } from '../../src/dsl/suricata/strings';
import { runChecks } from '../../src/linter/run-checks';
import type { SetExpression } from '../../src/model/firewall/set-expression';
import { readSource } from '../../src/readers/read-source';

/** What the parser and the engine checks find in a rule file. */
export function engineDiagnostics(text: string, target: Target = 'suricata', variables?: Record<string, string>) {
  return runChecks(readSource({ text, file: 'test.rules' }, { variables }), ENGINE_CHECKS, { target });
}

export function setOf(text: string): SetExpression {
  return parseSetExpression(wholeOf({ text }), 'address').expression!;
}

export const resolveAddresses = (expression: SetExpression, lookup: Lookup) =>
  new AddressResolver(lookup).resolve(expression).set;

export const resolvePorts = (expression: SetExpression, lookup: Lookup) =>
  new PortResolver(lookup).resolve(expression).set;

/** The text of a `msg` value. */
export const decodeMessage = (value: string) => unquote(value).text.replace(/\\(.)/g, '$1');
