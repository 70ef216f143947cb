import type { CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import type { Construct } from 'constructs';
import { quote } from '../../base/render';
import type { Span } from '../../base/source';
import type { Neighbour } from '../../dsl/compile/footprints';
import type { PrefixListReference } from '../../dsl/sentences/given-values';
import { Signals } from '../../signals/signals';
import { callerSpan } from '../core/caller';
import { flattenListTokens } from '../core/list-tokens';
import { refusal } from '../core/refusal';
import { StatefulRuleOptions } from './actions';
import { arnOfName } from './arns';
import { requireList } from './lists';
import { ImportedRuleGroup, RuleGroupBase, type IRuleGroup, type RuleGroupProps, type Settings } from './rule-group';

/** A stateful rule group: new, imported or managed. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- jsii cannot export an alias
export interface IStatefulRuleGroup extends IRuleGroup {}

/** The values of one variable. */
export interface VariableDefinition {
  /** Addresses and CIDRs, or ports and ranges such as `8000:8080`. */
  readonly definition: string[];
}

/** Values that rules name with `$`. Only `HOME_NET` and `EXTERNAL_NET` need no declaration. */
export interface RuleVariables {
  /**
   * Variables of addresses, by their names without the `$`.
   *
   * @default - none
   */
  readonly ipSets?: Record<string, VariableDefinition>;
  /**
   * Variables of ports, by their names without the `$`.
   *
   * @default - none
   */
  readonly portSets?: Record<string, VariableDefinition>;
}

/** One set of addresses that is kept elsewhere. */
export interface IpSetReference {
  /** Of a prefix list, a resource group or a container association. */
  readonly referenceArn: string;
}

/** Sets of addresses that are kept elsewhere, and that rules name with `@`. */
export interface ReferenceSets {
  /** The sets, by their names without the `@`. */
  readonly ipSetReferences: Record<string, IpSetReference>;
}

export interface StatefulRuleGroupProps extends RuleGroupProps {
  /**
   * The order in which rules are tried. It cannot change in place.
   *
   * @default - that of its policy; without one, strict if it has sentences, and otherwise action order
   */
  readonly ruleOrder?: StatefulRuleOptions;

  /**
   * What rules name with `$`.
   *
   * @default - none; `addIpSet` and `addPortSet` add more
   */
  readonly variables?: RuleVariables;

  /**
   * What rules name with `@`.
   *
   * @default - none; `addReference` adds more
   */
  readonly referenceSets?: ReferenceSets;

  /**
   * The options of each rule that AWS shows in a summary of the group.
   *
   * @default - no summary
   */
  readonly summaryConfiguration?: CfnRuleGroup.SummaryConfigurationProperty;
}

interface Declaration {
  readonly kind: 'ipSets' | 'portSets' | 'ipSetReferences';
  readonly name: string;
  readonly value: VariableDefinition | IpSetReference;
  readonly span: Span;
}

/** What the three kinds of stateful group share. */
export abstract class StatefulRuleGroup extends RuleGroupBase {
  /** A group that exists in this account and Region. */
  public static fromRuleGroupName(scope: Construct, id: string, name: string): IStatefulRuleGroup {
    return new ImportedRuleGroup(scope, id, arnOfName(scope, 'stateful-rulegroup', name));
  }

  /** A group that exists, or that another account shares. */
  public static fromRuleGroupArn(scope: Construct, id: string, arn: string): IStatefulRuleGroup {
    return new ImportedRuleGroup(scope, id, arn);
  }

  private readonly declarations = Signals.list<Declaration>();
  /** @internal */
  public readonly _ownOrder?: StatefulRuleOptions;

  protected constructor(scope: Construct, id: string, props: StatefulRuleGroupProps) {
    super(scope, id, 'STATEFUL', props, props.summaryConfiguration);
    this._ownOrder = props.ruleOrder;
    const { ipSets = {}, portSets = {} } = props.variables ?? {};
    for (const [name, { definition }] of Object.entries(ipSets)) this.addIpSet(name, definition);
    for (const [name, { definition }] of Object.entries(portSets)) this.addPortSet(name, definition);
    for (const [name, { referenceArn }] of Object.entries(props.referenceSets?.ipSetReferences ?? {})) {
      this.addReference(name, referenceArn);
    }
  }

  /** Declares `$name` as addresses and CIDRs. */
  public addIpSet(name: string, definition: string[]): void {
    this.declareVariable('ipSets', name, definition);
  }

  /** Declares `$name` as ports, and ranges such as `8000:8080`. */
  public addPortSet(name: string, definition: string[]): void {
    this.declareVariable('portSets', name, definition);
  }

  /** Declares `@name` as the addresses of a prefix list, a resource group or a container association. */
  public addReference(name: string, referenceArn: string): void {
    this.declare('ipSetReferences', name, { referenceArn });
  }

  /** @internal */
  public abstract _hasSentences(): boolean;

  /**
   * The group as the sentences of another group in its policy must see it.
   * @internal
   */
  public abstract _asNeighbour(): Neighbour;

  /** @internal */
  protected _ruleOrder(): string {
    const { STRICT_ORDER, DEFAULT_ACTION_ORDER } = StatefulRuleOptions;
    const followed = this._ownOrder ?? this._policies.get()[0]?.order.get();
    return followed ?? (this._hasSentences() ? STRICT_ORDER : DEFAULT_ACTION_ORDER);
  }

  /** @internal */
  protected override _settings(): Settings {
    const declarations = [...this.impliedReferences(), ...this.declarations.get()];
    const recordOf = <T>(wanted: Declaration['kind']): Record<string, T> | undefined => {
      const entries = declarations.filter(({ kind }) => kind === wanted).map(({ name, value }) => [name, value]);
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    const [ipSets, portSets] = [recordOf<VariableDefinition>('ipSets'), recordOf<VariableDefinition>('portSets')];
    const ipSetReferences = recordOf<IpSetReference>('ipSetReferences');
    const ruleOrder = this._ruleOrder();
    return {
      ruleOrder,
      properties: {
        ruleVariables: (ipSets ?? portSets) && { ipSets, portSets },
        referenceSets: ipSetReferences && { ipSetReferences },
        statefulRuleOptions: { ruleOrder },
      },
      spans: new Map(declarations.map(({ kind, name, span }) => [`${kind} ${name}`, span])),
    };
  }

  /** The prefix lists that its sentences were given as objects. @internal */
  protected _prefixLists(): readonly PrefixListReference[] {
    return [];
  }

  private impliedReferences(): Declaration[] {
    return this._prefixLists().map(({ name, id, arn }) => {
      const referenceArn = arn ?? this.stack.formatArn({ service: 'ec2', resource: 'prefix-list', resourceName: id });
      return { kind: 'ipSetReferences', name, value: { referenceArn }, span: this._span };
    });
  }

  private declareVariable(kind: Declaration['kind'], name: string, values: string[]): void {
    this.declare(kind, name, {
      definition: flattenListTokens(requireList(`the definition of ${quote(name)}`, values)),
    });
  }

  private declare(kind: Declaration['kind'], name: string, value: Declaration['value']): void {
    if (this.declarations.get().some((other) => other.kind === kind && other.name === name)) {
      throw refusal(`${this.node.path} already declares ${quote(name)}; give all its values at once, or rename one`);
    }
    this.declarations.push({ kind, name, value, span: callerSpan() });
  }
}
