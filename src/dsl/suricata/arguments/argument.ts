import { quote } from '../../../base/render';
import { didYouMean } from '../../../base/suggest';
import { alternatives } from '../../../base/wording';

/** What is wrong with an option's value. */
export interface Complaint {
  /** Absent where it is enough to say that the value is not valid. */
  readonly message?: string;
  readonly help: string;
  /** True when the engine loads the rule all the same. */
  readonly sloppy?: boolean;
  /** True when it then has no test for the option, which so cannot clash with a test on packets. */
  readonly leftOut?: boolean;
  /** The words that could stand in place of a wrong one. An editor offers them. */
  readonly choices?: readonly string[];
}

/** The grammar of an option's value, which arrives without its quotes and, where the keyword takes one, its `!`. */
export type Argument = (text: string) => Complaint | undefined;

export function words(text: string): string[] {
  return text.split(' ');
}

export function expected(form: string): Complaint {
  return { help: `write ${form}` };
}

/** For the end of a value, which the engine passes over without a word. */
export function ignored(rest: string, form: string): Complaint | undefined {
  if (rest.trim() === '') return undefined;
  return { message: `Suricata ignores ${quote(rest.trim())}`, help: `write only ${form}`, sloppy: true };
}

export function matching(pattern: RegExp, form: string): Argument {
  return (text) => (pattern.test(text) ? undefined : expected(form));
}

/** For a value of which the engine reads only as much as fits the pattern. */
export function startingWith(pattern: RegExp, form: string): Argument {
  return (text) => {
    const start = pattern.exec(text)?.[0];
    return start === undefined ? expected(form) : ignored(text.slice(start.length), form);
  };
}

/** For a word, or a part of a value, that is none of the names. */
export function notOneOf(word: string, names: readonly string[], noun: string): Complaint {
  const choice = names.length > 12 ? `a name such as ${alternatives(names.slice(0, 3))}` : alternatives(names);
  const message = word === '' ? `${noun} is missing` : `${quote(word)} is not ${noun}`;
  return { message, help: didYouMean(word, names, `write ${choice}`), choices: names };
}

/** For a whole value that is none of the names, of which it is enough to say that it is not valid. */
export function noneOf(text: string, names: string): Complaint {
  const { help, choices } = notOneOf(text, words(names), '');
  return { help, choices };
}

export function oneOf(names: string, letterCase: 'exact' | 'any-case' = 'exact'): Argument {
  return (text) =>
    words(names).includes(letterCase === 'exact' ? text : text.toLowerCase()) ? undefined : noneOf(text, names);
}

/** The first complaint about any of the items. */
export function firstOf<T>(items: Iterable<T>, judge: (item: T) => Complaint | undefined): Complaint | undefined {
  for (const item of items) {
    const complaint = judge(item);
    if (complaint) return complaint;
  }
  return undefined;
}

/** For the first item that occurs twice. */
export function repeatIn(items: readonly string[]): Complaint | undefined {
  const seen = new Set<string>();
  const repeat = items.find((item) => seen.size === seen.add(item).size);
  return repeat === undefined ? undefined : { message: `${quote(repeat)} is given twice`, help: 'remove one' };
}

export function commaParts(text: string): string[] {
  return text.split(',').map((part) => part.trim());
}

/** Grammars that are slow, or whose values recur from rule to rule, keep their answers. */
export function cached<T>(compute: (text: string) => T): (text: string) => T {
  const answers = new Map<string, { answer: T }>();
  return (text) => {
    let entry = answers.get(text);
    if (!entry) {
      if (answers.size >= 4096) answers.clear();
      answers.set(text, (entry = { answer: compute(text) }));
    }
    return entry.answer;
  };
}
