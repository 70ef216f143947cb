export type { Flow } from '../analysis/semantics/flow';
export type { AddressConstraints, CidrConstraints, PortConstraints, SubnetsConstraints } from './arbitraries/addresses';
export * as arbitraries from './arbitraries/all';
export type { DomainConstraints } from './arbitraries/domains';
export type { FlowConstraints } from './arbitraries/flows';
export type { PolicyConstraints, RuleConstraints } from './arbitraries/rules';
export { assertAllows, assertBlocks, assertEquivalent, assertLintClean } from './assertions';
export { matchers, type RulekitMatchers } from './matchers';
export type { LintCleanOptions, Subject, SubjectOptions } from './subject';
