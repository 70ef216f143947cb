import { quote } from '../../base/render';
import { PROTOCOLS_WITH_HOSTS } from '../../dsl/sentences/vocabulary';
import { hasPlaceholder } from '../../model/field';
import type { RuleOption } from '../../model/firewall/stateful-rule';
import { appsOf, type PacketRule } from '../../prover/firewall/rule';
import { isPlain, passesTest, type TextCondition, type TextTest } from '../../prover/traffic/text-test';
import type { Check } from '../check';
import { eachPolicy } from './shared/each-policy';

const rule = (match: string): string => `pass tls any any -> any 443 (tls.sni; ${match} nocase; endswith; sid:1;)`;

/** At least two labels, of which the last could be a top-level domain. */
const DOMAIN = /^\.?([\w-]+\.)+[a-z][a-z\d-]+$/i;
const TOP_LEVEL_DOMAIN = /^\.?([a-z]{2,}|xn--[a-z\d-]+)$/i;

/** A name that a rule was hardly meant to take in. */
interface Looseness {
  readonly test: TextTest;
  readonly impostor: string;
  readonly message: string;
  readonly help: string;
}

export const unanchoredDomain: Check = {
  code: 'unanchored-domain',
  severity: 'warning',
  summary: 'A host name is matched as a piece of text, so other domains match too.',
  why: "Without 'endswith' anyone can put the name in front of a domain of their own, and without 'startswith' or a leading dot they can register a longer one. Any number of labels fit between a prefix and a suffix, such as the name of anyone's S3 bucket.",
  bad: rule('content:"example.com";'),
  good: rule('dotprefix; content:".example.com";'),
  // Alerts are left alone: a loose one only logs more, and rulesets are full of them by design.
  check: eachPolicy(function* ({ stateful }) {
    for (const each of stateful) {
      const { origin, conditions, action } = each;
      if (origin !== 'written' || conditions.length === 0 || mayBeAnchored(each)) continue;
      const names = conditions.filter(({ field, anyOf }) => field === 'host' && anyOf.length > 0);
      const [plain, others] = [true, false].map((wanted) =>
        names.filter(({ anyOf }) => anyOf.every(isPlain) === wanted),
      );
      const required = plain!.flatMap(({ negated, anyOf }) => (negated ? [] : anyOf.at(-1)!));
      const gap = action === 'pass' ? looseMiddle(plain!) : undefined;
      const found = plain!.flatMap((condition) => looseEnd(condition, required) ?? []);
      for (const { test, impostor, message, help } of found.length === 0 && gap ? [gap] : found) {
        // Another test of the rule, such as a position, a size or a pattern, may already refuse the impostor.
        if (!others!.every((condition) => admits(condition, impostor))) continue;
        // No phrase can name a protocol such as `http2`.
        const protocol = appsOf(each).find((name) => PROTOCOLS_WITH_HOSTS.includes(name));
        const example = protocol && `${protocol} host ${impostor}`;
        yield { span: contentOf(each, test) ?? each.span, message, help, example };
      }
    }
  }),
};

/** Finds an impostor where the domain need not be at the end of the name, or need not start at a label. */
function looseEnd({ anyOf, negated }: TextCondition, required: readonly TextTest[]): Looseness | undefined {
  const test = anyOf.at(-1)!;
  const { text, relation } = test;
  const anchors = negated ? [test] : required;
  const isOpen = !anchors.some((each) => each.relation === 'ends' || each.relation === 'equals');
  if (!isOpen && (relation !== 'ends' || text.startsWith('.'))) return undefined;
  const name = text.replace(/^\./, '');
  const loose = (impostor: string, help: string): Looseness => ({
    test,
    impostor,
    message: `${quote(text)} also ${negated ? 'exempts' : 'matches'} ${quote(impostor)}`,
    help,
  });
  if (DOMAIN.test(text)) {
    return loose(
      isOpen ? `${text.startsWith('.') ? 'www.' : ''}${name}.evil.test` : `not${name}`,
      `write 'content:"${name}"; startswith; endswith;' for the name alone, or 'dotprefix; content:".${name}"; endswith;' for its subdomains too`,
    );
  }
  // A bare word is a keyword that may stand anywhere, and beside other contents a label may be meant as an inner one.
  if (!TOP_LEVEL_DOMAIN.test(text) || anchors.length > 1) return undefined;
  const help = `write 'content:".${name}"; endswith;' for the names that end in it`;
  if (!isOpen) return loose(`example.not${name}`, help);
  return relation === 'contains' && text.startsWith('.') ? loose(`www${text}st.example`, help) : undefined;
}

/** Finds an impostor where the rule tests a first label and a domain, and says nothing of what lies between them. */
function looseMiddle(conditions: readonly TextCondition[]): Looseness | undefined {
  const tests = conditions.flatMap(({ negated, anyOf }) => (negated ? [] : anyOf.at(-1)!));
  const suffix = tests.find(({ relation, text }) => relation === 'ends' && text.startsWith('.'));
  const prefix = tests.find(
    ({ relation, text }) => relation === 'starts' || (relation === 'contains' && /^\w.*\.$/.test(text)),
  );
  if (!prefix || !suffix) return undefined;
  const middle =
    suffix.text.toLowerCase().endsWith('.amazonaws.com') && !/\.s3\b/.test(suffix.text)
      ? 'anyones-bucket.s3'
      : 'anyone.else';
  const impostor = prefix.text + middle + suffix.text;
  if (!conditions.every((condition) => admits(condition, impostor))) return undefined;
  const pattern = [prefix, suffix].map(({ text }) => text.replaceAll('.', '\\.')).join('[^.]+');
  return {
    test: prefix,
    impostor,
    message: `any labels fit between ${quote(prefix.text)} and ${quote(suffix.text)}, so the rule also passes ${quote(impostor)}`,
    help: `name the hosts in full, or add 'pcre:"/^${pattern}$/i";' to allow just one label there`,
  };
}

function admits({ negated, anyOf, unless = [] }: TextCondition, host: string): boolean {
  const passes = (test: TextTest): boolean => passesTest(test, host);
  return (anyOf.some(passes) && !unless.some(passes)) !== negated;
}

/** An option outside the model or the value of a placeholder may anchor a content in ways that are not followed. */
function mayBeAnchored({ written, doubt }: PacketRule): boolean {
  const hides = ({ keyword, value = '' }: RuleOption): boolean =>
    /^(depth|within|isdataat|bsize|pcre)$/.test(keyword) || (keyword === 'content' && hasPlaceholder(value));
  return !!doubt && written!.options.some(hides);
}

function contentOf({ written }: PacketRule, { text }: TextTest): RuleOption | undefined {
  const name = text.replace(/^\./, '').toLowerCase();
  return written!.options.find(({ keyword, value }) => keyword === 'content' && value?.toLowerCase().includes(name));
}
