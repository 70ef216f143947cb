import type { Located, Span } from '../../base/source';
import type { Field, List } from '../field';
import type { NamedResource } from '../resource';
import type { Sentence } from './sentence';
import type { SetExpression } from './set-expression';
import type { StatefulRule } from './stateful-rule';
import type { CustomAction, StatelessRule } from './stateless-rule';

export interface DomainList {
  readonly kind: 'domain-list';
  /** `ALLOWLIST`, `DENYLIST`, `REJECTLIST` or `ALERTLIST`. Absent for a bare file of names. */
  readonly type?: Field<string>;
  readonly targets: List<Field<string>>;
  /** `TLS_SNI`, `HTTP_HOST` or `AWS_ROUTE_53_RESOLVED_DOMAIN`. */
  readonly targetTypes: List<Field<string>>;
  readonly span: Span;
}

export interface SuricataRules {
  readonly kind: 'suricata';
  /** Incomplete when a line could not be parsed, or is a placeholder that may stand for any rules. */
  readonly rules: List<StatefulRule>;
  /** The rules string that AWS receives, comments included. */
  readonly text: string;
  /** The sentences among the rules, including any that compile to nothing. */
  readonly sentences?: readonly Sentence[];
  readonly span: Span;
}

export interface FiveTupleRules {
  readonly kind: 'five-tuple';
  readonly rules: List<StatefulRule>;
  readonly span: Span;
}

export interface StatelessRules {
  readonly kind: 'stateless';
  readonly rules: List<StatelessRule>;
  readonly customActions: List<CustomAction>;
  readonly span: Span;
}

export type RulesSource = SuricataRules | FiveTupleRules | DomainList | StatelessRules;

export interface Variable {
  /** Without the `$`. */
  readonly name: Located<string>;
  readonly definition: SetExpression;
}

export interface IpSetReference {
  /** Without the `@`. */
  readonly name: Located<string>;
  readonly arn: Field<string>;
  /** The CloudFormation type of the set, when it is declared beside the group. */
  readonly targetType?: string;
  /** For such a set: a text that changes when its declaration does, although its ARN stays. */
  readonly targetFingerprint?: () => string;
}

export interface RuleGroup extends NamedResource {
  /** True for a file of rules alone, whose surroundings are not known. */
  readonly bare: boolean;
  /** `STATEFUL` or `STATELESS`. */
  readonly type?: Field<string>;
  readonly capacity?: Field<number>;
  /** `STRICT_ORDER` or `DEFAULT_ACTION_ORDER`. When absent: action order, or either order for a bare group. */
  readonly ruleOrder?: Field<string>;
  /** AWS accepts exactly one. */
  readonly sources: List<RulesSource>;
  readonly ipSets: List<Variable>;
  readonly portSets: List<Variable>;
  readonly references: List<IpSetReference>;
}

/** The Suricata and 5-tuple rules of a group. */
export function statefulRulesOf(group: RuleGroup): readonly StatefulRule[] {
  const lists = group.sources.items.map((source) =>
    source.kind === 'suricata' || source.kind === 'five-tuple' ? source.rules.items : [],
  );
  return lists.length === 1 ? lists[0]! : lists.flat();
}

export function statelessRulesOf(group: RuleGroup): readonly StatelessRule[] {
  return group.sources.items.flatMap((source) => (source.kind === 'stateless' ? source.rules.items : []));
}
