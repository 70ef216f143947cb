import { quote } from '../../../base/render';
import type { Span } from '../../../base/source';
import type * as Hcl from '../../../dsl/hcl/syntax';
import { attributeOf, indexOf, turnsOf, type Turn } from './access';
import { asText, mismatch, shown } from './convert';
import { callFunction } from './functions/call';
import { checkLimit } from './limits';
import { parseNumber } from './number';
import { asBool, eitherOf, likeOtherBranch, operate } from './operators';
import { Fault, type Problem, type Scope } from './scope';
import { markedLike } from './sensitive';
import { isUnordered } from './sets';
import { anyValue, unknownFrom } from './summary';
import { inserted, TextBuilder } from './text';
import {
  BOOL,
  boolValue,
  type BoolValue,
  type Choice,
  type Entry,
  isSequence,
  isSymbolic,
  listValue,
  mappingOf,
  mayLackItems,
  nullValue,
  numberValue,
  type Text,
  tupleValue,
  type UnknownValue,
  type Value,
} from './value';

type Names = Scope['lookup'];

/** Counted across evaluations, since a scope answers for a local by starting another. */
let depth = 0;

/** The value of an expression. A part with an error is reported and is unknown; a passed limit throws an `InputError`. */
export function evaluate(expression: Hcl.Expression, scope: Scope): Value {
  const evaluation = new Evaluation(scope);
  const value = evaluation.valueOf(expression, (name, span) => scope.lookup(name, span));
  for (const problem of evaluation.problems) scope.report(problem);
  return value;
}

/** A value, with the problems that it would bring if it were used. */
interface Attempt<T extends Value = Value> {
  readonly value: T | UnknownValue;
  readonly problems: readonly Problem[];
  /** True when a step on something unknown may yet fail. */
  readonly mayFail: boolean;
}

class Evaluation {
  public readonly problems: Problem[] = [];
  private doubtfulSteps = 0;
  private turns = 0;
  /** True inside a branch that is not taken, of which only the type counts. */
  private isForType = false;

  constructor(private readonly scope: Scope) {}

  public valueOf(expression: Hcl.Expression, names: Names): Value {
    try {
      checkLimit('depth', ++depth, expression.span);
      const problemsBefore = this.problems.length;
      const value = this.compute(expression, names);
      // We work out what we can around an error, but Terraform gives such a call or traversal no type.
      const isUntyped = this.isForType && this.problems.length > problemsBefore && isSpoiltByErrors(expression);
      return isUntyped ? anyValue('invalid', expression.span) : value;
    } catch (error) {
      return this.failed(error, expression.span);
    } finally {
      depth--;
    }
  }

  private failed(error: unknown, span: Span): UnknownValue {
    if (!(error instanceof Fault)) throw error;
    this.problems.push(error.problemAt(span));
    return anyValue('invalid', span);
  }

  private attempt<T extends Value>(expression: Hcl.Expression, names: Names, check: (value: Value) => T): Attempt<T> {
    const [problemsBefore, stepsBefore] = [this.problems.length, this.doubtfulSteps];
    const value = this.checked(expression, names, check);
    return { value, problems: this.problems.splice(problemsBefore), mayFail: this.doubtfulSteps > stepsBefore };
  }

  /** A value that does not fit its place is a problem there, wherever the value was written. */
  private checked<T extends Value>(
    expression: Hcl.Expression,
    names: Names,
    check: (value: Value) => T,
  ): T | UnknownValue {
    try {
      return check(this.valueOf(expression, names));
    } catch (error) {
      return this.failed(error instanceof Fault ? new Fault(error.message, error.help) : error, expression.span);
    }
  }

  private accept<T extends Value>({ value, problems }: Attempt<T>): T | UnknownValue {
    for (const problem of problems) this.problems.push(problem);
    return value;
  }

  private compute(expression: Hcl.Expression, names: Names): Value {
    const { span } = expression;
    switch (expression.kind) {
      case 'literal':
        return expression.value === null ? nullValue(span) : boolValue(expression.value, span);
      case 'number':
        return numberValue(parseNumber(expression.text)!, span);
      case 'invalid':
        return anyValue('invalid', span);
      case 'parentheses':
        return this.valueOf(expression.inner, names);
      case 'variable': {
        const value = names(expression.name, span);
        if (value) return value;
        throw new Fault(
          `nothing here is named ${quote(expression.name)}`,
          'check the spelling, or quote it if it is text',
        );
      }
      case 'template':
        return this.template(expression, names);
      case 'traversal':
        return this.follow(this.valueOf(expression.target, names), expression.steps, names, span);
      case 'tuple':
        return tupleValue(
          expression.items.map((item) => this.valueOf(item, names)),
          span,
        );
      case 'object':
        return this.object(expression, names);
      case 'for':
        return this.forExpression(expression, names);
      case 'call':
        return this.call(expression, names);
      case 'conditional':
        return this.conditional(expression, names);
      case 'unary':
        return expression.operator === '-'
          ? operate(numberValue(0, span), '-', this.valueOf(expression.operand, names), span)
          : operate(this.checked(expression.operand, names, asBool), '==', boolValue(false, span), span);
      case 'binary':
        if (expression.operator === '&&' || expression.operator === '||') return this.logic(expression, names);
        return operate(
          this.valueOf(expression.left, names),
          expression.operator,
          this.valueOf(expression.right, names),
          span,
        );
    }
  }

  private follow(start: Value, steps: readonly Hcl.Step[], names: Names, whole: Span): Value {
    let value = start;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at]!;
      const span = { ...whole, end: step.span.end };
      if ((value.kind === 'unknown' && !value.itemAt) || mayLackItems(value)) this.doubtfulSteps++;
      if (step.kind === 'attribute') value = attributeOf(value, step.name, span);
      else if (step.kind === 'index') {
        const key = this.valueOf(step.key, names);
        value = indexOf(value, key, span);
        if (key.kind === 'unknown' && value.kind === 'unknown' && !isSymbolic(value)) this.doubtfulSteps++;
      } else {
        let end = at + 1;
        while (end < steps.length && (!step.dotted || isDotted(steps[end]!))) end++;
        value = this.splat(value, steps.slice(at + 1, end), names, whole);
        at = end - 1;
      }
    }
    return value;
  }

  private splat(source: Value, steps: readonly Hcl.Step[], names: Names, span: Span): Value {
    if (source.kind === 'null') return tupleValue([], span);
    if (source.kind === 'unknown' && !(source.notNull && source.type?.kind === 'string')) {
      return anyValue('splat', span);
    }
    const items = isSequence(source) ? source.items : [source];
    checkLimit('turns', (this.turns += items.length), span);
    try {
      checkLimit('depth', ++depth, span);
      const results = items.map((item) => this.follow(item, steps, names, span));
      const isList = source.kind === 'list' || source.kind === 'set';
      return {
        ...(isList ? listValue : tupleValue)(results, span),
        isUnordered: isSequence(source) && source.isUnordered,
      };
    } finally {
      depth--;
    }
  }

  private object({ items, span }: Hcl.ObjectExpression, names: Names): Value {
    const entries = items.map(({ key, value }) => ({
      key: this.checked(key, names, asText),
      value: this.valueOf(value, names),
    }));
    if (entries.every(({ key }) => isKey(key))) return mappingOf('object', entries, span);
    return unknownFrom(
      'object',
      entries.flatMap(({ key, value }) => [key, value]),
      span,
    );
  }

  /** The names in sight during one turn of a loop. */
  private within({ keyName, valueName, collection }: Hcl.Loop, turn: Turn, names: Names): Names {
    checkLimit('turns', ++this.turns, collection.span);
    return (name, span) => (name === valueName ? turn.value : name === keyName ? turn.key : names(name, span));
  }

  private forExpression(loop: Hcl.ForExpression, names: Names): Value {
    const { span } = loop;
    const collection = this.checked(loop.collection, names, asCollection);
    const turns = turnsOf(collection);
    const someItems = collection.kind === 'unknown' && !loop.keyName ? (collection.someItems ?? []) : [];
    let isComplete = turns !== undefined;
    const values: Value[] = [];
    const keys: Text[] = [];
    for (const turn of turns ?? someItems.map((value) => ({ key: value, value }))) {
      const inner = this.within(loop, turn, names);
      const wanted = loop.condition && this.checked(loop.condition, inner, asBool);
      if (wanted?.kind === 'unknown') isComplete = false;
      else if (!wanted || wanted.value) {
        if (loop.key) keys.push(this.checked(loop.key, inner, asText));
        values.push(this.valueOf(loop.value, inner));
      }
    }
    if (!isComplete || !keys.every(isKey)) {
      this.doubtfulSteps++;
      return { ...anyValue('for', span), notNull: true, someItems: loop.key ? undefined : values };
    }
    // One item is all that a filter leaves when it looks something up, and that has its position.
    const result = loop.key
      ? objectOfLoop(loop, keys, values, (fault) => this.repeatedKey(fault, span))
      : { ...tupleValue(values, span), isUnordered: values.length > 1 && isUnordered(collection) };
    return markedLike(collection, result, span);
  }

  /** Terraform goes on past a repeated key, so the object still has a type. */
  private repeatedKey(fault: Fault, span: Span): void {
    if (!this.isForType) throw fault;
    this.failed(fault, span);
  }

  private conditional(expression: Hcl.Conditional, names: Names): Value {
    const { span, whenTrue, whenFalse } = expression;
    const condition = this.checked(expression.condition, names, asBool);
    const tried = (branch: Hcl.Expression): Attempt => this.attempt(branch, names, (value) => value);
    const like = (taken: Value, other: Value): Value => likeOtherBranch(taken, other) ?? this.unlike(taken, span);
    if (condition.kind === 'unknown') {
      const [a, b] = [tried(whenTrue), tried(whenFalse)];
      if (a.problems.length + b.problems.length > 0) this.doubtfulSteps++;
      return eitherOf(
        { ...condition, span: expression.condition.span },
        like(a.value, b.value),
        like(b.value, a.value),
        span,
      );
    }
    let result = this.valueOf(condition.value ? whenTrue : whenFalse, names);
    // No other branch can change a string, and that is the common case.
    if (result.kind !== 'string') {
      const { doubtfulSteps, isForType } = this;
      this.isForType = true;
      const other = tried(condition.value ? whenFalse : whenTrue).value;
      this.isForType = isForType;
      this.doubtfulSteps = doubtfulSteps;
      result = like(result, other);
    }
    return markedLike(condition, result, span);
  }

  /** Terraform most likely refuses results that share no type. That is not sure enough to report, nor to rely on. */
  private unlike(taken: Value, span: Span): Value {
    this.doubtfulSteps++;
    if (!this.isForType) return taken;
    return this.failed(new Fault('the results of this conditional differ in type', 'give both the same type'), span);
  }

  /** Either side can decide the result alone, and an error on the other side is then dropped. */
  private logic({ left, operator, right, span }: Hcl.Binary, names: Names): Value {
    const decides = ({ value }: Attempt<BoolValue | UnknownValue>): boolean =>
      value.kind === 'bool' && value.value === (operator === '||');
    const side = (operand: Hcl.Expression): Attempt<BoolValue | UnknownValue> => {
      const tried = this.attempt(operand, names, asBool);
      // We may work out a value in spite of an error, but Terraform does not, so such a side decides nothing.
      return tried.problems.length > 0 ? { ...tried, value: anyValue('invalid', operand.span) } : tried;
    };
    const first = side(left);
    if (decides(first)) return this.accept(first);
    const second = side(right);
    if (decides(second)) return this.accept(second);
    // The second may yet decide it.
    if (second.value.kind === 'unknown' && second.problems.length === 0 && first.problems.length > 0) {
      this.doubtfulSteps++;
      return anyValue('logic', span);
    }
    if (this.accept(first).kind === 'bool') return markedLike(first.value, this.accept(second), span);
    return unknownFrom(operator === '||' ? 'or' : 'and', [first.value, second.value], span, BOOL);
  }

  private call({ name: written, args, expandsLast, span }: Hcl.Call, names: Names): Value {
    const name = written.replace(/^core::/, '');
    if (name === 'try' && !expandsLast) return this.firstThatWorks(args, names, span);
    if (name === 'can' && args.length === 1) {
      const { value, problems, mayFail } = this.attempt(args[0]!, names, (each) => each);
      // An unknown member of an open object may be one that it does not have.
      const mayBeMissing = value.kind === 'unknown' && !value.notNull;
      return (mayFail || mayBeMissing) && problems.length === 0
        ? unknownFrom('can', [value], span, BOOL)
        : boolValue(problems.length === 0, span);
    }
    const problemsBefore = this.problems.length;
    let values = args.map((argument) => this.valueOf(argument, names));
    const last = expandsLast ? values.pop() : undefined;
    if (last && last.kind !== 'unknown' && !isSequence(last)) throw mismatch(last, 'a list');
    if (last && last.kind !== 'unknown') values = values.concat(last.items);
    const result =
      last?.kind === 'unknown'
        ? unknownFrom(`${name}.expanded`, [...values, last], span)
        : callFunction(name, values, {
            span,
            files: this.scope.files,
            render: (template, inner) => this.valueOf(template, inner),
          });
    // After an error not even the type is known, so a branch that is not taken cannot convert the other.
    if (result.kind === 'unknown' && this.problems.length > problemsBefore && !result.pieces) {
      return { ...result, type: undefined };
    }
    // An unknown that is only handed on, as by `lookup`, stands elsewhere, and no step has been taken on it.
    if ((result.kind === 'unknown' && !result.pieces && result.span === span) || values.some(mayLackItems)) {
      this.doubtfulSteps++;
    }
    return result;
  }

  private firstThatWorks(choices: readonly Hcl.Expression[], names: Names, span: Span): Value {
    let firstProblem: Problem | undefined;
    for (const choice of choices) {
      const { value, problems, mayFail } = this.attempt(choice, names, (each) => each);
      if (problems.length === 0) return mayFail ? anyValue('try', span) : value;
      firstProblem ??= problems[0];
    }
    const cause = firstProblem ? `, the first because ${firstProblem.message}` : '';
    throw new Fault(`every argument of try() fails${cause}`, 'end it with a value that cannot fail');
  }

  private template({ parts, span }: Hcl.Template, names: Names): Value {
    // A lone interpolation keeps the type of its value.
    if (parts.length === 1 && parts[0]!.kind === 'interpolation') return this.valueOf(parts[0]!.expression, names);
    const text = new TextBuilder(span);
    this.write(parts, names, text);
    return text.build();
  }

  private write(parts: readonly Hcl.TemplatePart[], names: Names, text: TextBuilder): void {
    for (const part of parts) {
      const { span } = part;
      const insert = (value: Text): void =>
        void text.add(inserted(value.kind === 'unknown' && !value.pieces ? { ...value, span } : value));
      if (part.kind === 'text') text.add([{ text: part.text, span, depth: 0 }]);
      else if (part.kind === 'interpolation') insert(this.checked(part.expression, names, asText));
      else if (part.kind === 'for') {
        const collection = this.checked(part.collection, names, asCollection);
        const turns = isUnordered(collection) ? undefined : turnsOf(collection);
        if (!turns) writeUnknown(text, part);
        for (const turn of turns ?? []) this.write(part.parts, this.within(part, turn, names), text);
      } else {
        const condition = this.checked(part.condition, names, asBool);
        if (condition.kind === 'unknown') writeUnknown(text, part, this.choiceOf(part, condition, names));
        else this.write(condition.value ? part.whenTrue : part.whenFalse, names, text);
      }
    }
  }

  /** An outcome is worked out only when it is asked for. It may never be deployed, so its problems are dropped. */
  private choiceOf(directive: Hcl.IfDirective, condition: UnknownValue, names: Names): Choice {
    const outcomes: Text[] = [];
    const render = (parts: readonly Hcl.TemplatePart[]): Text => {
      const text = new TextBuilder(directive.span);
      new Evaluation(this.scope).write(parts, names, text);
      return text.build();
    };
    return {
      condition: { ...condition, span: directive.condition.span },
      outcome: (truth) => (outcomes[Number(truth)] ??= render(truth ? directive.whenTrue : directive.whenFalse)),
    };
  }
}

/** Keeps the line end that every outcome of the directive has, so that the next line is still read on its own. */
function writeUnknown(text: TextBuilder, directive: Hcl.IfDirective | Hcl.ForDirective, choice?: Choice): void {
  const givesLines = givesWholeLines([directive]) && text.isAtLineStart;
  text.add(inserted({ ...anyValue(directive.kind, directive.span), choice }));
  if (givesLines) text.write('\n', directive.span);
}

/** True when the text is sure to be empty, or to end in a line end and perhaps an indentation. */
function givesWholeLines(parts: readonly Hcl.TemplatePart[]): boolean {
  const last = parts.findLastIndex((part) => part.kind !== 'text' || /[^ \t]/.test(part.text));
  const part = parts[last];
  if (!part || part.kind === 'text') return !part || /\n[ \t]*$/.test(part.text);
  if (part.kind === 'interpolation') return false;
  const outcomes = part.kind === 'for' ? [part.parts] : [part.whenTrue, part.whenFalse];
  return outcomes.every(givesWholeLines) && givesWholeLines(parts.slice(0, last));
}

function isSpoiltByErrors({ kind }: Hcl.Expression): boolean {
  return kind === 'call' || kind === 'traversal';
}

function isDotted(step: Hcl.Step): boolean {
  return step.kind === 'attribute' || (step.kind === 'index' && step.dotted === true);
}

function isKey(key: Text): boolean {
  return key.kind === 'string' || isSymbolic(key);
}

function asCollection(value: Value): Value {
  if (value.kind === 'unknown' || 'items' in value || 'entries' in value) return value;
  throw mismatch(value, 'a list, a set or a map');
}

function objectOfLoop(
  { groups, key: written, span }: Hcl.ForExpression,
  keys: Text[],
  values: Value[],
  onRepeat: (fault: Fault) => void,
): Value {
  const byKey = new Map<string, { key: Text; members: Value[] }>();
  keys.forEach((key, index) => {
    const group = byKey.get(key.text);
    if (!group) byKey.set(key.text, { key, members: [values[index]!] });
    else if (groups) group.members.push(values[index]!);
    else {
      const message = `two items give the same key${key.kind === 'string' ? `, ${shown(key)}` : ''}`;
      const help = "make the keys differ, or gather the values by writing '...' after them";
      onRepeat(new Fault(message, help, written!.span));
    }
  });
  const entries = [...byKey.values()].map(({ key, members }): Entry => ({
    key,
    value: groups ? tupleValue(members, span) : members[0]!,
  }));
  return mappingOf('object', entries, span);
}
