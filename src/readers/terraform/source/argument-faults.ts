/**
 * What the provider's schema refuses in Network Firewall's resources. A plan cannot hold such a fault. In source it
 * would only make a rule unknown, and a value from a data file is one that `terraform validate` may not see.
 */
import { quote } from '../../../base/render';
import { hasPlaceholder } from '../../../model/field';
import { itemsAt, nodeAt, type Node } from '../../document/node';
import type { Problem } from '../language/scope';

/** By the type of a resource or a nested block. */
const REQUIRED: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    aws_networkfirewall_rule_group: ['name', 'type', 'capacity'],
    aws_networkfirewall_firewall_policy: ['name', 'firewall_policy'],
    aws_networkfirewall_firewall: ['name', 'firewall_policy_arn'],
    firewall_policy: ['stateless_default_actions', 'stateless_fragment_default_actions'],
    stateful_rule_group_reference: ['resource_arn'],
    stateless_rule_group_reference: ['resource_arn', 'priority'],
    rule_group: ['rules_source'],
    rules_source_list: ['generated_rules_type', 'target_types', 'targets'],
    stateful_rule: ['action', 'header', 'rule_option'],
    header: ['protocol', 'source', 'source_port', 'direction', 'destination', 'destination_port'],
    rule_option: ['keyword'],
    stateless_rule: ['priority', 'rule_definition'],
    rule_definition: ['actions', 'match_attributes'],
  }),
);

const BLOCKS = new Set(REQUIRED.keys());
/** The blocks that may stand only once in theirs, by the type of that. */
const SINGLE: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    aws_networkfirewall_rule_group: ['rule_group'],
    aws_networkfirewall_firewall_policy: ['firewall_policy'],
    firewall_policy: ['policy_variables', 'stateful_engine_options'],
    rule_group: ['reference_sets', 'rule_variables', 'rules_source', 'stateful_rule_options'],
    rule_variables: ['ip_set'],
    ip_sets: ['ip_set'],
    port_sets: ['port_set'],
    rules_source: ['rules_source_list', 'stateless_rules_and_custom_actions'],
    stateful_rule: ['header'],
    stateless_rule: ['rule_definition'],
    rule_definition: ['match_attributes'],
  }),
);
const NUMBERS = new Set(['capacity', 'priority', 'from_port', 'to_port', 'protocols', 'tcp_idle_timeout_seconds']);
const SETS = new Set([
  'targets',
  'target_types',
  'definition',
  'settings',
  'actions',
  'protocols',
  'stateless_default_actions',
  'stateless_fragment_default_actions',
  'stateful_default_actions',
]);

/** @param type That of the resource or the block whose content the node is. */
export function* argumentFaultsIn(type: string, node: Node): Iterable<Problem> {
  if (node.kind !== 'object') return;
  const missing = (REQUIRED.get(type) ?? []).filter((name) => {
    const given = nodeAt(node, name);
    return !given || (BLOCKS.has(name) && given.kind === 'array' && given.items.length === 0);
  });
  if (missing.length > 0) {
    const message = `${type} lacks ${missing.join(', ')}, which the provider requires`;
    yield { kind: 'evaluation', span: node.span, message, help: 'give a value that is not null' };
  }
  for (const name of SINGLE.get(type) ?? []) {
    const [, second] = itemsAt(node, name).filter(({ kind }) => kind === 'object');
    const message = `${type} has more than one ${name}, which the provider refuses`;
    if (second) yield { kind: 'evaluation', span: second.span, message, help: 'merge them into one' };
  }
  for (const [name, { node: value }] of node.members) {
    for (const item of itemsAt(value)) yield* argumentFaultsIn(name, item);
    if (SETS.has(name) && value.kind === 'scalar') {
      yield { kind: 'evaluation', span: value.span, message: `${name} must be a list`, help: 'put it in [ and ]' };
      continue;
    }
    for (const item of NUMBERS.has(name) ? [value, ...itemsAt(value)] : []) {
      if (item.kind !== 'scalar' || hasPlaceholder(item.text) || /^[+-]?\d+(\.0*)?$/.test(item.text)) continue;
      const message = `${name} must be a whole number, not ${quote(item.text)}`;
      yield { kind: 'evaluation', span: item.span, message, help: 'write it in digits' };
    }
  }
}
