import type { Diagnostic } from '../../../base/diagnostic';
import { memoize } from '../../../base/memo';
import type { Located } from '../../../base/source';
import { parseRules } from '../../../dsl/suricata/parse';
import { known, listOf, type Field, type List } from '../../../model/field';
import { IP_SET_TYPES } from '../../../model/firewall/resource-types';
import type {
  DomainList,
  IpSetReference,
  RuleGroup,
  RulesSource,
  SuricataRules,
} from '../../../model/firewall/rule-group';
import { textAt } from '../../document/node';
import type { Value } from '../../document/value';
import { withFlags } from '../../surroundings';
import { named } from '../named';
import type { Template, TemplateResource } from '../template';
import { readFiveTupleRules } from './five-tuple';
import { readNextGenerationGroup } from './next-generation';
import { readStatelessRules } from './stateless';
import { readVariables, withContextSets } from './variables';

/** The type of a domain list from the Marketplace, which CloudFormation does not have. */
const MARKETPLACE_TYPE = 'STATEFUL_DOMAIN';

export const readRuleGroup = memoize((resource: TemplateResource): RuleGroup => {
  const type = isDirect(resource) ? resource.value.get('Type').string() : undefined;
  if (type?.value === MARKETPLACE_TYPE) return unmodelled(resource, type);
  return readNextGenerationGroup(resource) ?? readClassic(resource);
});

/** Whether it reaches the API without CloudFormation, and so may use what only the API has. */
function isDirect({ template }: TemplateResource): boolean {
  return ['api', 'terraform'].includes(template.props.format);
}

function unmodelled(resource: TemplateResource, type: Field<string>): RuleGroup {
  const { span } = type;
  resource.template.diagnostics.push({
    code: 'rules-not-known',
    severity: 'warning',
    span,
    message: `a group of the type ${known(type)} is not checked`,
    help: 'leave this group out of the run; only STATEFUL and STATELESS groups are checked',
  });
  const none = listOf<never>([], span);
  const sources = { ...none, complete: false };
  return { ...resource.common, bare: false, sources, ipSets: none, portSets: none, references: none };
}

function readClassic(resource: TemplateResource): RuleGroup {
  const { diagnostics, options } = resource.template;
  const reported = diagnostics.length;
  const properties = resource.value.properties(
    ['RuleGroupName', 'Type', 'Capacity'],
    ['RuleGroup', 'Description', 'Tags', 'SummaryConfiguration'],
  );
  const { RulesSource, RuleVariables, ReferenceSets, StatefulRuleOptions } = properties.RuleGroup.properties(
    ['RulesSource'],
    ['RuleVariables', 'ReferenceSets', 'StatefulRuleOptions'],
  );
  const { IPSets, PortSets } = RuleVariables.properties([], ['IPSets', 'PortSets']);
  const sources = withRulesBeside(readSources(RulesSource, diagnostics), resource);
  // Rules that are unknown because of a mistake need no second finding.
  if (diagnostics.length === reported && isHidden(sources)) diagnostics.push(rulesNotKnown(sources));
  const group: RuleGroup = {
    ...named(resource, properties.RuleGroupName, properties),
    bare: resource.declaration.bare ?? false,
    type: properties.Type.string() ?? typeOf(sources.items),
    capacity: properties.Capacity.number(),
    ruleOrder: StatefulRuleOptions.properties([], ['RuleOrder']).RuleOrder.string(),
    sources,
    ipSets: withContextSets(readVariables(IPSets, 'address', diagnostics), RuleVariables),
    portSets: readVariables(PortSets, 'port', diagnostics),
    references: ReferenceSets.properties([], ['IPSetReferences']).IPSetReferences.entries((name, value) =>
      readReference(resource.template, name, value),
    ),
  };
  return group.bare ? withFlags(group, options) : group;
}

/** Whether not one rule can be seen, although there may be some. */
function isHidden({ items: [source], complete }: List<RulesSource>): boolean {
  if (!source) return !complete;
  const rules = source.kind === 'domain-list' ? source.targets : source.rules;
  return rules.items.length === 0 && !rules.complete;
}

function rulesNotKnown({ items: [source], span }: List<RulesSource>): Diagnostic {
  return {
    code: 'rules-not-known',
    severity: 'info',
    span: source?.span ?? span,
    message: 'these rules are not known before deployment, so they are not checked',
    help: 'lint the file that they come from, or give a parameter its value with --var',
  };
}

/** For a document that holds a group's content without the request around it. */
function typeOf([source]: readonly RulesSource[]): Field<string> | undefined {
  return source && { value: source.kind === 'stateless' ? 'STATELESS' : 'STATEFUL', span: source.span };
}

function readSources(value: Value, diagnostics: Diagnostic[]): List<RulesSource> {
  const { RulesString, StatefulRules, RulesSourceList, StatelessRulesAndCustomActions } = value.properties(
    [],
    ['RulesString', 'StatefulRules', 'RulesSourceList', 'StatelessRulesAndCustomActions'],
  );
  const readers: [Value, (source: Value<never>) => RulesSource][] = [
    [RulesString, (source) => readRulesString(source, diagnostics)],
    [StatefulRules, (source) => readFiveTupleRules(source, diagnostics)],
    [RulesSourceList, readDomainList],
    [StatelessRulesAndCustomActions, readStatelessRules],
  ];
  const given = readers.filter(([source]) => source.isGiven());
  // SDKs write an empty list for a member that is not set.
  const meant = given.filter(([{ node }]) => given.length === 1 || node.kind !== 'array' || node.items.length > 0);
  const items = meant.flatMap(([source, read]) => (source.isCertain ? (source.map(read) ?? []) : []));
  return { items, complete: items.length === meant.length, span: value.keySpan };
}

/** The API takes a rules string in place of `RuleGroup`. Beside it, that is a second source. */
function withRulesBeside(sources: List<RulesSource>, resource: TemplateResource): List<RulesSource> {
  const rules = resource.value.get('Rules');
  if (!isDirect(resource) || !rules.isGiven() || !textAt(rules.node)) return sources;
  return { ...sources, items: [...sources.items, readRulesString(rules, resource.template.diagnostics)] };
}

function readRulesString(value: Value<never>, diagnostics: Diagnostic[]): SuricataRules {
  const source = value.source();
  const parsed = parseRules(source);
  for (const diagnostic of parsed.diagnostics) diagnostics.push(diagnostic);
  return { kind: 'suricata', rules: parsed.rules, text: source.text, span: value.keySpan };
}

function readDomainList(value: Value<never>): DomainList {
  const { GeneratedRulesType, Targets, TargetTypes } = value.properties([
    'GeneratedRulesType',
    'Targets',
    'TargetTypes',
  ]);
  return {
    kind: 'domain-list',
    type: GeneratedRulesType.string(),
    targets: Targets.strings(),
    targetTypes: TargetTypes.strings(),
    span: value.keySpan,
  };
}

function readReference(template: Template, name: Located<string>, value: Value<never>): IpSetReference {
  const { ReferenceArn } = value.properties(['ReferenceArn']);
  const target = IP_SET_TYPES.map((type) => template.resolve(ReferenceArn, type)).find(Boolean);
  const [targetType, targetFingerprint] = [target?.declaration.type, target?.identity.fingerprint];
  return { name, arn: ReferenceArn.string(), targetType, targetFingerprint };
}
