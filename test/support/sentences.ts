import { throwOnErrors } from '../../src/base/errors';
import { compileToSuricata, type StatefulCompileOptions } from '../../src/dsl/compile/stateful';
import { parseSentences } from '../../src/dsl/sentences/parse';
import { parseRules } from '../../src/dsl/suricata/parse';

export function sentencesOf(...lines: string[]) {
  const { sentences, diagnostics } = parseSentences({ text: lines.join('\n') });
  throwOnErrors(diagnostics);
  return sentences.items;
}

/** Sentences and Suricata rules, in order. */
export function entriesOf(lines: readonly string[]) {
  return lines.flatMap((text) => [...(/->|<>/.test(text) ? parseRules({ text }).rules.items : sentencesOf(text))]);
}

export function group(...lines: string[]) {
  return { kind: 'rules' as const, entries: entriesOf(lines) };
}

export function compiled(lines: readonly string[], options?: StatefulCompileOptions) {
  return compileToSuricata(entriesOf(lines), options);
}
