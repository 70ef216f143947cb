import type { Span } from '../base/source';
import type { Model } from './model';

/** What a template declares if conditions that only a deployment settles turn out one way. */
export interface Branch {
  /** Such as `IsProduction is true`. */
  readonly assumption: string;
  /** The branches of `Fn::If` or of a conditional that are then chosen, each with the resource that holds it. */
  readonly choices: readonly { readonly span: Span; readonly resource: Span }[];
  /** Reads the template again. Absent past the budget for that. */
  readonly read?: () => Model;
}
