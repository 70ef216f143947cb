import type { Diagnostic } from '../dsl/diagnostic';
import type { Model } from '../dsl/model/model';
import type { Check, CheckContext } from './check';

/** What reading the model found, then the findings of each check. */
export function runChecks(model: Model, checks: readonly Check[], context: CheckContext): Diagnostic[] {
  const diagnostics = [...model.diagnostics];
  for (const { code, severity, check } of checks) {
    for (const finding of check?.(model, context) ?? []) {
      diagnostics.push({ ...finding, code, severity: finding.severity ?? severity });
    }
  }
  return diagnostics;
}
