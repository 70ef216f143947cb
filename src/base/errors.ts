import type { Diagnostic } from './diagnostic';
import { printable, renderDiagnostic } from './render';
import { formatPlace, placeOf, type Span } from './source';

/** Kept beside the errors, so that one which is printed or compared does not bring a whole file's text with it. */
const places = new WeakMap<Error, Span>();

/**
 * The work cannot be done at all: a limit is passed, or a file cannot be read or understood.
 * The message names the place, the cause and the remedy, and is shown without a stack trace.
 */
export class InputError extends Error {
  public override readonly name: string = 'InputError';

  constructor(message: string);
  /** @internal */
  constructor(message: string, span: Span | undefined);
  constructor(message: string, span?: Span) {
    super(span ? `${formatPlace(placeOf(span))}: ${message}` : message);
    if (span) places.set(this, span);
  }
}

/** The text that an error's message begins by naming, if it names any. */
export function spanOfError(error: InputError): Span | undefined {
  return places.get(error);
}

/** An `InputError` that shows findings. Its line breaks are its own, as the users' text in it is already printable. */
export class FindingsError extends InputError {
  constructor(diagnostics: readonly Diagnostic[], heading?: string) {
    const frames = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic));
    super([...(heading === undefined ? [] : [printable(heading)]), ...frames].join('\n'));
  }
}

/** Throws if any of the diagnostics is an error. For calls in code, which have nowhere to report to. */
export function throwOnErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === 'error');
  if (errors.length > 0) throw new FindingsError(errors);
}
