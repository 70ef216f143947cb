import type { Diagnostic } from '../../../dsl/diagnostic';
import { quote } from '../../../dsl/render';
import type { SourceText } from '../../../dsl/source';
import { didYouMean } from '../../../dsl/suggest';
import type { Check } from '../../check';
import { directivesIn, DISABLE, DISABLE_NEXT_LINE } from '../../suppression';

const RULE = 'drop tcp any any -> any 23 (msg:"telnet"; flow:to_server; sid:1;)';

export const invalidSuppression: Check = {
  code: 'invalid-suppression',
  severity: 'warning',
  summary: 'A comment that should switch a finding off names no known check.',
  why: 'The comment has no effect. It must name each code, so that it cannot hide a fault that nobody has looked at.',
  bad: `# rulekit-disable-next-line host-bit-set\n${RULE}`,
  good: `# rulekit-disable-next-line host-bits-set -- kept as the vendor wrote it\n${RULE}`,
};

/** Comments are not in the model, so `lint` calls this with each file's text. */
export function* findInvalidSuppressions(
  source: SourceText,
  isKnown: (code: string) => boolean,
  allCodes: () => readonly string[],
): Iterable<Diagnostic> {
  const { code, severity } = invalidSuppression;
  let candidates: readonly string[] | undefined;
  for (const { name, codes } of directivesIn(source)) {
    if (name.value !== DISABLE && name.value !== DISABLE_NEXT_LINE) {
      if (!/^rulekit-(dis|en|ign)/.test(name.value)) continue;
      const help = `write ${DISABLE_NEXT_LINE} above a rule, or ${DISABLE} for the whole file`;
      yield { code, severity, span: name.span, message: `${quote(name.value)} has no effect`, help };
    } else if (codes.length === 0) {
      const help = 'add the codes to switch off, with commas between them';
      yield { code, severity, span: name.span, message: `${name.value} names no check`, help };
    } else {
      for (const { value, span } of codes.filter((word) => !isKnown(word.value))) {
        const help = didYouMean(
          value,
          (candidates ??= allCodes()),
          "write a code from 'rulekit checks', and ' -- ' before a reason",
        );
        yield { code, severity, span, message: `${quote(value)} is not the code of a check`, help };
      }
    }
  }
}
