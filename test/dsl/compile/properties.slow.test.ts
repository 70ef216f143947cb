import { compile, explain, lint } from 'cdk-rulekit/analysis';
import fc from 'fast-check';
import {
  COUNTRY_OF,
  DEFAULT_ACTIONS,
  firstMatch,
  flows,
  type ModelSentence,
  sentences,
  sentencesWith,
} from '../../support/sentence-cases';

const WITNESSES = fc.sample(flows(), { numRuns: 1500, unbiased: true });

/** Without the sentences that may be dead, since those earn a warning. */
function living(list: readonly ModelSentence[]): ModelSentence[] {
  return list.reduce<ModelSentence[]>((kept, sentence) => {
    const reached = WITNESSES.some((flow) => sentence.matches(flow) && firstMatch(kept, flow) < 0);
    return reached ? [...kept, sentence] : kept;
  }, []);
}

const oneHost = fc.oneof(sentences(false), sentencesWith({ wide: true })).filter(({ text }) => !/host .*,/.test(text));

/** A sentence that is several rules may be live though one of them is not, which only the bare rules would show. */
const IN_SEVERAL_RULES = /^\w+ \w+,| unless | country | host any /m;
const policies = fc.tuple(
  fc.array(oneHost, { minLength: 1, maxLength: 7 }).map(living),
  fc.constantFrom(...DEFAULT_ACTIONS),
);

/** What the sentences and the default actions themselves may earn. */
const EARNED = ['allowlist-without-drop', 'banner-dropped', 'empty-rule-group', 'port-on-wrong-side', 'stopped-at-syn'];

test('live sentences, and the rules that they compile to, draw no error and no warning', () => {
  fc.assert(
    fc.property(policies, ([list, defaultActions]) => {
      const options = { order: 'strict' as const, defaultActions };
      const written = { file: 'policy.fw', text: list.map(({ text }) => `${text}\n`).join('') };
      const rules = { file: 'policy.rules', text: compile(written, options).rules.join('\n') };
      const found = lint([written, rules], options).diagnostics.filter(
        ({ severity, code, file }) =>
          severity !== 'info' &&
          !EARNED.includes(code) &&
          !(file === rules.file && /^(redundant|unreachable)-rule$/.test(code) && IN_SEVERAL_RULES.test(written.text)),
      );
      expect(
        found.map(({ file, line, code, message }) => `${file}:${line}: ${code}: ${message}\n${rules.text}`),
      ).toEqual([]);
    }),
    { numRuns: 150 },
  );
});

test('the evaluator decides the compiled rules, and finds that the first matching sentence does', () => {
  // A flow can say which country an address is in, but not that a public one is in none.
  const sample = WITNESSES.filter((flow) => !`${flow.source} ${flow.destination}`.includes('2001:'))
    .slice(0, 30)
    .map((flow) => ({
      ...flow,
      sourceCountry: COUNTRY_OF[flow.source],
      destinationCountry: COUNTRY_OF[flow.destination],
    }));
  fc.assert(
    fc.property(fc.array(sentencesWith({ wide: true }), { minLength: 1, maxLength: 5 }), (list) => {
      const written = { file: 'policy.fw', text: list.map(({ text }) => `${text}\n`).join('') };
      const rules = { file: 'policy.rules', text: compile(written).rules.join('\n') };
      const verdicts = explain(rules, sample, { order: 'strict' }).map(({ verdict }) => verdict);
      const actions = sample.map((flow) => list[firstMatch(list, flow)]?.action ?? 'pass');
      expect(verdicts).toEqual(actions.map((action) => (action === 'pass' ? 'allow' : 'block')));
    }),
    { numRuns: 60 },
  );
});
