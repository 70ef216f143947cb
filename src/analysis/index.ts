export type { Severity } from '../dsl/diagnostic';
export { InputError } from '../dsl/errors';
export type { FiveTupleRuleJson } from '../dsl/five-tuple/to-aws';
export type { Place } from '../dsl/source';
export type { PortRangeJson, StatelessRuleJson } from '../dsl/stateless/to-aws';
export type { ReadOptions } from '../readers/options';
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
export type { Change, Difference } from './proofs/diff';
export type { Explanation } from './proofs/explain';
export type { Reason } from './proofs/reasons';
export type { Verification } from './proofs/verify';
export { diff, explain, verify, type Claim, type PolicyOptions } from './questions';
export type { Stage } from './semantics/conversation';
export type { Flow } from './semantics/flow';
