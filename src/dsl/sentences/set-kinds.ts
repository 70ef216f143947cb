/** What a named set can hold. Each kind says how its items are read, and how sets of them can be joined. */
import { quote } from '../../base/render';
import type { Located } from '../../base/source';
import type { SetLeaf } from '../../model/firewall/set-expression';
import type { Word } from './grammar';
import { ANY, covers, leavesNoName, mayShareName } from './names';
import { addressesIn, isOpaque, portsIn, type SetKind, type SetParts } from './sets';
import { isBarePlace, setNameIn, type ValueReader } from './values';

/** What the look of an item tells. Hosts, places, countries and categories are all names. */
export type Look = 'addresses' | 'ports' | 'names';

export interface ItemKind<Item> {
  /** One item, in a message. */
  readonly noun: string;
  readonly plural: string;
  /** What a set may look like to be used as this kind. */
  readonly looks: readonly Look[];
  /** Whether `$NAME` with no `let` is a rule variable. */
  readonly hasVariables: boolean;
  read(word: Word, reader: ValueReader): Item | undefined;
  /** The name of the set that an item may stand for. */
  nameOf(item: Item): string | undefined;
  /** The same set as members alone, if it can be said so. */
  spellOut(parts: SetParts<Item>): readonly Item[] | undefined;
  /** False only if the lists are sure to have nothing in common. */
  mayOverlap(first: readonly Item[], second: readonly Item[]): boolean;
  /** Whether the exceptions are sure to leave nothing. */
  isEmpty(parts: SetParts<Item>): boolean;
}

interface Algebra<S> {
  readonly isEmpty: boolean;
  subtract(other: S): S;
  overlaps(other: S): boolean;
  toJSON(): string[];
}

function leafKind<S extends Algebra<S>>(kind: SetKind, spelt: (leaves: readonly SetLeaf[]) => S): ItemKind<SetLeaf> {
  const known = new WeakMap<readonly SetLeaf[], S>();
  const valueOf = (leaves: readonly SetLeaf[]): S => known.get(leaves) ?? known.set(leaves, spelt(leaves)).get(leaves)!;
  return {
    noun: kind,
    plural: kind === 'port' ? 'ports' : 'addresses',
    looks: [kind === 'port' ? 'ports' : 'addresses'],
    hasVariables: true,
    read: (word, reader) => reader.leaf(word, kind),
    nameOf: (leaf) => (leaf.kind === 'variable' ? leaf.name : undefined),
    spellOut({ members, exceptions }) {
      if (members.some(isOpaque) || exceptions.some(isOpaque)) return undefined;
      const leftOut = valueOf(exceptions);
      // What is left of a member keeps its span, so that a finding still points at it.
      return members.flatMap((member) => {
        const whole = spelt([member]);
        if (!whole.overlaps(leftOut)) return member;
        const pieces = whole.subtract(leftOut).toJSON();
        return pieces.map((text): SetLeaf => ({ kind: 'literal', text: text.replace('-', ':'), span: member.span }));
      });
    },
    mayOverlap: (first, second) =>
      first.some(isOpaque) || second.some(isOpaque) || valueOf(first).overlaps(valueOf(second)),
    isEmpty: ({ members, exceptions }) =>
      !members.some(isOpaque) && valueOf(members).subtract(valueOf(exceptions)).isEmpty,
  };
}

function nameKind(noun: 'host' | 'country' | 'category', plural: string): ItemKind<Located<string>> {
  const mayOverlap = (first: readonly Word[], second: readonly Word[]): boolean =>
    first.some((one) => second.some((other) => mayShareName(one.value, other.value)));
  return {
    noun,
    plural,
    looks: ['names'],
    hasVariables: false,
    read: (word, reader) => reader[noun](word),
    nameOf: ({ value }) => setNameIn(value),
    spellOut({ members, exceptions }) {
      const left = members.filter(({ value }) => !exceptions.some((outer) => covers(outer.value, value)));
      return mayOverlap(left, exceptions) ? undefined : left;
    },
    mayOverlap,
    isEmpty: leavesNoName,
  };
}

export const ADDRESSES = leafKind('address', addressesIn);
export const PORTS = leafKind('port', portsIn);
export const HOSTS = nameKind('host', 'hosts');
export const COUNTRIES = nameKind('country', 'countries');
export const CATEGORIES = nameKind('category', 'categories');

/** The items of an endpoint in a claim about a network. */
export const ADDRESSES_OR_PLACES: ItemKind<SetLeaf> = { ...ADDRESSES, looks: ['addresses', 'names'] };

/** Undefined for what may be of several kinds: `any`, a placeholder, or `$NAME`. */
export function lookOf(text: string): Look | undefined {
  if (/^[\d:-]+$/.test(text) && !/:.*:/.test(text)) return 'ports';
  if (/^(?:@|\d+\.[\d./-]*$|[\da-f]*:[\da-f]*:)/i.test(text)) return 'addresses';
  return text.toLowerCase() === ANY || /^(?:[$#!-]|\d.*\$\{)/.test(text) ? undefined : 'names';
}

/** A request may name a single IPv4 address as its host, but no range. */
export function mayBeHost({ value }: Word): boolean {
  return lookOf(value) !== 'addresses' || /^(?:\d+\.){3}\d+$/.test(value);
}

/** How a set that nothing uses is checked. Names that may be places are left alone, as only a network can judge them. */
export function likelyKind(
  look: Look | undefined,
  words: readonly Word[],
): ItemKind<SetLeaf> | typeof HOSTS | undefined {
  if (look !== 'names') return look && (look === 'ports' ? PORTS : ADDRESSES_OR_PLACES);
  return words.every(({ value }) => value.startsWith('"') || isBarePlace(value) || !lookOf(value)) ? undefined : HOSTS;
}

/** Where a set of this look belongs. */
export function helpForLook(look: Look, name: string): string {
  const clause = { addresses: 'to', ports: 'to any port', names: 'host' }[look];
  return `use it as in ${quote(`${clause} $${name}`)}`;
}
