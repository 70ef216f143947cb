/** Finds the firewall and network resources that CloudFormation would replace or remove between two sets of templates. */
import { quote } from '../../../base/render';
import { textRegionOf } from '../../../base/report';
import type { Replacement } from '../../../model/replacement';
import type { Node } from '../../document/node';
import { literalOf } from '../functions';
import { NESTING_TYPES, stacksOf, type StackTemplate } from '../stacks';
import { fixedPropertiesOf, isCompared, UNIQUE_NAMES, type FixedProperty } from './fixed-properties';
import { pairStacks } from './stack-pairs';
import { isSame, surelyDiffer, usesIn, valueAt } from './value-changes';
import { conditionsOf, isRetained, Version, type StackResource } from './version';

/** Why a property forces a replacement. */
interface Cause {
  readonly path: string;
  readonly certain: boolean;
  readonly message: string;
  /** True if the property only follows another resource that is replaced. */
  readonly follows?: boolean;
}

/**
 * Those that are replaced for their own sake come before those that follow them, and those that are removed come last.
 *
 * @param isNewWhole Whether the new templates are those of a folder, so that a stack which they lack is gone.
 */
export function replacementsBetween(
  before: readonly StackTemplate[],
  after: readonly StackTemplate[],
  isNewWhole: boolean,
): Replacement[] {
  const [older, newer] = pairStacks(stacksOf(before), stacksOf(after), isNewWhole);
  const comparison = new Comparison(new Version(older), new Version(newer));
  return [...comparison.replaced(), ...comparison.unread(), ...comparison.removed()];
}

class Comparison {
  private readonly causes = new Map<string, readonly Cause[]>();

  constructor(
    private readonly older: Version,
    private readonly newer: Version,
  ) {}

  public replaced(): Replacement[] {
    const onlyFollows = ({ id }: StackResource): number => Number(this.causesOf(id).every(({ follows }) => follows));
    return [...this.newer.resources.values()]
      .filter(({ id }) => this.causesOf(id).length > 0)
      .sort((a, b) => onlyFollows(a) - onlyFollows(b))
      .map((resource) => {
        const causes = this.causesOf(resource.id);
        const certain = causes.some((cause) => cause.certain) && !resource.doubts?.length;
        const kept = this.keptName(resource.id);
        const failure = `the deployment ${certain ? 'fails' : 'would then fail'}, because ${kept} stays the same`;
        const message = [...causes.map((cause) => cause.message), ...(kept ? [failure] : [])].join('; ');
        return { ...entryOf(resource, 'replace', certain, message), properties: causes.map(({ path }) => path) };
      });
  }

  /** The nested stacks that may have changed, and whose resources cannot be compared. */
  public *unread(): Iterable<Replacement> {
    for (const id of new Set([...this.older.resources.keys(), ...this.older.nestedStacks])) {
      const [before, after] = [this.older.resources.get(id), this.newer.resources.get(id)];
      const unread = [after, before].find((resource) => NESTING_TYPES.has(resource?.type));
      if (!unread || (before && after && isSame(before.properties(), after.properties()))) continue;
      const action = after || this.newer.nestedStacks.has(id) ? 'replace' : 'remove';
      yield entryOf(unread, action, false, 'its template was not found, so the resources in it were not compared');
    }
  }

  public *removed(): Iterable<Replacement> {
    for (const before of this.older.resources.values()) {
      const isUnread = this.older.nestingOf(before).some((id) => this.newer.resources.has(id));
      if (!isCompared(before.type) || isUnread) continue;
      const after = this.newer.resources.get(before.id);
      const retained = isRetained(before) ? '; its DeletionPolicy keeps it in the account' : '';
      if (!after) {
        const cause = this.newer.hasStackOf(before.id) ? 'does not create it' : `has no stack ${before.stack.name}`;
        yield entryOf(before, 'remove', true, `the new version ${cause}${retained}`);
      } else if (after.type !== before.type) {
        const message = `its logical ID now has the type ${quote(after.type)}; the deployment fails, because a type cannot change`;
        yield entryOf(before, 'remove', true, message);
      } else if (after.conditional && conditionsOf(before) !== conditionsOf(after)) {
        yield entryOf(before, 'remove', false, `it now exists under another condition${retained}`);
      }
    }
  }

  private causesOf(id: string): readonly Cause[] {
    if (this.causes.has(id)) return this.causes.get(id)!;
    // Resources that refer to each other in a circle would otherwise never end.
    this.causes.set(id, []);
    const [before, after] = [this.older.resources.get(id), this.newer.resources.get(id)];
    if (!before || before.type !== after?.type || !isCompared(before.type)) return [];
    const causes = fixedPropertiesOf(before.type).flatMap((property) => this.causeIn(property, before, after) ?? []);
    this.causes.set(id, causes);
    return causes;
  }

  private causeIn(property: FixedProperty, ...versions: [StackResource, StackResource]): Cause | undefined {
    const { path, isConditional, essence = (value) => value } = property;
    const [before, after] = versions.map((resource) => essence(valueAt(resource.properties(), path)));
    const causes = [
      ...(isSame(before, after) ? [] : [this.changeOf(path, before, after)]),
      ...(after ? usesIn(after) : []).flatMap(({ id, isDirect }) => this.changeThrough(path, id, isDirect) ?? []),
    ];
    const cause = causes.find(({ certain }) => certain) ?? causes[0];
    if (!cause || !isConditional) return cause;
    return { ...cause, certain: false, message: `${cause.message}, which forces a replacement in some cases` };
  }

  private changeOf(path: string, before: Node | undefined, after: Node | undefined): Cause {
    const certain = surelyDiffer(before, after, (id) => isCompared(this.resourceOf(id)?.type ?? ''));
    if (!certain) return { path, certain, message: `${path} is written otherwise, and may have another value` };
    const [from, to] = [before, after].map((value) => this.describe(value));
    if (!after) return { path, certain, message: `${path} is no longer given` };
    if (!before) return { path, certain, message: `${path} is now given${to ? `, as ${to}` : ''}` };
    return { path, certain, message: `${path} changes${from && to ? ` from ${from} to ${to}` : ''}` };
  }

  /** What a resource or a parameter that a property is made from does to it. */
  private changeThrough(path: string, id: string, isDirect: boolean): Cause | undefined {
    const [before, after] = [this.older.parameters.get(id), this.newer.parameters.get(id)];
    if (before && after && before.fallback !== after.fallback) {
      return { path, certain: false, message: `${path} takes the parameter ${after.name}, whose default changes` };
    }
    const causes = this.causesOf(id);
    if (causes.length === 0 || this.keptName(id)) return undefined;
    const isReplaced = causes.some(({ certain }) => certain);
    const message = `${path} refers to ${this.resourceOf(id)!.name}, which ${isReplaced ? 'is' : 'may be'} replaced`;
    return { path, certain: isReplaced && isDirect, message, follows: true };
  }

  /** The property that names a resource, if it stays the same although the resource must be replaced. */
  private keptName(id: string): string | undefined {
    const property = UNIQUE_NAMES.get(this.resourceOf(id)!.type);
    return this.causesOf(id).some(({ path }) => path === property) ? undefined : property;
  }

  private describe(value: Node | undefined): string | undefined {
    const literal = literalOf(value);
    if (literal !== undefined) return quote(literal);
    return value?.kind === 'unknown' ? this.resourceOf(value.refersTo ?? '')?.name : undefined;
  }

  private resourceOf(id: string): StackResource | undefined {
    return this.newer.resources.get(id) ?? this.older.resources.get(id);
  }
}

function entryOf(
  resource: StackResource,
  action: Replacement['action'],
  certain: boolean,
  message: string,
): Replacement {
  const { name, stack, type, span } = resource;
  return { id: name, stack: stack.name, type, action, certain, properties: [], message, ...textRegionOf(span) };
}
