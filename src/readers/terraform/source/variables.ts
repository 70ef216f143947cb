/** The value of a module's variable: what its caller or the user gives, else its default, in its type. */
import { quote } from '../../../base/render';
import type { Block } from '../../../dsl/hcl/syntax';
import { convert } from '../language/convert';
import { evaluate } from '../language/evaluate';
import { Fault, type Scope } from '../language/scope';
import { markSensitive } from '../language/sensitive';
import { anyValue } from '../language/summary';
import { readType } from '../language/type-constraint';
import { ANY, unknownValue, type Type, type Value } from '../language/value';
import { isSensitive, switchOf } from './definition';
import type { ModuleInstance } from './module';

export function variableValue(module: ModuleInstance, name: string, block: Block): Value {
  const { body, headerSpan, broken } = block;
  if (broken) return anyValue(`var.${name}`, headerSpan);
  // A default, and a value in a variable file, can refer to nothing.
  const isSecret = isSensitive(body);
  const constants: Scope = {
    lookup: () => undefined,
    report(problem) {
      const message = `the value of the sensitive variable ${quote(name)} is not a constant`;
      const hidden = { kind: problem.kind, span: headerSpan, message, help: 'put text in quotes' };
      module.root.report(isSecret ? hidden : problem, true);
    },
  };
  const written = body.attributes.get('type')?.expression;
  const type = written ? readType(written, (problem) => module.root.report(problem, true)) : ANY;
  const notNull = switchOf(body, 'nullable') === false;
  const isLeftToCaller = !module.caller && module.root.variation.isCalled && module.root.hasPlaceholder(name);
  const fallback = isLeftToCaller ? undefined : body.attributes.get('default')?.expression;
  let value = module.caller ? argumentOf(module, name) : givenToRoot(module, name, written && type, constants);
  if (fallback && (!value || (value.kind === 'null' && notNull))) value = evaluate(fallback, constants);
  if (!value) {
    if (module.caller) reportMissing(module, name);
    value = unknownValue(`${module.prefix}var.${name}`, headerSpan, { type, notNull });
  }
  // Marked first, so that a complaint about its type does not show it.
  if (isSecret) value = markSensitive(value, headerSpan);
  try {
    return convert(value, type);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const related = [{ span: headerSpan, message: `the variable ${quote(name)} is declared here` }];
    module.root.report({ ...error.problemAt(value.span), related }, !module.conditional);
    return anyValue(`var.${name}`, value.span);
  }
}

function argumentOf({ caller }: ModuleInstance, name: string): Value | undefined {
  const { call, instance } = caller!;
  const expression = call.block.body.attributes.get(name)?.expression;
  return expression && evaluate(expression, call.module.scopeOf(instance));
}

/** @param type Absent if none is written. */
function givenToRoot({ root }: ModuleInstance, name: string, type: Type | undefined, scope: Scope): Value | undefined {
  const given = root.variables.use(name, !type || ['string', 'number', 'bool'].includes(type.kind));
  if (given === 'hidden') return anyValue(`var.${name}`, root.folder.definition.variables.get(name)!.headerSpan);
  return given && evaluate(given, scope);
}

function reportMissing({ caller, root, conditional }: ModuleInstance, name: string): void {
  const message = `this call gives no ${quote(name)}, which has no default`;
  const help = `add the argument ${quote(name)}`;
  root.report({ kind: 'evaluation', span: caller!.call.block.headerSpan, message, help }, !conditional);
}
