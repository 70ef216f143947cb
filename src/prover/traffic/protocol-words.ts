/** Kinds of connection as the protocols of a phrase. */
import { contains, intersect, overlaps, subtract, union, type Bounds } from '../../ip/intervals';
import { APPS, kindsWhere, PROTOCOL, protocolsOf, WHOLE_REQUESTS } from './conversation';

/** Some kinds of connection, which are those of the `members` that are of no protocol in `unless`. */
export interface ProtocolWords {
  readonly kinds: Bounds<number>;
  readonly members: readonly string[];
  readonly unless: readonly string[];
  /** What narrows the words to the kinds, where no word can. */
  readonly remarks: readonly string[];
}

interface Word {
  readonly name: string;
  readonly kinds: Bounds<number>;
}

const over = (...protocols: number[]): Bounds<number> => kindsWhere(({ split }) => !split, protocolsOf(...protocols));

/** No word tells bytes of no known protocol, the `plain` kind, from the protocols that are outside the model. */
const TRANSPORTS = (['tcp', 'udp'] as const).map((name) => ({
  name,
  kinds: over(PROTOCOL[name]),
  plain: protocolsOf(PROTOCOL[name]),
  other: kindsWhere(({ app }) => app === 'other', protocolsOf(PROTOCOL[name])),
}));
const ICMP: Word = { name: 'icmp', kinds: over(PROTOCOL.icmp, PROTOCOL.icmpv6) };
const APPLICATIONS = APPS.map((name): Word => ({
  name,
  kinds: kindsWhere(({ app, split }) => app === name && !split),
}));
const NUMBERS = Array.from({ length: 256 }, (_, number) => number)
  .filter((number) => number !== PROTOCOL.tcp && number !== PROTOCOL.udp)
  .map((number): Word => ({ name: String(number), kinds: protocolsOf(number) }));
const WITH_PORTS = kindsWhere(({ hasPorts, split }) => hasPorts && !split);

/**
 * The protocol words that describe the kinds. That is one list where `unless` can say them exactly, and otherwise a list
 * each for TCP, for UDP and for the rest.
 *
 * @param hasPorts Whether the phrase names ports, which narrows `ip` and rules out numbers.
 */
export function protocolWordsFor(bounds: Bounds<number>, hasPorts: boolean): ProtocolWords[] {
  const kinds = intersect(bounds, WHOLE_REQUESTS);
  if (kinds.length === 0) return [];
  const whole = wordsFor(kinds, hasPorts);
  if (whole) return [whole];
  const parts = [...TRANSPORTS.map((each) => each.kinds), subtract(WHOLE_REQUESTS, over(PROTOCOL.tcp, PROTOCOL.udp))];
  return parts
    .map((part) => intersect(kinds, part))
    .flatMap((part) => (part.length === 0 ? [] : (wordsFor(part, hasPorts) ?? wordsFor(part, false)!)));
}

function wordsFor(kinds: Bounds<number>, hasPorts: boolean): ProtocolWords | undefined {
  const halved = TRANSPORTS.filter(({ plain, other }) => overlaps(kinds, plain) !== overlaps(kinds, other));
  const wanted = halved.reduce((all, { plain, other }) => union(all, union(plain, other)), kinds);
  const remarks = halved.map(({ name, plain }) =>
    overlaps(kinds, plain)
      ? `not ${name} protocols that are outside the model`
      : `not ${name} that carries bytes of no known protocol`,
  );
  const transports = TRANSPORTS.filter(({ plain }) => overlaps(wanted, plain));
  const numbered = hasPorts ? [] : [ICMP, ...NUMBERS].filter((word) => contains(wanted, word.kinds));
  const ways = [
    covering(wanted, [...transports, ...APPLICATIONS, ...numbered]),
    [{ name: 'ip', kinds: hasPorts ? WITH_PORTS : WHOLE_REQUESTS }],
  ].flatMap((members) => {
    const held = members.reduce((all: Bounds<number>, word) => union(all, word.kinds), []);
    const outside = [...TRANSPORTS, ...APPLICATIONS, ICMP, ...NUMBERS].filter((word) => !overlaps(wanted, word.kinds));
    const unless = covering(subtract(held, wanted), outside);
    const said = unless.reduce((rest, word) => subtract(rest, word.kinds), held);
    const names = (words: readonly Word[]): string[] => words.map(({ name }) => name);
    const isExact = contains(said, wanted) && contains(wanted, said);
    return isExact ? { kinds, members: names(members), unless: names(unless), remarks } : [];
  });
  return ways.sort((a, b) => a.members.length + a.unless.length - b.members.length - b.unless.length)[0];
}

/** The words that each hold some of the kinds which those before them do not. */
function covering(kinds: Bounds<number>, words: readonly Word[]): Word[] {
  let rest = kinds;
  return words.filter((word) => {
    const isNeeded = overlaps(rest, word.kinds);
    if (isNeeded) rest = subtract(rest, word.kinds);
    return isNeeded;
  });
}
