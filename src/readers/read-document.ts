import { memoize } from '../base/memo';
import { outermost, type SourceText } from '../base/source';
import { FIREWALL_TYPES } from '../model/firewall/resource-types';
import type { Model } from '../model/model';
import type { ReadOptions } from '../model/read-options';
import type { Feature, Linked } from '../model/vpc/linked';
import { API_WORDS, fromApiMessages } from './api-messages';
import { fromCloudFormation } from './cloudformation/cloudformation';
import { linkStacks } from './cloudformation/linked-stacks';
import type { StackTemplate } from './cloudformation/stacks';
import { nodeAt, sourceOf, type Node, type ParsedDocuments } from './document/node';
import { parseDocuments } from './document/syntax';
import type { RuleCount } from './limits';
import { loaderOf, type Loader } from './loader';
import { measureGroup } from './resources/measure-group';
import { readTemplate, RESOURCE_READERS } from './resources/readers';
import { Template, type TemplateProps, type TemplateResource } from './resources/template';
import { featuresOf, readWholeNetwork } from './resources/vpc/whole-reader';
import { groupsInUse, withBarePolicies } from './surroundings';
import { fromTerraform } from './terraform/terraform';

/** A JSON or YAML file, understood but not yet turned into the model. */
export interface OpenDocument {
  /** Empty if the file has a syntax error, or is about something else. */
  readonly templates: readonly TemplateProps[];
  readonly diagnostics: ParsedDocuments['diagnostics'];
  readonly broken: boolean;
}

export function openDocument(source: SourceText, options: ReadOptions): OpenDocument {
  const { roots, diagnostics } = parseUnwrapped(source);
  const templates = roots.flatMap(
    (root) => fromCloudFormation(root, options) ?? fromTerraform(root) ?? fromApiMessages(root) ?? [],
  );
  return { templates, diagnostics, broken: diagnostics.some(({ severity }) => severity === 'error') };
}

/** What the inputs of a run share. */
export interface Run {
  readonly deployed: Map<string, TemplateResource[]>;
  readonly count: RuleCount;
  readonly stacks: StackTemplate[];
  readonly features: Set<Feature>;
}

/** Adds the templates' resources to the run. The result reads them, once every other document has added its own. */
export function prepareTemplates(
  templates: readonly TemplateProps[],
  options: ReadOptions,
  run: Run,
  loader: Loader = loaderOf([]),
): () => Model[] {
  const { deployed, count, stacks } = run;
  for (const { root } of templates) if (root) stacks.push({ root, options, loader });
  const opened = templates.map((props) => new Template(props, options, deployed));
  for (const feature of opened.flatMap((template) => [...featuresOf(template)])) run.features.add(feature);
  for (const group of opened.flatMap((template) => template.ofType(FIREWALL_TYPES.ruleGroup))) {
    measureGroup(group, count);
  }
  return () =>
    opened.map((template) => ({
      ...readWithBranches(template),
      linked: [linkedOf(template, run)],
    }));
}

const linkedStacksOf = memoize(
  ({ stacks, deployed }: Run) => new Template(linkStacks(stacks), stacks[0]!.options, deployed),
);

const wholeNetworkIn = memoize(readWholeNetwork);

const runs = new WeakMap<Linked, Run>();

/** All the CloudFormation templates that were read together with one. */
export function stackTemplatesOf(linked: Linked): readonly StackTemplate[] {
  return runs.get(linked)?.stacks ?? [];
}

function linkedOf(template: Template, run: Run): Linked {
  const { root } = template.props;
  const linked: Linked = {
    read: () => wholeNetworkIn(root ? linkedStacksOf(run) : template),
    source: root && outermost(root.span).source,
    features: featuresOf(template),
    runFeatures: run.features,
  };
  runs.set(linked, run);
  return linked;
}

function readWithBranches(template: Template): Model {
  const { props, options } = template;
  // A branch is read alone, so what it takes from other files is unknown.
  const readAlone = (chosen: TemplateProps): Model => {
    const model = readWithBranches(new Template(chosen, options));
    return withBarePolicies(model, groupsInUse([model]), options);
  };
  const model = readTemplate(template);
  const branches = props.branches?.() ?? [];
  return {
    ...model,
    branches: branches.map(({ open, ...branch }) => ({ ...branch, read: open && (() => readAlone(open())) })),
  };
}

/** `aws cloudformation get-template` wraps a template, and gives one in YAML as a string. */
function parseUnwrapped(source: SourceText): ParsedDocuments {
  const parsed = parseDocuments(source);
  const body: Node | undefined = nodeAt(parsed.roots[0], 'TemplateBody');
  if (body?.kind === 'scalar') return parseDocuments(sourceOf(body));
  return body ? { ...parsed, roots: [body] } : parsed;
}

/** Whether a text that does not parse is worth a finding. One for a template engine, such as Jinja, never parses. */
export function isMeantAsResources(text: string): boolean {
  return mentionsResources(text) && !/\{\{(?!resolve:)|\{%|<%|%\{/.test(text);
}

function mentionsResources(text: string): boolean {
  const types = RESOURCE_READERS.flatMap((reader) => reader.types);
  const keys = [...API_WORDS, 'planned_values', 'root_module', 'lineage'];
  return new RegExp(`\\b(?:${types.join('|')})\\b|\\b(?:${keys.join('|')})["']? *:`, 'i').test(text);
}

/** A cheap test that spares parsing the unrelated JSON and YAML in a folder. */
export function mayBeRelevant(text: string): boolean {
  return (text.includes('Resources') && text.includes('AWS::')) || mentionsResources(text);
}
