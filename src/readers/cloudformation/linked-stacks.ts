/**
 * Reads all the stacks of a run as one template. A value that one takes from another is evaluated where it is written,
 * so a `Ref` in an export gives the same reference in the stack that imports it. Readers then need know nothing of files.
 */
import { groupBy } from '../../base/group-by';
import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';
import type { Unmodelled } from '../../model/resource';
import { membersAt, nodeAt, textAt, type Node } from '../document/node';
import { unknownNamed } from '../document/unknown';
import type { Declaration, TemplateProps } from '../resources/template';
import { macroIn } from './cloudformation';
import { Evaluator, type Links } from './evaluator';
import { ExportNames, type Export, type SharedName } from './export-names';
import { literalOf } from './functions';
import { JoinedLists } from './joined-lists';
import { isListParameter, parameterValue } from './parameters';
import { constructPathOf, lineOf, stacksOf, type Stack, type StackTemplate } from './stacks';
import { isPiece } from './text';

/** The custom resources by which the CDK carries values between Regions. */
const EXPORT_WRITER = 'Custom::CrossRegionExportWriter';
const EXPORT_READER = 'Custom::CrossRegionExportReader';

export function linkStacks(templates: readonly StackTemplate[]): TemplateProps {
  const linker = new Linker(stacksOf(templates));
  return { format: 'cloudformation', declarations: linker.stacks.flatMap((stack) => linker.declarationsOf(stack)) };
}

/** The resources of each stack. Every ID is `label:name`, so that it does not depend on what the other stacks hold. */
export function declarationsByStack(labels: ReadonlyMap<Stack, string>): Map<Stack, Declaration[]> {
  const linker = new Linker([...labels.keys()], labels);
  return new Map(linker.stacks.map((stack) => [stack, linker.declarationsOf(stack)]));
}

class Linker {
  private readonly lists = new JoinedLists();
  private readonly owners: ReadonlyMap<string, readonly unknown[]>;
  private readonly labels = new Map<Stack, string>();
  private exportNames?: ExportNames;

  private readonly evaluatorOf = memoize(
    (stack: Stack) => new Evaluator(stack.root, stack.options, { links: this.linksOf(stack) }),
  );

  /** Names are evaluated with no imports, so that to find one import never needs another. */
  private readonly namerOf = memoize(
    (stack: Stack) =>
      new Evaluator(stack.root, stack.options, { links: { ...this.linksOf(stack), imported: undefined } }),
  );

  constructor(
    public readonly stacks: readonly Stack[],
    private readonly givenLabels?: ReadonlyMap<Stack, string>,
  ) {
    const names = stacks.flatMap(({ root }) => [...membersAt(root, 'Resources'), ...membersAt(root, 'Parameters')]);
    this.owners = groupBy(names, ([name]) => name);
    for (const [label, alike] of groupBy(stacks, ({ name }) => name.replace(/[^\w-]+/g, '-').slice(-60))) {
      alike.forEach((stack, index) => this.labels.set(stack, index === 0 ? label : `${label}:${index + 1}`));
    }
  }

  public declarationsOf(stack: Stack): Declaration[] {
    const evaluator = this.evaluatorOf(stack);
    const resources = nodeAt(stack.root, 'Resources');
    const nestings = lineOf(stack).map(({ parent }) =>
      parent ? this.exists(parent.stack, nodeAt(parent.stack.root, 'Resources', parent.id)) : true,
    );
    if (resources?.kind !== 'object' || nestings.includes(false)) return [];
    const macro = macroIn(stack.root) ?? resources.members.get('Fn::Transform')?.keySpan;
    const doubts: Unmodelled[] = macro ? [{ cause: `what a macro makes of the stack ${stack.name}`, span: macro }] : [];
    const { account, region } = stack.assembly ?? {};
    return [...evaluator.unroll(resources)].flatMap(({ key, keySpan, node, scope, certain }): Declaration[] => {
      const [type, condition] = [textAt(node, 'Type'), nodeAt(node, 'Condition')];
      const exists = condition ? evaluator.holds(condition, scope) : true;
      // What these do is in the model by other means.
      if (type === undefined || exists === false || stack.nested.has(key) || type === EXPORT_WRITER) return [];
      const written = nodeAt(node, 'Properties') ?? { kind: 'null', span: keySpan };
      return [
        {
          id: this.qualified(stack, key),
          name: key,
          type,
          span: keySpan,
          conditional: exists === undefined || !certain || nestings.includes(undefined),
          account,
          region,
          stackName: stack.name,
          path: constructPathOf(stack, key),
          doubts,
          properties: () => evaluator.evaluate(written, scope),
        },
      ];
    });
  }

  private exists(stack: Stack, subject: Node | undefined): boolean | undefined {
    const condition = nodeAt(subject, 'Condition');
    return condition ? this.namerOf(stack).holds(condition, new Map()) : true;
  }

  /** A name stays as it is written, and so reads well in a message, unless another stack has it too. */
  private qualified(stack: Stack, name: string): string {
    const isShared = name.startsWith('AWS::') && !name.startsWith('AWS::Stack');
    if (this.givenLabels && !isShared) return `${this.givenLabels.get(stack)}:${name}`;
    const isOnly = (): boolean =>
      this.owners.get(name)?.length === 1 &&
      ['Resources', 'Parameters'].some((section) => membersAt(stack.root, section).has(name));
    return isShared || this.stacks.length === 1 || isOnly() ? name : `${this.labels.get(stack)}:${name}`;
  }

  private linksOf(stack: Stack): Links {
    return {
      lists: this.lists,
      qualified: (name) => this.qualified(stack, name),
      parameter: stack.parent && ((name, span) => this.passedTo(stack, name, span)),
      imported: (name, span) => this.imported({ stack, name }, span),
      attribute: (id, attribute) => this.attribute(stack, id, attribute),
      stackOutput: (request) => this.stackOutput(request),
    };
  }

  private output(stack: Stack | undefined, name: string): Node | undefined {
    const written = nodeAt(stack?.root, 'Outputs', name, 'Value');
    return written && this.evaluatorOf(stack!).once(`Outputs.${name}`, written);
  }

  /** A nested stack's parameter has what its parent passes, and otherwise its default, which nothing can override. */
  private passedTo({ root, parent }: Stack, name: string, span: Span): Node | undefined {
    const { stack, id } = parent!;
    const parameter = nodeAt(root, 'Parameters', name)!;
    if (textAt(parameter, 'Type')?.startsWith('AWS::SSM::')) return undefined;
    const all = nodeAt(stack.root, 'Resources', id, 'Properties', 'Parameters');
    if (all && (all.kind !== 'object' || [...all.members.keys()].some((key) => /^(Fn::|Ref$)/.test(key)))) {
      return undefined;
    }
    const written = nodeAt(all, name);
    const passed = written && this.evaluatorOf(stack).once(`${id}.Parameters.${name}`, written);
    const value = passed && passed.kind !== 'null' ? passed : nodeAt(parameter, 'Default');
    if (!isPiece(value) || (value.kind === 'unknown' && value.mayBeAbsent)) return undefined;
    const literal = literalOf(value);
    if (literal !== undefined) return parameterValue(parameter, literal, value.span);
    // This keeps the known parts of a secret out of messages.
    if (value.kind === 'scalar' && !parameterValue(parameter, '', span)) return undefined;
    return isListParameter(parameter) ? this.lists.split(',', value, span) : value;
  }

  private attribute(stack: Stack, id: string, attribute: string): Node | undefined {
    if (attribute.startsWith('Outputs.')) return this.output(stack.nested.get(id), attribute.slice('Outputs.'.length));
    if (textAt(stack.root, 'Resources', id, 'Type') !== EXPORT_READER) return undefined;
    for (const writer of this.stacks) {
      for (const { node } of membersAt(writer.root, 'Resources').values()) {
        const written = nodeAt(node, 'Properties', 'WriterProps', 'exports', attribute);
        if (written) return this.evaluatorOf(writer).once(attribute, written);
      }
    }
    return undefined;
  }

  private stackOutput(request: Node): Node | undefined {
    const [name, output, region] = ['StackName', 'OutputName', 'Region'].map((key) => literalOf(nodeAt(request, key)));
    const [only, another] = this.stacks.filter(
      (stack) => stack.name === name && (!region || (stack.assembly?.region ?? region) === region),
    );
    return another || output === undefined ? undefined : this.output(only, output);
  }

  private imported(wanted: SharedName, span: Span): Node | undefined {
    this.exportNames ??= new ExportNames(
      this.stacks.flatMap((stack) => this.exportsOf(stack)),
      () => this.stacks.flatMap((stack) => this.importsIn(stack, stack.root)),
    );
    const found = this.exportNames.find(wanted);
    if (found === 'unclear') return unknownNamed(`UnclearImport:${wanted.name}`, span);
    return found && this.output(found.stack, found.output);
  }

  private exportsOf(stack: Stack): Export[] {
    return [...membersAt(stack.root, 'Outputs')].flatMap(([output, { node }]) =>
      this.exists(stack, node) === false
        ? []
        : this.named(stack, nodeAt(node, 'Export', 'Name')).map((name) => ({ ...name, output })),
    );
  }

  private importsIn(stack: Stack, node: Node): SharedName[] {
    if (node.kind === 'array') return node.items.flatMap((item) => this.importsIn(stack, item));
    return [...membersAt(node)].flatMap(([key, member]) =>
      key === 'Fn::ImportValue' ? this.named(stack, member.node) : this.importsIn(stack, member.node),
    );
  }

  private named(stack: Stack, written: Node | undefined): SharedName[] {
    const name = written && this.namerOf(stack).evaluate(written);
    return isPiece(name) ? [{ stack, name: name.text }] : [];
  }
}
