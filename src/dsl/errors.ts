import type { Diagnostic } from './diagnostic';
import { renderDiagnostic } from './render';
import { formatPlace, placeOf, type Span } from './source';

/**
 * The work cannot be done at all: a limit is passed, or a file cannot be read or understood.
 * The message names the place, the cause and the remedy, and is shown without a stack trace.
 */
export class InputError extends Error {
  public override readonly name: string = 'InputError';

  constructor(message: string, span?: Span) {
    super(span ? `${formatPlace(placeOf(span))}: ${message}` : message);
  }
}

/** Throws if any of the diagnostics is an error. For calls in code, which have nowhere to report to. */
export function throwOnErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === 'error');
  if (errors.length > 0) throw new InputError(errors.map((error) => renderDiagnostic(error)).join('\n'));
}
