/** Subjects that the command could read: files, text and templates. */
import { readInputs, type Input, type TextInput } from '../../analysis/inputs';
import { lintWithSpans } from '../../analysis/lint';
import { readSubject } from '../../analysis/questions';
import { InputError } from '../../dsl/errors';
import { modelOf, type Model } from '../../dsl/model/model';
import { Rule } from '../../dsl/sentences/rule';
import { ACTIONS } from '../../dsl/sentences/vocabulary';
import type { Options } from './read';
import type { Reading } from './reading';

/** No path looks like this: several lines, a comment, JSON, or an action and more. */
const TEXT = new RegExp(`[\\r\\n]|^\\s*(?:[#{]|(?:${ACTIONS.join('|')})\\s)|\\s(?:->|<>)\\s`, 'i');

const RULES = '<rules>';

export function readingOfInputs(subject: unknown, options: Options): Reading {
  const inputs = inputsOf(subject);
  // Rules alone are one policy with no name, so the option is meant for what they are compared with.
  const isRulesAlone = inputs.every((input) => typeof input !== 'string' && input.file.startsWith(RULES));
  const model = (): Model => modelOf(...readInputs(inputs, options).map((file) => file.model));
  return {
    model,
    network: model,
    policy: () => readSubject(inputs, isRulesAlone ? { ...options, policy: undefined } : options),
    findings: () => lintWithSpans(inputs, options).diagnostics,
    settle: (phrase) => phrase,
    readable: (message) => message,
  };
}

function inputsOf(subject: unknown): Input[] {
  if (typeof subject === 'string' || subject instanceof Rule) return inputsOfList([subject]);
  if (Array.isArray(subject)) return inputsOfList(subject);
  if (typeof subject !== 'object' || subject === null) throw notASubject(subject);
  if (isTextInput(subject)) return [subject];
  if ('then' in subject) throw new InputError('the subject is a promise; await it first');
  // By name, because jest gives each test file an `Object` of its own.
  if (!('toJSON' in subject) && (subject.constructor?.name ?? 'Object') !== 'Object') throw notASubject(subject);
  return [{ file: '<template>', text: JSON.stringify(subject, null, 2) }];
}

function inputsOfList(items: readonly unknown[]): Input[] {
  const texts = items.map((item) => {
    if (typeof item !== 'string' && !(item instanceof Rule)) {
      throw new InputError('a list may hold only Rules, text or paths; for several constructs, pass their stack');
    }
    return String(item);
  });
  const [lines, paths] = [texts.filter((text) => TEXT.test(text)), texts.filter((text) => !TEXT.test(text))];
  if (paths.some((path) => path.trim() === ''))
    throw new InputError('the subject is an empty string; pass [] for no rules');
  if (paths.includes('-')) throw new InputError('a test cannot read standard input; give a path');
  if (lines.length === 0 && paths.length > 0) return paths;
  // Only the name can tell that an empty text is one of sentences.
  const file = items.every((item) => item instanceof Rule) ? `${RULES}.fw` : RULES;
  return [...paths, { file, text: lines.join('\n') }];
}

function isTextInput(subject: object): subject is TextInput {
  const { file, text } = subject as Partial<TextInput>;
  return typeof file === 'string' && typeof text === 'string';
}

function notASubject(subject: unknown): InputError {
  const kind = subject === undefined || subject === null ? subject : `of type ${(subject as object).constructor.name}`;
  return new InputError(`the subject is ${kind}; pass a construct, a template, a path, the text of rules, or Rules`);
}
