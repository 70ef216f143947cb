import type { CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import type { Construct } from 'constructs';
import { isSentence, type Neighbour } from '../../dsl/compile/claims';
import type { SidAllocator } from '../../dsl/compile/sids';
import { compileToFiveTuple } from '../../dsl/compile/stateful';
import { fiveTupleRule } from '../../dsl/five-tuple/from-fields';
import { fiveTupleToAws } from '../../dsl/five-tuple/to-aws';
import { fieldOf, type Field } from '../../dsl/model/field';
import { sidOf, type StatefulRule } from '../../dsl/model/stateful-rule';
import type { Rule } from '../../dsl/sentences/rule';
import type { Span } from '../../dsl/source';
import { Signals } from '../../signals/signals';
import { callerPlace } from '../core/caller';
import { batchOfRule, batchOfSentences, batchOfSuricata, type Batch } from './batch';
import { compileInPolicies } from './compile-in-policies';
import { readRuleFile } from './rule-files';
import type { Content } from './rule-group';
import { Stateful5TupleRule } from './rules';
import { StatefulRuleGroup, type StatefulRuleGroupProps } from './stateful-rule-group';
import { toL1 } from './to-l1';

export interface Stateful5TupleRuleGroupProps extends StatefulRuleGroupProps {
  /** @default - none; `addRule` adds more */
  readonly rules?: (Stateful5TupleRule | Rule)[];
}

interface FiveTupleBatch extends Batch {
  /** Goes into the template as the user wrote it. */
  readonly given?: Stateful5TupleRule;
}

/** Stateful rules that the console shows as a table. They can be added until synthesis. */
export class Stateful5TupleRuleGroup extends StatefulRuleGroup {
  private readonly batches = Signals.list<FiveTupleBatch>();
  private readonly entries = this.batches.map((batches) => batches.flatMap((batch) => batch.entries));

  constructor(scope: Construct, id: string, props: Stateful5TupleRuleGroupProps = {}) {
    super(scope, id, props);
    for (const rule of props.rules ?? []) this.addRule(rule);
    for (const file of props.files ?? []) this.addFile(file);
  }

  /** Adds a 5-tuple rule or a sentence. A rule without a sid is given one. */
  public addRule(rule: Stateful5TupleRule | Rule): void {
    this.batches.push(rule instanceof Stateful5TupleRule ? batchOfFiveTuple(rule) : batchOfRule(rule));
  }

  /** Adds the sentences or the Suricata rules of a file, which is read now, in whatever encoding it was saved. */
  public addFile(path: string): void {
    const { source, kind } = readRuleFile(this, path, ['sentences', 'rules']);
    this.batches.push(kind === 'rules' ? batchOfSuricata(source) : batchOfSentences(source));
  }

  /** @internal */
  public _hasSentences(): boolean {
    return this.entries.get().some(isSentence);
  }

  /** @internal */
  public _asNeighbour(): Neighbour {
    return { kind: 'rules', entries: this.entries.get() };
  }

  /** @internal */
  protected _content(): Content {
    const [batches, span] = [this.batches.get(), this._span];
    const { rules, byBatch, closing, diagnostics, sids } = compileInPolicies({
      group: this,
      span,
      ruleOrder: this._ruleOrder(),
      batches,
      compile: compileToFiveTuple,
    });
    const statefulRules = [
      ...batches.flatMap(({ given }, index) =>
        given ? withSid(given, byBatch[index]![0], sids) : byBatch[index]!.map(propertyOf),
      ),
      ...closing.map(propertyOf),
    ];
    return {
      source: { kind: 'five-tuple', rules, span },
      property: statefulRules.length > 0 ? { statefulRules } : { rulesString: '' },
      diagnostics,
    };
  }
}

/** The fields are laid out as a line of text, so that a finding can show which rule and which field it is about. */
function batchOfFiveTuple(given: Stateful5TupleRule): FiveTupleBatch {
  const { action, header, ruleOptions } = given.resource;
  const source = { text: '', addedAt: callerPlace() };
  const since = (start: number): Span => ({ source, start, end: source.text.length });
  const field = (value: string, separator = ' '): Field<string> => {
    const start = source.text.length + separator.length;
    source.text += `${separator}${value}`;
    return fieldOf(String(value), since(start));
  };
  const fields = {
    action: field(action, ''),
    protocol: field(header.protocol),
    source: field(header.source),
    sourcePort: field(header.sourcePort),
    direction: field(header.direction),
    destination: field(header.destination),
    destinationPort: field(header.destinationPort),
    options: ruleOptions.map((option) => {
      const keyword = field(option.keyword);
      const settings = (option.settings ?? []).map((setting, index) => field(setting, index === 0 ? ':' : ','));
      return { keyword, settings, span: since(keyword.span.start) };
    }),
  };
  const { rule, diagnostics } = fiveTupleRule({ ...fields, span: since(0) });
  return { given, entries: rule ? [rule] : [], complete: rule !== undefined, diagnostics };
}

function propertyOf(rule: StatefulRule): CfnRuleGroup.StatefulRuleProperty {
  return toL1(fiveTupleToAws(rule));
}

/** @param model Absent where tokens hide the rule's shape. */
function withSid(
  { resource }: Stateful5TupleRule,
  model: StatefulRule | undefined,
  sids: SidAllocator,
): CfnRuleGroup.StatefulRuleProperty {
  if (resource.ruleOptions.some(({ keyword }) => /^\s*sid\s*(:|$)/i.test(keyword))) return resource;
  const sid = model ? sidOf(model) : sids.allocate(JSON.stringify(resource));
  return { ...resource, ruleOptions: [...resource.ruleOptions, { keyword: 'sid', settings: [String(sid)] }] };
}
