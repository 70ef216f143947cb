import { InputError, throwOnErrors } from '../errors';
import { wholeOf, type Span } from '../source';
import { compileStatement } from './compile';
import type { Connector } from './connectors';
import { parseStatements } from './parse';
import { printStatement } from './print';
import type { Compiled } from './tasks';

/** Parses and compiles one line of a file, or all of a text from code. */
export function readExpression(text: Span, connector: Connector | undefined): Compiled & { statements: number } {
  const { statements, diagnostics } = parseStatements(text);
  const compiled = statements.map((statement) => compileStatement(statement, connector));
  return {
    statements: statements.length,
    tasks: compiled.flatMap(({ tasks }) => tasks),
    diagnostics: [...diagnostics, ...compiled.flatMap((each) => each.diagnostics)],
  };
}

/**
 * The usual spelling of a text from code.
 *
 * @throws InputError unless it is of the kind wanted, and some connector could run it.
 */
export function vetExpression(text: string, wanted: 'Filter' | 'Validation'): string {
  if (typeof text !== 'string') throw new InputError(`${wanted}.parse takes a string`);
  const { statements, diagnostics } = parseStatements(wholeOf({ text }));
  throwOnErrors(diagnostics);
  const found = statements[0] && (statements[0].kind === 'validation' ? 'Validation' : 'Filter');
  if (found !== wanted) {
    const example = wanted === 'Filter' ? 'Amount > 10' : 'when Name is null then ignore';
    const fault = found ? `is a ${found.toLowerCase()}; use ${found}.parse, or` : 'is empty;';
    throw new InputError(`the text given to ${wanted}.parse ${fault} write it as in '${example}'`);
  }
  throwOnErrors(statements.flatMap((statement) => compileStatement(statement, undefined).diagnostics));
  return statements.map(printStatement).join('\n');
}
