/** Imports the corpus's policies, and holds the sentences to the engine's labels. */
import { explain, importPolicy, lint } from '../src/analysis';
import { corpusFolder, readLabelledPolicies } from './labelled-data';

const MIN_PROVED = 0.9;
const MAX_RAW = 0.2;

const cases = readLabelledPolicies(corpusFolder()).filter(({ rules }) => !rules.includes('pcre:'));

const faults: string[] = [];
const totals = { proved: 0, withoutRaw: 0, rules: 0, lines: 0, raw: 0, flows: 0 };
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

for (const { id, order, defaultActions, homeNet, rules, flows } of cases) {
  const options = { order, defaultActions, variables: { HOME_NET: homeNet.join() }, config: false } as const;
  const { text, equivalent } = importPolicy({ file: 'policy.rules', text: rules }, options);
  if (equivalent !== true) {
    console.log(`${id} is not proved equivalent: ${equivalent}`);
    continue;
  }
  const raw = count(text, /^raw /gm);
  totals.proved++;
  totals.withoutRaw += Number(raw === 0);
  totals.rules += count(rules, /^\w/gm);
  totals.lines += count(text, /^(?:pass|drop|reject|alert|raw) /gm);
  totals.raw += raw;
  totals.flows += flows.length;
  // The text is given no variable, order or default action, so it has to stand by itself.
  const file = { file: 'policy.fw', text };
  for (const { severity, message } of lint(file, { order: 'strict', config: false }).diagnostics) {
    if (severity === 'error') faults.push(`${id}: ${message}`);
  }
  explain(file, flows, { config: false }).forEach(({ verdict, flow }, index) => {
    const wanted = flows[index]!.verdict;
    if (verdict !== wanted) faults.push(`${id} ${JSON.stringify(flow)}: ${verdict}, but the engine gives ${wanted}`);
  });
}

for (const fault of faults.slice(0, 20)) console.log(fault);
console.log(
  `${totals.proved} of ${cases.length} policies are proved equivalent, ${totals.withoutRaw} with no raw line`,
);
console.log(`their ${totals.rules} rules became ${totals.lines} lines, of which ${totals.raw} are raw`);
console.log(`${faults.length} faults in ${totals.flows} flows`);
const isShort = totals.proved < MIN_PROVED * cases.length || totals.raw > MAX_RAW * totals.lines;
if (faults.length > 0 || isShort) process.exitCode = 1;
