import type { Diagnostic } from '../../dsl/diagnostic';
import type { List } from '../../dsl/model/field';
import type { Variable } from '../../dsl/model/rule-group';
import type { SetExpression } from '../../dsl/model/set-expression';
import { wholeOf } from '../../dsl/source';
import { parseSetExpression } from '../../dsl/suricata/parse';
import type { Value } from '../document/value';

/** Reads `{NAME: {Definition: […]}}`. */
export function readVariables(sets: Value, kind: 'address' | 'port', diagnostics: Diagnostic[]): List<Variable> {
  return sets.entries((name, set) => {
    const { Definition } = set.properties([], ['Definition']);
    const items = Definition.items().map((item): SetExpression => {
      const source = item.source();
      const parsed = parseSetExpression(wholeOf(source), kind);
      for (const diagnostic of parsed.diagnostics) diagnostics.push(diagnostic);
      return parsed.expression ?? { kind: 'unknown', text: source.text, span: item.span };
    });
    return { name, definition: items.length === 1 ? items[0]! : { kind: 'list', items, span: Definition.span } };
  });
}
