import type { Diagnostic } from '../dsl/diagnostic';
import { InputError } from '../dsl/errors';
import { outermost, type SourceText } from '../dsl/source';
import { readSource } from '../readers/read-source';
import { withoutAcknowledged } from './assembly-acknowledgements';
import { KNOWN_CODES, unknownCodeMessage } from './catalogue';
import { findInvalidSuppressions } from './checks/comments/invalid-suppression';
import { distinct } from './distinct';
import { applyFixes } from './fixes';
import { readInputs, rewrite, ruleCountOf, type Input, type InputOptions, type ReadInput } from './inputs';
import { checksFor } from './registry';
import { reportOf, type ReportedDiagnostic } from './report';
import { runChecks } from './run-checks';
import type { Settings } from './settings';
import { withoutSuppressed } from './suppression';

export interface LintOptions extends Settings, InputOptions {
  /**
   * Rewrite files with the fixes that change no verdict, and report what is left. Templates are never rewritten.
   * @default false
   */
  readonly fix?: boolean;
}

export interface LintSummary {
  readonly files: number;
  /** Rules, sentences and domain names. */
  readonly rules: number;
  readonly errors: number;
  readonly warnings: number;
  readonly infos: number;
  /** The fixes that were written. */
  readonly fixed: number;
}

export interface LintReport {
  /** File by file, in the order of the text. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly summary: LintSummary;
}

/** Finds what AWS would refuse, or accept and get wrong. Throws `InputError` if it cannot run. */
export function lint(inputs: Input | readonly Input[], options: LintOptions = {}): LintReport {
  const { diagnostics, summary } = lintWithSpans(inputs, options);
  return { diagnostics: diagnostics.map(reportOf), summary };
}

/** `lint`, with the source text that a code frame needs. */
export function lintWithSpans(
  inputs: Input | readonly Input[],
  options: LintOptions,
): { diagnostics: Diagnostic[]; summary: LintSummary } {
  const unknown = Object.keys(options.checks ?? {}).find((code) => !KNOWN_CODES.has(code));
  if (unknown !== undefined) throw new InputError(unknownCodeMessage(unknown));
  const results = readInputs(inputs, options).map((file) => {
    const result = { file, diagnostics: diagnose(file), fixed: 0 };
    return options.fix ? fix(result) : result;
  });
  const diagnostics = inTextOrder(
    distinct(results.flatMap((result) => result.diagnostics)),
    results.map(({ file }) => file.source),
  );
  const count = (severity: string): number => diagnostics.filter((found) => found.severity === severity).length;
  const summary = {
    files: results.length,
    rules: results.reduce((sum, { file }) => sum + ruleCountOf(file.model), 0),
    errors: count('error'),
    warnings: count('warning'),
    infos: count('info'),
    fixed: results.reduce((sum, { fixed }) => sum + fixed, 0),
  };
  return { diagnostics, summary };
}

function diagnose({ source, kind, model, settings }: ReadInput): Diagnostic[] {
  const { target = 'aws', checks: levels = {} } = settings;
  const checks = checksFor(target).filter(({ code }) => levels[code] !== 'off');
  const found = runChecks(model, checks, { target }).concat([...findInvalidSuppressions(source, KNOWN_CODES)]);
  const standing = withoutAcknowledged(withoutSuppressed(found, source), source);
  return standing.flatMap((diagnostic): Diagnostic | [] => {
    const severity = levels[diagnostic.code] ?? diagnostic.severity;
    // A value in a template may be escaped, assembled from parts or used elsewhere too, so no edit there is certain.
    const fix = kind !== 'document' && diagnostic.fix?.span.source === source ? diagnostic.fix : undefined;
    if (severity === 'off') return [];
    return severity === diagnostic.severity && fix === diagnostic.fix ? diagnostic : { ...diagnostic, severity, fix };
  });
}

/** Findings in flags come first. A policy's checks may find something in the file that holds one of its groups. */
function inTextOrder(diagnostics: readonly Diagnostic[], files: readonly SourceText[]): Diagnostic[] {
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  const placed = diagnostics.map((diagnostic) => {
    const { source, start } = outermost(diagnostic.span);
    return { diagnostic, rank: ranks.get(source) ?? -1, start };
  });
  return placed.sort((a, b) => a.rank - b.rank || a.start - b.start).map(({ diagnostic }) => diagnostic);
}

interface FileResult {
  readonly file: ReadInput;
  readonly diagnostics: readonly Diagnostic[];
  readonly fixed: number;
}

/** One fix may reveal or overlap another, but no real file needs this many rounds. */
const MAX_FIX_PASSES = 10;

function fix(original: FileResult): FileResult {
  let result = original;
  for (let pass = 0; pass < MAX_FIX_PASSES; pass++) {
    const fixes = result.diagnostics.flatMap((diagnostic) => diagnostic.fix ?? []);
    const { text, applied } = applyFixes(result.file.source.text, fixes);
    if (text === result.file.source.text) break;
    const source = { ...result.file.source, text };
    const file = { ...result.file, source, model: readSource(source, result.file.settings) };
    result = { file, diagnostics: diagnose(file), fixed: result.fixed + applied };
  }
  if (result !== original) rewrite(original.file, result.file.source.text);
  return result;
}
