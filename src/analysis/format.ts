import { formatExpressions } from '../dsl/appflow/format';
import { formatDomains } from '../dsl/domains/format';
import { InputError } from '../dsl/errors';
import { formatSentences } from '../dsl/sentences/format';
import type { SourceText } from '../dsl/source';
import { formatRules } from '../dsl/suricata/format';
import { findInputs, rewrite, type Input, type InputOptions } from './inputs';

export interface FormatOptions extends Pick<InputOptions, 'config'> {
  /**
   * Rewrite the files that change.
   * @default false
   */
  readonly write?: boolean;
}

export interface FormattedFile {
  readonly file: string;
  readonly text: string;
  readonly changed: boolean;
}

const FORMATTERS: Readonly<Record<string, (source: SourceText) => string>> = {
  rules: formatRules,
  sentences: formatSentences,
  domains: formatDomains,
  appflow: formatExpressions,
};

/** Formats rule, sentence, domain and AppFlow files. Comments, line ends and lines with a syntax error stay as they are. */
export function format(inputs: Input | readonly Input[], options: FormatOptions = {}): FormattedFile[] {
  const results = findInputs(inputs, options).flatMap((input) => {
    const formatter = FORMATTERS[input.kind];
    if (formatter) return { input, text: formatter(input.source) };
    if (input.optional) return [];
    throw new InputError(`${input.source.file} is JSON or YAML, which is not formatted; name a file of rules`);
  });
  if (options.write) rewrite(results);
  return results.map(({ input: { source }, text }) => ({ file: source.file, text, changed: text !== source.text }));
}
