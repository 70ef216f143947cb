/** What one sentence becomes. That depends on the sentences around it, so its whole input is read. */
import type { Span } from '../../base/source';
import { statelessRuleToAws } from '../../dsl/stateless/to-aws';
import { printRule } from '../../dsl/suricata/print';
import type { TextInput } from '../../linter/texts';
import type { RuleGroup } from '../../model/firewall/rule-group';
import type { Sentence } from '../../model/firewall/sentence';
import { groupCapacity } from '../../services/firewall/capacity';
import { realPathOf } from '../positions';
import { Disk, orNothing, type Input } from './inputs';

export interface CompilationRequest {
  readonly inputs: readonly Input[];
  readonly texts: readonly TextInput[];
  /** The real path of the sentence's file, and an offset within the sentence. */
  readonly file: string;
  readonly offset: number;
}

export interface Compilation {
  readonly group: string;
  /** As `rulekit compile` prints them. */
  readonly rules: readonly string[];
  /** The capacity that they take. */
  readonly least: number;
  readonly most: number;
  /** The capacity that the whole group needs. */
  readonly total: number;
}

export function compilation({ inputs, texts, file, offset }: CompilationRequest): Compilation[] {
  const disk = new Disk(texts);
  const holds = ({ source, start, end }: Span): boolean =>
    start <= offset && offset <= end && realPathOf(source) === file;
  const isOwn = ({ sentence }: { readonly sentence?: Sentence }): boolean =>
    sentence !== undefined && holds(sentence.span);
  const groups = inputs.flatMap((input) => orNothing(() => disk.read(input))).flatMap(({ model }) => model.ruleGroups);
  return groups.map((group) => compilationIn(group, isOwn));
}

function compilationIn(group: RuleGroup, isOwn: (rule: { readonly sentence?: Sentence }) => boolean): Compilation {
  const [source] = group.sources.items;
  const printed =
    source?.kind === 'suricata'
      ? source.rules.items.map((rule) => isOwn(rule) && printRule(rule))
      : source?.kind === 'stateless'
        ? source.rules.items.map((rule) => isOwn(rule) && JSON.stringify(statelessRuleToAws(rule)))
        : [];
  const capacity = groupCapacity(group);
  const costs = capacity.rules.filter((_, index) => printed[index]);
  return {
    group: group.id,
    rules: printed.filter((rule) => rule !== false),
    least: costs.reduce((sum, { least }) => sum + least, 0),
    most: costs.reduce((sum, { most }) => sum + most, 0),
    total: capacity.most,
  };
}
