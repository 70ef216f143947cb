export type { Severity } from '../base/diagnostic';
export { InputError } from '../base/errors';
export type { FiveTupleRuleJson } from '../dsl/five-tuple/to-aws';
export type { Place } from '../base/source';
export type { PortRangeJson, StatelessRuleJson } from '../dsl/stateless/to-aws';
export type { Unread } from '../base/unread';
export type { Replacement } from '../model/replacement';
export type { ReadOptions } from '../model/read-options';
export {
  capacity,
  type CapacityNeed,
  type CapacityReport,
  type EngineUse,
  type PolicyUse,
  type RuleGroupCapacity,
} from './capacity-report';
export { listChecks, type CheckDescription, type CheckExample } from '../checks/catalogue';
export type { Target } from '../checks/check';
export {
  compile,
  type CompiledRuleByTarget,
  type CompileOptions,
  type CompileReport,
  type CompileTarget,
} from './compile';
export { format, type FormatOptions, type FormattedFile } from './format';
export { importPolicy, type ImportOptions } from './import';
export type { ImportedPolicy } from './importer/import-policy';
export type { Input, InputOptions } from '../files/inputs';
export type { TextInput } from '../linter/texts';
export { lint, type LintOptions, type LintReport, type LintSummary } from './lint';
export type { Region, ReportedDiagnostic, ReportedNote } from '../base/report';
export type { CheckLevel } from '../linter/settings';
export type { DecidingRule, DecidingRules } from '../prover/questions/deciding-rules';
export type { Change, Difference } from '../prover/questions/diff';
export type { Explanation } from '../prover/questions/explain';
export type { BlockedBy, Hop } from '../prover/questions/network/hops';
export type { Reason } from '../prover/questions/reasons';
export type { AnyVerification, Verification } from '../prover/questions/verify';
export { diff, explain, type DiffOptions, type PolicyOptions } from './questions';
export { verify, type Claim, type AnyClaim, type VerifyOptions } from './verify';
export type { Stage } from '../prover/traffic/conversation';
export type { Flow } from '../prover/traffic/flow';
