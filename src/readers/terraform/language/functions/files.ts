import { LIMITS } from '../../../../base/limits';
import { memoize } from '../../../../base/memo';
import { quote } from '../../../../base/render';
import { wholeOf, type SourceText } from '../../../../base/source';
import { parseTemplate } from '../../../../dsl/hcl/parse';
import { attributeOf, findMember } from '../access';
import { mismatch } from '../convert';
import { Fault } from '../scope';
import { setOf } from '../sets';
import { sliceText, spanBetween } from '../text';
import { BOOL, boolValue, isMapping, STRING, stringValue, type Value } from '../value';
import { known, NOT_KNOWN, stringIn, type CallSite, type Library } from './definition';
import { compilePattern } from './patterns';

const templateIn = memoize(parseTemplate);

function read(path: Value, { files, span }: CallSite): SourceText {
  // A message about the file would show its name.
  if (path.sensitive) throw NOT_KNOWN;
  const { text } = stringIn(path);
  const source = known(files).read(text, span);
  if (source === 'unknown') throw NOT_KNOWN;
  if (source !== 'missing') return source;
  const help = "correct the path; a relative one starts at the root module, unless it starts with '${path.module}'";
  throw new Fault(`there is no file ${quote(text)}`, help, span, 'file');
}

function render(source: SourceText, variables: Value, site: CallSite): Value {
  if (variables.kind !== 'unknown' && !isMapping(variables)) throw mismatch(variables, 'a map or an object');
  const parsed = templateIn(source);
  if (parsed.error) throw new Fault(parsed.error.message, parsed.error.help, parsed.error.span, 'syntax');
  return site.render(parsed.tree, (name, span) => {
    if (variables.kind === 'unknown' || findMember(variables, stringValue(name, span), span) !== 'absent') {
      return attributeOf(variables, name, span);
    }
    throw new Fault(`the template is given no variable ${quote(name)}`, "pass it, or write '$${' for the text itself");
  });
}

/** A path with no `.`, no empty step, and `..` only at its start. */
function cleanPath(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return (path.startsWith('/') ? '/' : '') + steps.join('/') || '.';
}

/** The regular expression for a pattern of `fileset`, in which a star matches a leading dot too. */
function globPattern(glob: string): string {
  let openBraces = 0;
  return glob.replace(/(?<=^|\/)\*\*(?:\/|$)|\[[^\]]+\]|\\.|[^\w/]/gsu, (sign) => {
    if (sign.startsWith('**')) return sign === '**' ? '.*' : '(?:.*/)?';
    if (sign === '*' || sign === '?') return sign === '*' ? '[^/]*' : '[^/]';
    if (sign === '{' || (openBraces > 0 && sign === '}')) {
      openBraces += sign === '{' ? 1 : -1;
      return sign === '{' ? '(?:' : ')';
    }
    if (openBraces > 0 && sign === ',') return '|';
    if (sign.length > 2) return sign.replace(/^\[!/, '[^');
    return `\\x{${sign.codePointAt(sign[0] === '\\' ? sign.length - 1 : 0)!.toString(16)}}`;
  });
}

export const FILES: Library = {
  file: {
    takes: [1, 1],
    gives: STRING,
    run([path], site) {
      const source = read(path, site);
      return stringValue(source.text, wholeOf(source));
    },
  },
  templatefile: {
    takes: [2, 2],
    handsOn: true,
    run: ([path, variables], site) => render(read(path, site), variables, site),
  },
  templatestring: {
    takes: [2, 2],
    handsOn: true,
    run([value, variables], site) {
      if (value.sensitive) throw NOT_KNOWN;
      const text = stringIn(value);
      return render({ text: text.text, originOf: (start, end) => spanBetween(text, start, end) }, variables, site);
    },
  },
  fileexists: {
    takes: [1, 1],
    gives: BOOL,
    run: ([path], { files, span }) => boolValue(known(files?.exists(stringIn(path).text)), span),
  },
  fileset: {
    takes: [2, 2],
    gives: { kind: 'set', element: STRING },
    run([folder, written], { files, span }) {
      // Only the folder that the pattern's plain steps lead to is listed.
      const [, lead, glob] = /^((?:[^*?[{\\/]+\/)*)([^]*)$/.exec(cleanPath(stringIn(written).text).replace(/^\//, ''))!;
      const depth = glob!.includes('**') ? LIMITS.nesting : glob!.split('/').length;
      const pattern = compilePattern(globPattern(glob!), written);
      const paths = known(files?.list(cleanPath(`${stringIn(folder).text || '.'}/${lead}`), depth));
      const found = paths.filter((path) => pattern.matches(path));
      return setOf(
        found.map((path) => stringValue(lead + path, span)),
        span,
        STRING,
      );
    },
  },
  abspath: {
    takes: [1, 1],
    gives: STRING,
    run: ([path], { files, span }) => stringValue(known(files).absolute(stringIn(path).text), span),
  },
  basename: {
    takes: [1, 1],
    gives: STRING,
    run([value], { span }) {
      const path = stringIn(value);
      let end = path.text.length;
      while (path.text[end - 1] === '/') end--;
      if (end === 0) return stringValue(path.text === '' ? '.' : '/', span);
      return sliceText(path, path.text.lastIndexOf('/', end - 1) + 1, end);
    },
  },
  dirname: {
    takes: [1, 1],
    gives: STRING,
    run([path], { span }) {
      const { text } = stringIn(path);
      return stringValue(cleanPath(text.slice(0, text.lastIndexOf('/') + 1)), span);
    },
  },
};
