/** Checks one input, and gives what it finds as plain data, which can leave the thread. */
import type { Diagnostic, Severity } from '../../base/diagnostic';
import { InputError, spanOfError } from '../../base/errors';
import { printable } from '../../base/render';
import type { ReadInput } from '../../files/inputs';
import { diagnoseWithAllFixes, mergeFindings } from '../../linter/diagnose';
import type { TextInput } from '../../linter/texts';
import { fileRangeOf, START_OF_FILE, type FileRange } from '../positions';
import { contentsOf, Disk, type Contents, type Input } from './inputs';
import { proofsIn, type Proof } from './proofs';
import { remediesFor, type Remedy } from './remedies';
import { variablesIn, type RuleVariable } from './variables';

export interface CheckRequest {
  readonly input: Input;
  /** The open files that belong to it. */
  readonly open: readonly string[];
  readonly texts: readonly TextInput[];
}

export interface PlacedFinding extends FileRange {
  /** Absent for what would stop the command. */
  readonly code?: string;
  readonly severity: Severity;
  /** With the example and the help, each on a line of its own. */
  readonly message: string;
  readonly related: readonly (FileRange & { readonly message: string })[];
  readonly remedies: readonly Remedy[];
}

export interface Checked {
  /** Absent if the input could not be read. */
  readonly contents?: Contents;
  /** True if a syntax error may have hidden some of the files that it reads. */
  readonly isBroken: boolean;
  readonly consulted: readonly string[];
  readonly findings: readonly PlacedFinding[];
  readonly proofs: readonly Proof[];
  readonly variables: readonly RuleVariable[];
}

/** @param early Is given all the other findings before any `expect` line is proved, since that may take long. */
export function check({ input, open, texts }: CheckRequest, early: (checked: Checked) => void): Checked {
  const disk = new Disk(texts);
  try {
    const files = disk.read(input);
    const isBroken = files.some(({ model }) =>
      model.diagnostics.some(({ code }) => code === 'terraform-syntax' || code === 'document-syntax'),
    );
    const variables = files.flatMap(variablesIn);
    const resultOf = (checked: readonly ReadInput[]): Checked => ({
      findings: findingsOf(checked, input),
      proofs: checked.flatMap(proofsIn),
      contents: contentsOf(input, files),
      consulted: disk.consulted,
      variables,
      isBroken,
    });
    if (files.some(({ model }) => model.expectations.length > 0)) {
      early(resultOf(files.map((file) => ({ ...file, model: { ...file.model, expectations: [] } }))));
    }
    return resultOf(files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const span = spanOfError(error);
    return { ...notChecked(open, error.message, span && fileRangeOf(span)), consulted: disk.consulted };
  }
}

/** What would stop the command is shown at its cause and in each open file, since none of those may look clean. */
export function notChecked(open: readonly string[], reason: string, cause?: FileRange): Checked {
  const message = `not checked: ${printable(reason)}`;
  const others = open.filter((file) => file !== cause?.file).map((file) => ({ file, range: START_OF_FILE }));
  const places = cause ? [cause, ...others] : others;
  const findings = places.map((place): PlacedFinding => ({
    ...place,
    severity: 'error',
    message,
    related: cause && place !== cause ? [{ ...cause, message: 'the cause is here' }] : [],
    remedies: [],
  }));
  return { findings, proofs: [], variables: [], consulted: [], isBroken: true };
}

function findingsOf(files: readonly ReadInput[], input: Input): PlacedFinding[] {
  const found = mergeFindings(files.map((file) => ({ file, diagnostics: diagnoseWithAllFixes(file) })));
  return found.map((diagnostic) => placed(diagnostic, input));
}

function placed(diagnostic: Diagnostic, input: Input): PlacedFinding {
  const { code, severity, span, message, example, help, related = [] } = diagnostic;
  const { file, range } = fileRangeOf(span) ?? { file: input.file, range: START_OF_FILE };
  const lines = [message, ...(example ? [`example: ${example}`] : []), `help: ${help}`];
  return {
    file,
    range,
    code,
    severity,
    message: lines.map(printable).join('\n'),
    related: related.flatMap((note) => {
      const place = fileRangeOf(note.span);
      return place ? { ...place, message: printable(note.message) } : [];
    }),
    remedies: remediesFor(diagnostic),
  };
}
