/** The accelerator sends a line of a `rulesFile` only if the text before its first space is an action. */
import type { Diagnostic } from '../../base/diagnostic';
import { quote } from '../../base/render';
import { countWhile } from '../../base/search';
import { textOf, wholeOf, type Span } from '../../base/source';
import { closest } from '../../base/suggest';
import type { ScalarNode } from '../document/node';
import { type FileText } from '../loader';

const ACTIONS = ['alert', 'pass', 'drop', 'reject', 'rejectsrc', 'rejectdst', 'rejectboth'];

export interface SentRules {
  /** Absent when no line is sent. Its offsets lead back to the file. */
  readonly rules?: ScalarNode;
  /** One for each rule, or part of one, that is left out. */
  readonly dropped: readonly Diagnostic[];
}

export function sentRulesOf(source: FileText): SentRules {
  const sent: { readonly at: number; readonly line: Span }[] = [];
  const dropped: Diagnostic[] = [];
  let length = 0;
  /** Whether the line before is a rule that goes on, and if so whether that has been reported. */
  let unfinished: 'sent' | 'reported' | undefined;
  for (const { 0: text, index: start } of source.text.matchAll(/[^\r\n]+/g)) {
    const line = { source, start, end: start + text.length };
    if (/^\s*(?:#|$)/.test(text)) continue;
    const followsMark = start === 0 && source.hadMark === true;
    const isSent = ACTIONS.includes(text.split(' ', 1)[0]!) && !followsMark;
    if (isSent) {
      sent.push({ at: length, line });
      length += text.length + 1;
    } else {
      const isNewRule = ACTIONS.includes(firstWordOf(text).toLowerCase()) && /->|<>/.test(text);
      if (isNewRule || !unfinished) dropped.push(notSent(line, followsMark));
      else if (unfinished === 'sent') dropped.push(restNotSent(line));
    }
    const goesOn =
      text.trimEnd().endsWith('\\') || (!text.trimEnd().endsWith(')') && (!!unfinished || text.includes('(')));
    unfinished = goesOn ? (isSent ? 'sent' : 'reported') : undefined;
  }
  if (sent.length === 0) return { dropped };
  const offsetOf = (offset: number): number => {
    const { at, line } = sent[countWhile(sent, (each) => each.at <= offset) - 1]!;
    return Math.min(line.start + offset - at, line.end);
  };
  const text = sent.map(({ line }) => textOf(line)).join('\n');
  return { rules: { kind: 'scalar', text, offsetOf, span: wholeOf(source) }, dropped };
}

function firstWordOf(text: string): string {
  return /\S+/.exec(text)![0];
}

function warning(line: Span, message: string, help: string): Diagnostic {
  const text = textOf(line);
  const start = line.start + text.search(/\S/);
  const span = { ...line, start, end: start + firstWordOf(text).length };
  return { code: 'rule-not-sent', severity: 'warning', span, message, help };
}

function restNotSent(line: Span): Diagnostic {
  const message = 'the accelerator sends only the first line of this rule, and drops the rest';
  return warning(line, message, 'write the rule on one line');
}

function notSent(line: Span, followsMark: boolean): Diagnostic {
  const text = textOf(line);
  const word = firstWordOf(text);
  const dropsBecause = (cause: string, help: string): Diagnostic =>
    warning(line, `the accelerator drops this rule, because ${cause}`, help);
  if (!ACTIONS.includes(word)) {
    const meant = closest(word.toLowerCase(), ACTIONS);
    const help = meant
      ? `did you mean '${meant}'?`
      : "begin it with pass, drop, reject or alert, or with '#' if it is a comment";
    return dropsBecause(`${quote(word)} is not an action`, help);
  }
  if (followsMark) return dropsBecause('a byte-order mark stands before it', 'save the file as UTF-8 without the mark');
  if (!text.startsWith(word)) return dropsBecause('it is indented', 'begin it in the first column');
  return dropsBecause('no plain space follows its action', `put one space after '${word}'`);
}
