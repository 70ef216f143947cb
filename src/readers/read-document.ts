import { InputError } from '../dsl/errors';
import { printable } from '../dsl/render';
import type { SourceText } from '../dsl/source';
import { API_WORDS, fromApiMessages } from './api-messages';
import { fromCloudFormation } from './cloudformation/cloudformation';
import { nodeAt, sourceOf, type Node, type ParsedDocuments } from './document/node';
import { parseDocuments } from './document/syntax';
import type { ReadOptions } from './options';
import { RESOURCE_READERS } from './template/readers';
import type { TemplateProps } from './template/template';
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

export function notUnderstood({ file = 'the text', text }: SourceText): InputError {
  return new InputError(`${printable(file)} ${reasonFor(file, text)}`);
}

function reasonFor(file: string, text: string): string {
  if (text.trim() === '') return 'is empty; check the command that made it';
  if (text.trimStart().startsWith('```')) return 'begins with a Markdown code fence; remove the lines of backticks';
  if (text.startsWith('\x1f')) return 'is compressed; unpack it first';
  if (/\.(tf|tf\.json|hcl)$/.test(file) || (text.startsWith('PK') && text.includes('tfplan'))) {
    return "is not a Terraform plan in JSON; make one with 'terraform show -json PLAN'";
  }
  if (text.includes('\0')) return 'is not text; name a file of rules or a template';
  return (
    'is not a kind of file that rulekit reads: Suricata rules, sentences, a domain list, AppFlow expressions, ' +
    'a CloudFormation template, a Terraform plan or state, or the JSON of the AWS CLI. ' +
    'To have it read as rules, end its name in .rules or .fw, or as expressions, in .appflow'
  );
}
