import type { Diagnostic } from '../../dsl/diagnostic';
import type { FiveTupleRules } from '../../dsl/model/rule-group';
import type { Value } from '../document/value';

export function readFiveTupleRules(value: Value<never>, _diagnostics: Diagnostic[]): FiveTupleRules {
  return { kind: 'five-tuple', rules: value.list<never>(() => undefined), span: value.keySpan };
}
