/** Looks named sets up, and joins them into the flat members and exceptions that the model has. */
import type { Code } from '../../base/codes';
import type { Diagnostic, Note } from '../../base/diagnostic';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { quote } from '../../base/render';
import type { Span } from '../../base/source';
import { closest } from '../../base/suggest';
import { figure } from '../../base/wording';
import type { NamedSet } from '../../model/firewall/named-set';
import { printNamedSet } from './print';
import type { ADDRESSES } from './set-kinds';
import {
  ADDRESSES_OR_PLACES,
  helpForLook,
  likelyKind,
  HOSTS,
  lookOf,
  mayBeHost,
  type ItemKind,
  type Look,
} from './set-kinds';
import type { SetParts } from './sets';
import { diagnosticsOf } from './statement';
import { reportEmptySet, spanOfSet } from './traffic';
import { setNameIn, ValueReader } from './values';

/** Items that may be copied or compared to join sets. A set that is used alone is shared, and costs nothing. */
const MAX_STEPS = 20_000_000;

/** What one comparison of two names counts as, where copying an item is one step. */
const STEPS_OF_COMPARISON = 8;

/** Looking for a misspelling reads every name, so it is done for the first few only. */
const MAX_SUGGESTIONS = 100;

interface Placed {
  readonly span: Span;
}

/** The named sets that a file or a phrase can use, in any order. Each is read once for each kind that it is used as. */
export class SetScope {
  public readonly diagnostics: Diagnostic[] = [];
  private readonly byName = new Map<string, NamedSet>();
  private readonly repeats: NamedSet[] = [];
  private readonly used = new Set<NamedSet>();
  private readonly looks = new Map<NamedSet, Look | undefined>();
  /** By kind, then by the names that were joined. Undefined after an error. */
  private readonly joined = new Map<object, Map<string, SetParts<unknown> | undefined>>();
  /** The sets that are being read, the outermost first. */
  private readonly open: NamedSet[] = [];
  /** The first use of each `$NAME` that is a rule variable. */
  private readonly variables = new Map<string, Span>();
  private readonly spelt = new WeakMap<object, readonly unknown[] | undefined>();
  private steps = 0;
  private suggestions = 0;

  /** @param lacksFile - a file could not be read, so a name that is not defined may be no mistake */
  constructor(
    sets: readonly NamedSet[],
    private readonly lacksFile = false,
  ) {
    for (const set of sets) {
      const first = this.byName.get(set.name.value);
      if (!first) this.byName.set(set.name.value, set);
      else if (!isSameLine(first, set)) this.repeats.push(set);
    }
  }

  /**
   * Reports the names that are defined again.
   *
   * @param ifAmbiguous - only those that were used and differ, as the sets of a phrase may be those of several files
   */
  public reportRepeats(ifAmbiguous = false): void {
    for (const set of this.repeats) {
      const first = this.byName.get(set.name.value)!;
      if (ifAmbiguous && (!this.used.has(first) || printNamedSet(first) === printNamedSet(set))) continue;
      const related = [{ span: first.name.span, message: 'first defined here' }];
      const help = 'rename one of them, or join them into one set';
      this.error('invalid-set', set.name.span, `$${set.name.value} is defined twice`, help, related);
    }
  }

  /** Whether an item stands for a named set, or has to. */
  public isSet<Item extends Placed>(item: Item, kind: ItemKind<Item>): boolean {
    const name = kind.nameOf(item);
    if (name === undefined) return false;
    if (this.byName.has(name) || !kind.hasVariables) return true;
    if (!this.variables.has(name)) this.variables.set(name, item.span);
    return false;
  }

  /**
   * The items with each named set written out. Returns `written` itself if it names none, and undefined after an error.
   */
  public resolve<Item extends Placed>(written: SetParts<Item>, kind: ItemKind<Item>): SetParts<Item> | undefined {
    const items = [...written.members, ...written.exceptions];
    const names = items.filter((item) => this.isSet(item, kind));
    if (names.length === 0) return written;
    // Every use is looked up, so that each wrong one is reported.
    if (names.filter((item) => !this.partsNamedBy(item, kind)).length > 0) return undefined;
    if (names.length < items.length) return this.join(written, kind);
    const key = [written.members, written.exceptions].map((list) => list.map(kind.nameOf).join()).join(' except ');
    return this.once(kind, key, () => this.join(written, kind));
  }

  private partsNamedBy<Item extends Placed>(item: Item, kind: ItemKind<Item>): SetParts<Item> | undefined {
    const name = kind.nameOf(item)!;
    const set = this.byName.get(name);
    if (!set) return this.reportUndefined(name, item.span, kind.plural);
    this.used.add(set);
    if (this.open.includes(set)) {
      const circle = [...this.open.slice(this.open.indexOf(set)), set].map((each) => `$${each.name.value}`);
      const help = 'write the members out in one of them; a set cannot have the name of a variable that it uses';
      return this.error('invalid-set', item.span, `$${name} is defined by itself: ${circle.join(' > ')}`, help);
    }
    const look = this.lookOf(set);
    const holdsHosts = (kind as object) === HOSTS && look === 'addresses' && set.members.every(mayBeHost);
    if (look && !kind.looks.includes(look) && !holdsHosts) {
      const related = [{ span: set.name.span, message: 'defined here' }];
      const message = `$${name} holds ${look}, not ${kind.plural}`;
      return this.error('invalid-set', item.span, message, helpForLook(look, name), related);
    }
    return this.read(set, kind);
  }

  private read<Item extends Placed>(set: NamedSet, kind: ItemKind<Item>): SetParts<Item> | undefined {
    return this.once(kind, `let ${set.name.value}`, () => {
      if (set.members.length === 0) return undefined;
      if (this.open.length >= LIMITS.nesting) {
        throw new InputError(`named sets nest deeper than the limit of ${LIMITS.nesting}; join some`, set.name.span);
      }
      const reader = new ValueReader((kind as object) === ADDRESSES_OR_PLACES);
      const members = set.members.flatMap((word) => kind.read(word, reader) ?? []) as Item[];
      const exceptions = set.exceptions.flatMap((word) => kind.read(word, reader) ?? []) as Item[];
      const written = { members, exceptions };
      this.open.push(set);
      const parts = this.resolve(written, kind);
      this.open.pop();
      const isEmpty = !reader.failed && parts === written && exceptions.length > 0 && kind.isEmpty(written);
      if (isEmpty) reportEmptySet(spanOfSet(written), kind.noun, reader);
      this.add(diagnosticsOf(set.span, reader));
      return reader.failed ? undefined : parts;
    });
  }

  /**
   * Whether a set holds addresses, ports or names, going by the first item that tells. An item of another kind is
   * reported later, when the set is read.
   */
  private lookOf(set: NamedSet, depth = 0): Look | undefined {
    if (this.looks.has(set) || depth > LIMITS.nesting) return this.looks.get(set);
    this.looks.set(set, undefined);
    for (const { value } of [...set.members, ...set.exceptions]) {
      const inner = this.byName.get(setNameIn(value) ?? '');
      const look = inner ? this.lookOf(inner, depth + 1) : lookOf(value);
      if (look) return this.looks.set(set, look).get(set);
    }
    return undefined;
  }

  /** Replaces each named set by its items. The caller has made sure that all of them can be read. */
  private join<Item extends Placed>(written: SetParts<Item>, kind: ItemKind<Item>): SetParts<Item> | undefined {
    const partsOf = (item: Item): SetParts<Item> =>
      this.isSet(item, kind) ? this.partsNamedBy(item, kind)! : { members: [item], exceptions: [] };
    const span = spanOfSet(written);
    const held =
      written.members.length === 1 ? partsOf(written.members[0]!) : this.unite(written.members, partsOf, kind);
    if (!held || written.exceptions.length === 0) return held;

    const leftOut = [held.exceptions];
    for (const item of written.exceptions) {
      const members = this.spellOut(partsOf(item), kind, span);
      if (!members) return this.reportNested(item, kind, "stand after 'except'");
      leftOut.push(members);
    }
    const parts = { members: held.members, exceptions: this.concat(leftOut, span) };
    this.spend(parts.members.length + parts.exceptions.length, span);
    if (!kind.isEmpty(parts)) return parts;
    const reader = new ValueReader();
    reportEmptySet(span, kind.noun, reader);
    return this.add(reader.diagnostics);
  }

  /** An exception of one set must not take anything from the others, so it is worked into its set where that can be. */
  private unite<Item extends Placed>(
    items: readonly Item[],
    partsOf: (item: Item) => SetParts<Item>,
    kind: ItemKind<Item>,
  ): SetParts<Item> | undefined {
    const span = spanOfSet({ members: items, exceptions: [] });
    const all = items.map(partsOf).map((parts) => {
      const members = this.spellOut(parts, kind, span);
      return members ? { members, exceptions: [] } : parts;
    });
    for (const [index, { exceptions }] of all.entries()) {
      if (exceptions.length === 0) continue;
      const others = all.filter((other) => other !== all[index]).flatMap(({ members }) => members);
      this.spend(all.length + others.length * exceptions.length * STEPS_OF_COMPARISON, span);
      if (kind.mayOverlap(exceptions, others)) return this.reportNested(items[index]!, kind, 'join these other items');
    }
    const [members, exceptions] = [all.map((parts) => parts.members), all.map((parts) => parts.exceptions)];
    return { members: this.concat(members, span), exceptions: this.concat(exceptions, span) };
  }

  private spellOut<Item>(parts: SetParts<Item>, kind: ItemKind<Item>, span: Span): readonly Item[] | undefined {
    const { members, exceptions } = parts;
    if (exceptions.length === 0) return members;
    if (!this.spelt.has(parts)) {
      this.spend(members.length * (kind.hasVariables ? 1 : exceptions.length) * STEPS_OF_COMPARISON, span);
      this.spelt.set(parts, kind.spellOut(parts));
    }
    return this.spelt.get(parts) as readonly Item[] | undefined;
  }

  /** A lone list is shared. A member that two sets have from a third is kept once, so that sets cannot double. */
  private concat<Item>(lists: readonly (readonly Item[])[], span: Span): readonly Item[] {
    const filled = lists.filter((list) => list.length > 0);
    if (filled.length <= 1) return filled[0] ?? [];
    this.spend(
      filled.reduce((sum, list) => sum + list.length, 0),
      span,
    );
    const items: Item[] = [];
    for (const list of filled) for (const item of list) items.push(item);
    const mayRepeat = this.open.length > 0 || filled.filter((list) => list.length > 1).length > 1;
    return mayRepeat ? [...new Set(items)] : items;
  }

  /** @throws InputError once the sets have grown past the limit. */
  public spend(steps: number, span: Span): void {
    if ((this.steps += steps) <= MAX_STEPS) return;
    const limit = figure(MAX_STEPS);
    throw new InputError(
      `joining the named sets takes more steps than the limit of ${limit}; give a list that many sentences use a name of its own`,
      span,
    );
  }

  private once<Item>(
    kind: ItemKind<Item>,
    key: string,
    compute: () => SetParts<Item> | undefined,
  ): SetParts<Item> | undefined {
    const ofKind = this.joined.get(kind) ?? this.joined.set(kind, new Map()).get(kind)!;
    if (!ofKind.has(key)) ofKind.set(key, compute());
    return ofKind.get(key) as SetParts<Item> | undefined;
  }

  /**
   * Once all uses are resolved: checks the sets that nothing used, and warns of variables that look like their names.
   *
   * @param own - the sets of the file
   * @param mustBeUsed - those of them that nothing else can use
   */
  public finish(own: readonly NamedSet[], mustBeUsed: (set: NamedSet) => boolean): void {
    for (const set of own.filter((each) => !this.used.has(each) && this.byName.get(each.name.value) === each)) {
      const kind = likelyKind(this.lookOf(set), set.members);
      if (kind) this.read(set, kind as typeof ADDRESSES);
    }
    const named = new Set(
      own.flatMap((set) => [...set.members, ...set.exceptions].map(({ value }) => setNameIn(value))),
    );
    const unused = own.filter(
      (set) => !this.used.has(set) && !named.has(set.name.value) && this.byName.get(set.name.value) === set,
    );
    const meant = this.reportNearVariables(unused);
    // A set that seems unused may be used by a line that could not be read.
    if (this.diagnostics.some(({ severity }) => severity === 'error')) return;
    for (const { name } of unused.filter((set) => mustBeUsed(set) && !meant.has(set.name.value))) {
      const help = `use it as ${quote(`$${name.value}`)}, or remove it`;
      const message = `$${name.value} is never used`;
      this.diagnostics.push({ code: 'unused-set', severity: 'warning', span: name.span, message, help });
    }
  }

  /**
   * Warns of each rule variable whose name looks like a slip for that of a set, and returns the names of those sets.
   * `$PROD2` beside a set `$PROD1` may well be meant, so it counts only if nothing uses that set.
   */
  private reportNearVariables(unused: readonly NamedSet[]): Set<string> {
    const meant = new Set<string>();
    if (this.byName.size === 0 || this.lacksFile) return meant;
    const idle = new Set(unused.map(({ name }) => name.value));
    const lettersOf = (name: string): string => [...name.toUpperCase()].sort().join('');
    for (const [name, span] of this.variables) {
      const near = ['HOME_NET', 'EXTERNAL_NET'].includes(name) ? undefined : this.nearest(name);
      if (near === undefined || !(idle.has(near) || (lettersOf(near) === lettersOf(name) && !/\d/.test(name)))) {
        continue;
      }
      meant.add(near);
      const message = `no set is called $${name}, so it is taken for a rule variable`;
      this.diagnostics.push({
        code: 'undefined-set',
        severity: 'warning',
        span,
        message,
        help: `did you mean '$${near}'?`,
      });
    }
    return meant;
  }

  private nearest(name: string): string | undefined {
    return this.suggestions++ < MAX_SUGGESTIONS ? closest(name, this.byName.keys()) : undefined;
  }

  private reportUndefined(name: string, span: Span, plural: string): undefined {
    if (this.lacksFile) return undefined;
    const near = this.nearest(name);
    const help = near
      ? `did you mean '$${near}'?`
      : `define it with ${quote(`let ${name} = ...`)}; a rule variable cannot hold ${plural}`;
    return this.error('undefined-set', span, `no set is called $${name}`, help);
  }

  private reportNested<Item extends Placed>(item: Item, kind: ItemKind<Item>, what: string): undefined {
    const message = `$${kind.nameOf(item)} has an 'except' of its own, so it cannot ${what}`;
    const help = "give the set a sentence of its own; in a claim, leave it out with 'unless'";
    return this.error('invalid-set', item.span, message, help);
  }

  private error(code: Code, span: Span, message: string, help: string, related?: readonly Note[]): undefined {
    return this.add([{ code, severity: 'error', span, message, help, ...(related && { related }) }]);
  }

  /** What was found since the last call, for a caller that resolves one rule at a time. */
  public takeDiagnostics(): Diagnostic[] {
    return this.diagnostics.splice(0);
  }

  public add(diagnostics: readonly Diagnostic[]): undefined {
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    return undefined;
  }
}

/** A policy and one of its groups may both read the same file. */
function isSameLine({ span: first }: NamedSet, { span: second }: NamedSet): boolean {
  const isSameFile = first.source === second.source || (first.source.file ?? first) === second.source.file;
  return isSameFile && first.start === second.start;
}
