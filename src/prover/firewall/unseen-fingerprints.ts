/**
 * `diff` lets what it cannot see cancel out, but only if it is the same in both policies. These fingerprints tell that.
 * Each must cover all that the unseen part could depend on, wherever that is written: a changed local, variable file or
 * `HOME_NET` changes rules whose own lines stay as they are.
 */
import { memoize } from '../../base/memo';
import { digestOf } from '../../base/sha256';
import { Unknown } from '../../model/field';
import type { Firewall } from '../../model/firewall/firewall';
import type { Policy } from '../../model/firewall/policy';
import type { RuleGroup } from '../../model/firewall/rule-group';
import type { Link, Resource } from '../../model/resource';
import { managedGroupOf } from '../../services/firewall/managed-groups';
import { referencesOf } from '../../services/firewall/resources';
import { fingerprintOfPlace, type Doubt } from '../traffic/doubt';
import type { PacketRule } from './rule';

export function fingerprintOfResource({ fingerprint, span }: Resource): string {
  return fingerprint?.() ?? fingerprintOfPlace(span);
}

/** The group with the sets that it refers to. */
function fingerprintOfGroup(group: RuleGroup): string {
  const sets = group.references.items.map(({ targetFingerprint }) => targetFingerprint?.());
  return [fingerprintOfResource(group), ...sets].join(' ');
}

export class UnseenFingerprints {
  /**
   * @param groups All that the input declares, since a reference that is not known may lead to any of them.
   * @param homeNet Gives the fingerprint of the policy's `HOME_NET`, which any rule may use.
   */
  constructor(
    private readonly policy: Policy,
    private readonly firewalls: readonly Firewall[],
    private readonly groups: readonly RuleGroup[],
    private readonly homeNet: () => string,
  ) {}

  /** For the rules of a declared group that cannot be read. */
  public ofGroup(group: RuleGroup): string {
    return `${fingerprintOfGroup(group)} ${this.homeNet()}`;
  }

  /** What, beside its ARN, settles the rules of a group that a reference does not lead to. */
  public behind(link: Link<RuleGroup>): string {
    const mayBeDeclared = link.value instanceof Unknown && !managedGroupOf(link);
    return `${this.homeNet()} ${mayBeDeclared ? this.ofUnlinkedGroups() : ''}`;
  }

  /** For what may depend on anything in the policy, such as the order of its groups. */
  public ofPolicy(): string {
    const { policy } = this;
    const others = [policy, policy.tlsInspection?.target, ...this.firewalls.filter(({ unmodelled }) => unmodelled)];
    return digestOf(
      [
        ...others.map((resource) => resource && fingerprintOfResource(resource)),
        ...this.linkedGroups().map(fingerprintOfGroup),
        this.ofUnlinkedGroups(),
        this.homeNet(),
      ].join('\n'),
    );
  }

  private linkedGroups(): RuleGroup[] {
    return referencesOf(this.policy).flatMap(({ group }) => group.target ?? []);
  }

  private ofUnlinkedGroups(): string {
    const linked = new Set(this.linkedGroups());
    const unlinked = this.groups.filter((group) => !linked.has(group));
    return digestOf(unlinked.map((group) => `${group.id} ${fingerprintOfGroup(group)}`).join('\n'));
  }
}

/** The rules, in which each doubt that has no identity of its own gets one from its cause, its turn and the whole. */
export function withFingerprints(rules: readonly PacketRule[], ofWhole: () => string): PacketRule[] {
  const turns = new Map<string, number>();
  let whole: string | undefined;
  const identified = memoize((doubt: Doubt): Doubt => {
    const turn = (turns.get(doubt.cause) ?? 0) + 1;
    turns.set(doubt.cause, turn);
    return { ...doubt, fingerprint: () => `${doubt.cause} ${turn} ${(whole ??= ofWhole())}` };
  });
  return rules.map((rule) => {
    const { doubt } = rule;
    return !doubt || doubt.key || doubt.fingerprint ? rule : { ...rule, doubt: identified(doubt) };
  });
}
