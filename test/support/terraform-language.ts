import { placeOf } from '../../src/base/source';
import { parseExpression } from '../../src/dsl/hcl/parse';
import { evaluate } from '../../src/readers/terraform/language/evaluate';
import { printNumber } from '../../src/readers/terraform/language/number';
import { entriesOf } from '../../src/readers/terraform/language/value';

/** Evaluates an expression that is written in `main.tf`, with these names in sight and these files beside it. */
export function evaluated(text: string, names = {}, files: Record<string, string> = {}) {
  const parsed = parseExpression({ file: 'main.tf', text });
  if (parsed.error) throw new Error(`${text}: ${parsed.error.message} at ${placeOf(parsed.error.span).column}`);
  const problems = [];
  const value = evaluate(parsed.tree, {
    lookup: (name) => (Object.hasOwn(names, name) ? names[name] : undefined),
    report: (problem) => problems.push(problem),
    files: {
      read: (file) => (Object.hasOwn(files, file) ? { file, text: files[file] } : 'missing'),
      absolute: (file) => `/${file}`,
      exists: (file) => Object.hasOwn(files, file),
      list: (folder) =>
        Object.keys(files).flatMap((file) =>
          folder === '.' ? file : file.startsWith(`${folder}/`) ? file.slice(folder.length + 1) : [],
        ),
    },
  });
  return { value, problems };
}

/** A value as plain data. A number that a double cannot hold is `{ number: text }`, and an unknown part is `?`. */
export function plain(value) {
  if (value.kind === 'null') return null;
  if (value.kind === 'bool') return value.value;
  if (value.kind === 'number') {
    return typeof value.value === 'number' ? value.value : { number: printNumber(value.value) };
  }
  if (value.kind === 'string') return value.text;
  if (value.kind === 'unknown') return value.pieces?.map(({ hole, text }) => (hole ? '?' : text)).join('') ?? '?';
  if (value.items) return value.items.map(plain);
  return Object.fromEntries(entriesOf(value).map((entry) => [entry.key.text, plain(entry.value)]));
}
