import type { Diagnostic } from '../../base/diagnostic';
import type { Located } from '../../base/source';
import type { Word } from '../../dsl/sentences/grammar';
import { ADDRESSES, ADDRESSES_OR_PLACES, CATEGORIES, COUNTRIES, HOSTS, PORTS } from '../../dsl/sentences/set-kinds';
import type { ItemKind } from '../../dsl/sentences/set-kinds';
import { SetScope } from '../../dsl/sentences/set-scope';
import { ValueReader } from '../../dsl/sentences/values';
import { printSetExpression } from '../../dsl/suricata/print';
import type { NamedSet } from '../../model/firewall/named-set';
import type { SetLeaf } from '../../model/firewall/set-expression';
import { countryName } from './help';

export interface Members {
  /** Such as `addresses`. */
  readonly kind: string;
  readonly members: readonly string[];
  /** Those that could not be worked into the members. */
  readonly exceptions: readonly string[];
}

/** A set with the sets that it uses written out. It is `undefined` for one that has an error. */
export function membersOf({ name }: NamedSet, sets: readonly NamedSet[]): Members | undefined {
  const use: Word = { value: `$${name.value}`, span: name.span };
  const as = <Item extends Pick<Word, 'span'>>(
    kind: ItemKind<Item>,
    print: (item: Item) => string,
  ): Members | undefined => {
    const scope = new SetScope(sets);
    const item = kind.read(use, new ValueReader());
    const parts = item && scope.resolve({ members: [item], exceptions: [] }, kind);
    if (!parts || scope.diagnostics.some(isMisfit)) return undefined;
    const plain = parts.exceptions.length > 0 ? kind.spellOut(parts) : undefined;
    const { members, exceptions } = plain ? { members: plain, exceptions: [] } : parts;
    return { kind: kind.plural, members: members.map(print), exceptions: exceptions.map(print) };
  };
  // A set gets its kind where it is used. Any word could be a host or a place, so those are tried last.
  return (
    as(untilFirstFault(ADDRESSES), printLeaf) ??
    as(untilFirstFault(PORTS), (leaf) => printLeaf(leaf).replace(':', '-')) ??
    as(untilFirstFault(COUNTRIES), ({ value }) => (countryName(value) ? `${value} (${countryName(value)})` : value)) ??
    as(untilFirstFault(CATEGORIES), ({ value }) => `"${value}"`) ??
    as(HOSTS, ({ value }: Located<string>) => value) ??
    as(ADDRESSES_OR_PLACES, printLeaf)
  );
}

function isMisfit({ code }: Diagnostic): boolean {
  return code !== 'host-bits-set';
}

/** Each wrong item costs a search for what was meant, which in a long list of another kind would take seconds. */
function untilFirstFault<Item>(kind: ItemKind<Item>): ItemKind<Item> {
  return {
    ...kind,
    read(word, reader) {
      const last = reader.diagnostics.at(-1);
      return last && isMisfit(last) ? undefined : kind.read(word, reader);
    },
  };
}

function printLeaf(leaf: SetLeaf): string {
  return leaf.kind === 'place' ? leaf.name : printSetExpression(leaf);
}
