import type { Construct } from 'constructs';
import { isSentence, type Neighbour } from '../../dsl/compile/claims';
import { compileToSuricata } from '../../dsl/compile/stateful';
import type { StatefulRule } from '../../dsl/model/stateful-rule';
import type { Rule } from '../../dsl/sentences/rule';
import { printRule } from '../../dsl/suricata/print';
import { Signals } from '../../signals/signals';
import { callerPlace } from '../core/caller';
import { joinListTokens } from '../core/list-tokens';
import { requireProps } from '../core/refusal';
import { batchOfRule, batchOfSentences, batchOfSuricata, type Batch } from './batch';
import { compileInPolicies } from './compile-in-policies';
import { readRuleFile } from './rule-files';
import type { Content } from './rule-group';
import { StatefulRuleGroup, type StatefulRuleGroupProps } from './stateful-rule-group';

export interface StatefulSuricataRuleGroupProps extends StatefulRuleGroupProps {
  /**
   * Suricata text, one rule a line, or a list of such text and sentences.
   *
   * @default - none; `addRule` adds more
   */
  readonly rules?: string | (Rule | string)[];
}

export interface StatefulSuricataRuleGroupFromFileProps extends StatefulRuleGroupProps {
  /** A file of Suricata rules or of sentences. */
  readonly path: string;
}

/** Suricata rules and sentences, in the order in which they are added. They can be added until synthesis. */
export class StatefulSuricataRuleGroup extends StatefulRuleGroup {
  /** A new group with the rules of a file. */
  public static fromFile(
    scope: Construct,
    id: string,
    props: StatefulSuricataRuleGroupFromFileProps,
  ): StatefulSuricataRuleGroup {
    requireProps('StatefulSuricataRuleGroup.fromFile', props, 'path');
    return new StatefulSuricataRuleGroup(scope, id, { ...props, files: [props.path, ...(props.files ?? [])] });
  }

  private readonly batches = Signals.list<Batch>();
  private readonly entries = this.batches.map((batches) => batches.flatMap((batch) => batch.entries));

  constructor(scope: Construct, id: string, props: StatefulSuricataRuleGroupProps = {}) {
    super(scope, id, props);
    for (const rule of [props.rules ?? []].flat()) this.addRule(rule);
    for (const file of props.files ?? []) this.addFile(file);
  }

  /** Adds a sentence, or Suricata text of one rule a line. A rule without a sid is given one. */
  public addRule(rule: Rule | string): void {
    if (typeof rule === 'string') this.addRules(rule);
    else this.batches.push(batchOfRule(rule));
  }

  /** Adds Suricata text of one rule a line. Its faults are reported at synthesis, all together. */
  public addRules(text: string): void {
    this.batches.push(batchOfSuricata({ text, addedAt: callerPlace() }));
  }

  /** Adds the Suricata rules or the sentences of a file, which is read now, in whatever encoding it was saved. */
  public addFile(path: string): void {
    const { source, kind } = readRuleFile(this, path, ['rules', 'sentences']);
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
    const { rules, byBatch, closing, diagnostics } = compileInPolicies({
      group: this,
      span,
      ruleOrder: this._ruleOrder(),
      batches,
      compile: compileToSuricata,
    });
    const lines = batches.flatMap((batch, index) => linesOf(batch, byBatch[index]!));
    const text = [...lines, ...closing.map(printRule)].join('\n');
    return {
      source: { kind: 'suricata', rules, text, sentences: this.entries.get().filter(isSentence), span },
      property: { rulesString: joinListTokens(text) },
      diagnostics,
    };
  }
}

/**
 * Suricata text stays as written, comments included, but for the sids that were allocated and for blanks around lines:
 * nothing says that AWS takes indentation or CRLF, and neither should make two checkouts deploy different templates.
 */
function linesOf({ suricata, entries }: Batch, rules: readonly StatefulRule[]): string[] {
  if (!suricata) return rules.map(printRule);
  let [text, copied] = ['', 0];
  for (const [index, rule] of rules.entries()) {
    if (rule === entries[index]) continue;
    text += suricata.text.slice(copied, rule.span.start) + printRule(rule);
    copied = rule.span.end;
  }
  return (text + suricata.text.slice(copied)).split(/[\r\n]/).flatMap((line) => line.trim() || []);
}
