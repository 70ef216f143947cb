/** The texts that a group's rules may prove to be, where a condition that is not known chooses among them. */
import type { Diagnostic } from '../../../base/diagnostic';
import { groupBy } from '../../../base/group-by';
import { memoize } from '../../../base/memo';
import { quote } from '../../../base/render';
import { textOf } from '../../../base/source';
import type { Node } from '../../document/node';
import type { TemplateBranch, TemplateProps } from '../../resources/template';
import { declareResources, type TerraformResource } from '../declare';
import { asText } from '../language/convert';
import { knownRuns, piecesOf, textOfPieces } from '../language/text';
import { nodeOf } from '../language/to-node';
import { familyOf, typeOf } from '../language/types';
import { stringValue, type Choice, type Piece, type Text } from '../language/value';
import { ownedBy } from './ownership';
import type { ResourceInstance } from './resource';

/** Each costs two more readings and checks of the root module. */
const MAX_CONDITIONS = 16;

/** A group whose rules depend on a condition that is not known. */
export interface OpenRules {
  readonly resource: ResourceInstance;
  readonly declared: TerraformResource;
  /** The argument that holds them. */
  readonly name: 'rules' | 'rules_string';
  readonly text: Text;
  /** The group's attributes, as they were first evaluated. */
  readonly values: () => Node;
}

/** What the rules of some groups are under some assumptions. */
interface Case {
  readonly assumptions: readonly string[];
  readonly groups: readonly OpenRules[];
}

/** A condition that is yet to be tried, with the groups whose rules it bears on. */
interface Question extends Case {
  readonly choices: readonly Choice[];
}

/**
 * Conditions are assumed one at a time, and together only where one lies in a branch of another. Two that stand side
 * by side may exclude each other, as tests of one variable do, so their texts are never joined.
 */
export function branchesOf(groups: readonly OpenRules[], template: TemplateProps): TemplateBranch[] {
  const branches: TemplateBranch[] = [];
  const untried = new Map<TerraformResource, OpenRules>();
  // The outermost come first, so that a fault is told under the fewest assumptions.
  const questions = questionsIn({ assumptions: [], groups }, () => true);
  for (const [index, question] of questions.entries()) {
    if (index >= MAX_CONDITIONS) {
      for (const group of question.groups) untried.set(group.declared, group);
      continue;
    }
    for (const truth of [true, false]) {
      const chosen = caseOf(question, truth);
      if (chosen.groups.length > 0) branches.push({ ...branchOf(chosen), open: () => templateOf(chosen, template) });
      const assume = assumer(question, truth);
      const inner = new Set(question.choices.flatMap((choice) => choicesIn(assume(outcomeOf(choice, truth)))));
      for (const next of questionsIn(chosen, (choice) => inner.has(choice))) questions.push(next);
    }
  }
  const assumptions = ['each further condition is true or false'];
  return [...branches, ...[...untried.values()].map((group) => branchOf({ assumptions, groups: [group] }))];
}

function branchOf({ assumptions, groups }: Case): TemplateBranch {
  return {
    assumption: assumptions.join(' and '),
    choices: groups.map(({ declared: { span } }) => ({ span, resource: span })),
  };
}

function questionsIn({ assumptions, groups }: Case, isWanted: (choice: Choice) => boolean): Question[] {
  const uses = groups.flatMap((group) =>
    choicesIn(group.text)
      .filter(isWanted)
      .map((choice) => ({ group, choice })),
  );
  return [...groupBy(uses, ({ choice }) => choice.condition.text).values()].map((same) => ({
    assumptions,
    groups: [...new Set(same.map(({ group }) => group))],
    choices: same.map(({ choice }) => choice),
  }));
}

function caseOf(question: Question, truth: boolean): Case {
  const written = textOf(question.choices[0]!.condition.span).replace(/\s+/g, ' ');
  const assume = assumer(question, truth);
  const groups = question.groups
    .map((group) => ({ ...group, text: assume(group.text) }))
    // Without rules, the group is most likely switched off, or given them in another way, by the same condition.
    .filter(({ text }) => text.kind === 'unknown' || text.text.trim() !== '');
  return { assumptions: [...question.assumptions, `${quote(written)} is ${truth}`], groups };
}

/** Gives what a text is when the question has this answer. */
function assumer({ choices }: Question, truth: boolean): (text: Text) => Text {
  const condition = choices[0]!.condition.text;
  const settled = memoize((choice: Choice): Text => assume(outcomeOf(choice, truth)));
  const assume = (text: Text): Text => {
    const pieces = piecesOf(text).flatMap((piece) => {
      const choice = choiceAt(piece);
      if (choice?.condition.text !== condition) return piece;
      return piecesOf(settled(choice)).map((part) => ({ ...part, depth: part.depth + piece.depth }));
    });
    return textOfPieces(pieces, text.span);
  };
  return assume;
}

function choicesIn(text: Text): Choice[] {
  return piecesOf(text).flatMap((piece) => choiceAt(piece) ?? []);
}

/** The choice that a piece stands for, if it has some known text to check. Nothing is shown of a secret. */
function choiceAt({ hole, sensitive }: Piece): Choice | undefined {
  return !sensitive && hole?.choice && hasText(hole.choice) ? hole.choice : undefined;
}

const hasText: (choice: Choice) => boolean = memoize((choice) =>
  [true, false]
    .map((truth) => outcomeOf(choice, truth))
    .some((text) => /\S/.test(knownRuns(text).join('')) || choicesIn(text).length > 0),
);

/** Null leaves an argument out, and so gives no text. */
function outcomeOf(choice: Choice, truth: boolean): Text {
  const value = choice.outcome(truth);
  if (value.kind === 'unknown') return value;
  const isText = value.kind !== 'null' && familyOf(typeOf(value)) === 'primitive';
  return isText ? asText(value) : stringValue('', value.span);
}

/** The groups with their chosen rules, among the other groups and the policies as they were. */
function templateOf(chosen: Case, template: TemplateProps): TemplateProps {
  const diagnostics: Diagnostic[] = [];
  const resources = chosen.groups.map(({ resource, declared, name, text, values }) => {
    const path = name === 'rules' ? [name] : ['rule_group', 'rules_source', name];
    return { ...declared, values: () => replaced(values(), path, ownedBy(resource, nodeOf(text))) };
  });
  const twins = new Map(declareResources(resources, diagnostics).map((twin) => [twin.id, twin]));
  // A group that still has choices is not said to be hidden, since other branches show those.
  const groups = chosen.groups.filter(({ text }) => choicesIn(text).length > 0);
  return {
    ...template,
    diagnostics,
    declarations: template.declarations.map((declaration) => twins.get(declaration.id) ?? declaration),
    branches: () => [branchOf({ ...chosen, groups })],
  };
}

function replaced(node: Node, path: readonly string[], value: Node): Node {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (node.kind === 'array') return { ...node, items: node.items.map((item) => replaced(item, path, value)) };
  const member = node.kind === 'object' && node.members.get(key);
  if (!member) return node;
  const changed = { keySpan: member.keySpan, node: replaced(member.node, rest, value) };
  return { ...node, members: new Map(node.members).set(key, changed) };
}
