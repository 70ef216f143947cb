import type { Finding } from '../../base/diagnostic';
import { lazily } from '../../base/memo';
import { lineAt, wholeOf, type SourceText } from '../../base/source';
import { BodyBuilder, HclGrammar } from './grammar';
import { Scanner } from './scanner';
import { plainTemplate, type Expression, type HclFile, type Template } from './syntax';
import { SyntaxFault } from './syntax-errors';

/** After this many the file is hardly HCL. Each may cost a scan to the file's end, so the rest is left unread. */
const MAX_FAULTS = 20;

/** A line that looks like the start of something at the top of a file, since it is not indented. */
const TOP_ITEM = /^[A-Za-z_][\w-]*(?:[ \t]*=(?!=)|(?:[ \t]+(?:"[^"\r\n]*"|[\w-]+)){0,3}[ \t]*\{)/gm;
/** After a broken block only another block will do, as the broken one's own arguments may not be indented. */
const TOP_BLOCK = /^(?:locals|terraform|moved|import|removed|[a-z]+(?:[ \t]+"[^"\r\n]*"){1,2})[ \t]*\{/gm;

const grammar = lazily(() => new HclGrammar());

/** Parses a file in the native syntax. A syntax error costs only the block or argument at the top that holds it. */
export function parseHcl(source: SourceText): HclFile {
  const errors: Finding[] = [];
  const body = new BodyBuilder(errors);
  const parser = grammar();
  const scanner = new Scanner(source);
  let faults = 0;
  for (let tokens = scanner.nextItem(); tokens.length > 0; tokens = scanner.nextItem()) {
    try {
      body.add(parser.start(source, tokens, errors).topItem());
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      errors.push(error.finding);
      const { header } = parser;
      if (header) {
        const span = header.headerSpan;
        body.add({ ...header, body: new BodyBuilder(errors).build(span), broken: true, span });
      }
      if (++faults === MAX_FAULTS) break;
      // A bracket that is not closed shows only at the next item, so the search starts on the line of the fault.
      const pattern = header || tokens[1]?.image === '"' ? TOP_BLOCK : TOP_ITEM;
      pattern.lastIndex = Math.max(tokens[0]!.startOffset + 1, lineAt(source, error.finding.span.start).start);
      scanner.at = pattern.exec(source.text)?.index ?? source.text.length;
    }
  }
  return { body: body.build(wholeOf(source)), errors };
}

/** The result of parsing a text that is one thing. */
export type Parsed<T> = { readonly tree: T; readonly error?: undefined } | { readonly error: Finding };

/** Parses a text that is a template from its first character, as `templatefile` and a string in JSON are. */
export function parseTemplate(source: SourceText): Parsed<Template> {
  if (!/[$%]\{/.test(source.text)) return { tree: plainTemplate(source.text, wholeOf(source)) };
  return attempt(() => grammar().start(source, new Scanner(source).wholeTemplate(), []).template());
}

/** Parses a text that is one expression, as the value of `--var` may be. */
export function parseExpression(source: SourceText): Parsed<Expression> {
  return attempt(() => grammar().start(source, new Scanner(source).wholeExpression(), []).expression());
}

function attempt<T>(parse: () => T): Parsed<T> {
  try {
    return { tree: grammar().finish(parse()) };
  } catch (error) {
    if (error instanceof SyntaxFault) return { error: error.finding };
    throw error;
  }
}
