export type { Severity } from '../dsl/diagnostic';
export { InputError } from '../dsl/errors';
export {
  capacity,
  type CapacityNeed,
  type CapacityReport,
  type EngineUse,
  type PolicyUse,
  type RuleGroupCapacity,
} from './capacity-report';
export { listChecks, type CheckDescription, type CheckExample } from './catalogue';
export type { Target } from './check';
export {
  compile,
  type CompiledRuleByTarget,
  type CompileOptions,
  type CompileReport,
  type CompileTarget,
} from './compile';
export { format, type FormatOptions, type FormattedFile } from './format';
export type { Input, InputOptions, TextInput } from './inputs';
export { lint, type LintOptions, type LintReport, type LintSummary } from './lint';
export type { Region, ReportedDiagnostic, ReportedNote } from './report';
export type { CheckLevel } from './settings';
