import { holds, type Cuts } from './diagram';
import { HTTP_METHODS } from './flow';
import { searchHosts } from './host-search';
import { mayMatchAround } from './pattern';
import {
  AFTER_ENDING,
  AFTER_NAME,
  backwards,
  guessAtTest,
  hostValue,
  isPlain,
  literalTest,
  lowerCase,
  passesTest,
} from './text-test';
import type { TextField, TextTest } from './text-test';

/** A test, and whether the text has to pass it or fail it. */
export interface TextConstraint {
  readonly test: TextTest;
  readonly pass: boolean;
}

/** `impossible` is a proof. `undecided` means only that no candidate fitted. */
export type Solution = { readonly text: string | undefined } | 'impossible' | 'undecided';

/** Texts that a request can carry and that reach the rules unchanged. */
const WELL_FORMED: Readonly<Record<TextField, (text: string) => boolean>> = {
  host: (text) => text.length <= 253 && /^(\w[\w-]{0,62}(\.\w[\w-]{0,62})*|\[[\da-f]*:[\da-f:]*\])$/.test(text),
  method: (text) => HTTP_METHODS.includes(text),
  uri: (text) => /^\/[!-~]*$/.test(text) && !/[%#\\]|\/\.\.?(\/|\?|$)/.test(text),
  userAgent: (text) => /^[!-~]([ -~]*[!-~])?$/.test(text),
};

const ORDINARY: Readonly<Record<TextField, readonly string[]>> = {
  host: ['example.com', 'example.net', 'example.org', 'unlisted.test', 'unlisted.invalid', 'q7'],
  method: HTTP_METHODS,
  uri: ['/', '/q7'],
  userAgent: ['curl/8.5.0', 'q7'],
};

/** Is told of the work that is done, in the steps of a space's budget, and may throw to end it. */
type Spend = (steps: number) => void;
const UNLIMITED: Spend = () => {};

/** What running a pattern costs, where comparing two texts costs one step. */
const PATTERN_STEPS = 50;

/** A text for a field other than the host. */
export function solveField(field: TextField, constraints: readonly TextConstraint[], spend = UNLIMITED): Solution {
  if (contradicts(constraints)) return 'impossible';
  const text = candidates(field, constraints, '').find((candidate) => fits(field, candidate, constraints, spend));
  return text === undefined ? 'undecided' : { text };
}

/** A long domain list has tens of thousands of intervals, and trying more than these seldom finds an example. */
const INTERVALS_TRIED = 200;

/**
 * Finds a host in the set that meets the constraints or, failing that, no host at all if the set allows it. `lowerOnly`
 * is for HTTP, whose Host header the engine puts in lower case.
 *
 * @param isThorough Whether to search all hosts when no likely one fits.
 */
export function solveHost(
  hosts: Cuts,
  constraints: readonly TextConstraint[],
  lowerOnly: boolean,
  spend = UNLIMITED,
  isThorough = true,
): Solution {
  let possible = false;
  for (let i = 0, tried = 0; i < hosts.length && tried < INTERVALS_TRIED; i += 2) {
    const [start, end] = [hosts[i] as string, hosts[i + 1] as string];
    if (end === AFTER_NAME) continue;
    const given = knownOfHostsIn(start, end);
    spend(10 + constraints.length);
    if (contradicts([given, ...constraints])) continue;
    spend(200);
    [possible, tried] = [true, tried + 1];
    const text = candidates('host', constraints, given.test.text)
      .map((candidate) => (lowerOnly ? lowerCase(candidate) : candidate))
      .find((candidate) => holds(hosts, hostValue(candidate)) && fits('host', candidate, constraints, spend));
    if (text !== undefined) return { text };
  }
  // Every condition on a host also requires that there is one, so the constraints cannot rule out a request with none.
  if (holds(hosts, '')) return { text: undefined };
  if (!possible) return 'impossible';
  const found = isThorough ? searchHosts(hosts, constraints, lowerOnly, spend) : 'undecided';
  return typeof found === 'object' && !fits('host', found.text, constraints, spend) ? 'undecided' : found;
}

/** What is true of every host in an interval: it is one name, or it has some ending. */
function knownOfHostsIn(start: string, end: string): TextConstraint {
  const ending = backwards(sharedStart(start, end)).replace(AFTER_ENDING, '');
  return { test: literalTest('host', end === start + AFTER_NAME ? 'equals' : 'ends', ending, true), pass: true };
}

/** Gives a test that is true only if no host in the set can meet a constraint, so that a search can turn back early. */
export function conflictWithHosts(hosts: Cuts, spend: Spend): (constraint: TextConstraint) => boolean {
  if (holds(hosts, '')) return () => false;
  const givens: TextConstraint[] = [];
  return (constraint) => {
    if (constraint.test.field !== 'host') return false;
    for (let i = 0; i < hosts.length; i += 2) {
      spend(5);
      const given = (givens[i >> 1] ??= knownOfHostsIn(hosts[i] as string, hosts[i + 1] as string));
      if (!conflictsWith(constraint, [given])) return false;
    }
    return true;
  };
}

function sharedStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

function fits(field: TextField, text: string, constraints: readonly TextConstraint[], spend: Spend): boolean {
  const isMet = ({ test, pass }: TextConstraint): boolean => {
    spend(test.relation === 'matches' ? PATTERN_STEPS : 1);
    return passesTest(test, text) === pass;
  };
  return WELL_FORMED[field](text) && constraints.every(isMet);
}

/** True only if no request can meet one more constraint beside the others. False proves nothing. */
export function conflictsWith(added: TextConstraint, others: readonly TextConstraint[]): boolean {
  return others.some(
    (other) =>
      (added.pass || other.pass) &&
      added.test.field === other.test.field &&
      (rulesOut(added, other) || rulesOut(other, added)),
  );
}

function rulesOut(given: TextConstraint, { test, pass }: TextConstraint): boolean {
  return given.pass && (pass ? excludes(given.test, test) : implies(given.test, test));
}

/** True only if no text can meet all the constraints. It compares them in pairs, so false proves nothing. */
function contradicts(constraints: readonly TextConstraint[]): boolean {
  return constraints.some((given) => given.pass && constraints.some((other) => rulesOut(given, other)));
}

/** True only if every text that passes `given` also passes `test`. */
function implies(given: TextTest, test: TextTest): boolean {
  if (test.relation === 'longer') return passesTest(test, 'a'.repeat(shortestPassing(given)));
  if (!isPlain(given) || (given.anyCase && /[a-z]/.test(given.text) && !test.anyCase && !test.lowered)) {
    return false;
  }
  // Only a text that is known from its start has a dot in front of the known part.
  if (test.relation === 'inside' && given.relation !== 'equals') {
    return passesTest({ ...test, dotted: false }, given.text);
  }
  const carriesOver = given.relation === 'equals' || test.relation === 'contains' || test.relation === given.relation;
  return carriesOver && test.relation !== 'present' && passesTest(test, given.text);
}

/** No text that passes the test is shorter than this. */
function shortestPassing(test: TextTest): number {
  if (test.relation !== 'longer') return isPlain(test) ? test.text.length : 0;
  return Math.min(Math.max(Number(test.text) + (test.dotted ? 0 : 1), 0), 0xffff);
}

/** True only if no text passes both tests. */
function excludes(given: TextTest, test: TextTest): boolean {
  if (!isPlain(given)) return false;
  if (!isPlain(test)) {
    if (test.relation === 'matches' && !mayMatchAround(test.text, given.text)) return true;
    return (
      given.relation === 'equals' && (!given.anyCase || test.anyCase || !!test.lowered) && !passesTest(test, given.text)
    );
  }
  const [a, b] =
    given.anyCase || test.anyCase
      ? [given, test].map((each) => literalTest(each.field, each.relation, each.text, true))
      : [given, test];
  if (given.relation === 'equals') return !passesTest(b!, a!.text);
  return (
    given.relation === test.relation &&
    given.relation !== 'contains' &&
    !passesTest(a!, b!.text) &&
    !passesTest(b!, a!.text)
  );
}

/** Texts to try, which have every required piece and little else, the most ordinary first. */
function candidates(field: TextField, constraints: readonly TextConstraint[], ending: string): string[] {
  const wanted = (relation: TextTest['relation']): string[] =>
    constraints
      .filter(({ test, pass }) => pass && test.relation === relation)
      .map(({ test }) => test.text)
      .sort((a, b) => b.length - a.length);
  const [start = field === 'uri' ? '/' : ''] = wanted('starts');
  const [requiredEnd = ''] = wanted('ends');
  const end = ending.slice(0, Math.max(0, ending.length - requiredEnd.length)) + requiredEnd;
  const inside = wanted('contains');
  const guesses = constraints
    .flatMap(({ test, pass }) => (pass ? guessAtTest(test) : []))
    .flatMap((guess) => {
      return [guess, guess.replace(/^\./, ''), `www${guess}`, `www.${guess}`, `${guess}example.com`, guess + end];
    });
  const built = ['', 'www', 'x', 'www.', '.', 'q7', '.q7.'].flatMap((gap) =>
    (end === '' && field === 'host' ? ['example.com', '.example.com', ''] : [end]).flatMap((last) => [
      start + gap + [...inside, last].join(inside.length > 0 ? gap : ''),
      [start, ...inside, last].join(gap),
    ]),
  );
  const plain = [
    ...wanted('equals'),
    ...ORDINARY[field],
    end,
    ...guesses,
    ...built,
    ...ORDINARY[field].map((text) => text + end),
  ];
  if (constraints.every(({ test }) => test.anyCase || test.lowered)) return plain;
  // A capital letter makes a text fail a case-sensitive test. It must not fall inside a piece that another
  // case-sensitive test requires.
  const kept = constraints.filter(({ test, pass }) => pass && !test.anyCase).map(({ test }) => test.text);
  return [
    ...plain,
    ...plain.flatMap((text) => [text.replace(/[a-z]/, (letter) => letter.toUpperCase()), capitalised(text, kept)]),
  ];
}

function capitalised(text: string, kept: readonly string[]): string {
  return kept.reduce((result, piece) => result.replace(piece.toUpperCase(), () => piece), text.toUpperCase());
}
