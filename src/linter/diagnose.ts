/** The standing findings of texts. */
import type { Diagnostic } from '../base/diagnostic';
import { InputError } from '../base/errors';
import { outermost, type SourceText } from '../base/source';
import type { Model } from '../model/model';
import { forCallers } from './called-modules';
import { distinct } from './distinct';
import { withHeadings } from './headings';
import { withOwners } from './owners';
import { standingErrors, standingFindings } from './pipeline';
import { inTerraformWords } from './terraform-words';
import { waiversOf, type ReadText } from './texts';

/** A text with its standing findings. */
export interface Diagnosed {
  readonly file: ReadText;
  readonly diagnostics: readonly Diagnostic[];
}

/** What the checks find in one text, at the configured levels and less what is switched off. */
export function diagnose(file: ReadText): Diagnostic[] {
  const { source, kind } = file;
  return diagnoseWithAllFixes(file).map((diagnostic) => {
    // A value in a template may be escaped, assembled from parts or used elsewhere too, so no edit there is certain.
    const fix = kind !== 'document' && diagnostic.fix?.span.source === source ? diagnostic.fix : undefined;
    return fix === diagnostic.fix ? diagnostic : { ...diagnostic, fix };
  });
}

/** `diagnose`, with the fixes in templates and loaded files too, for an editor, where the user sees each edit. */
export function diagnoseWithAllFixes(file: ReadText): readonly Diagnostic[] {
  const { model, settings } = file;
  const { target, variables } = settings;
  const find = (each: Model): Diagnostic[] => standingFindings(each, { target, variables, ...waiversOf(file) });
  const found = withOwners(forCallers(find(model), model, find));
  return inTerraformWords(withHeadings(found, model), model);
}

/** The errors that kept part of a text out of its model, less those that are switched off. */
export function readingErrorsOf(file: ReadText): Diagnostic[] {
  return standingErrors(file.model.diagnostics, () => [waiversOf(file)]);
}

/** @throws InputError at the first JSON, YAML or HCL that does not parse, for a command that would else see an empty file. */
export function refuseBrokenDocuments(files: readonly ReadText[]): void {
  const broken = files
    .flatMap(readingErrorsOf)
    .find(({ code }) => code === 'document-syntax' || code === 'terraform-syntax');
  if (broken) throw new InputError(`${broken.message}; ${broken.help}`, broken.span);
}

/** The findings of several texts as one list. Two texts may draw the same finding, such as one in a flag. */
export function mergeFindings(results: readonly Diagnosed[]): Diagnostic[] {
  const all = results.flatMap(({ diagnostics }) => diagnostics);
  const sources = results.flatMap(({ file }) => [file.source, ...file.model.loaded]);
  return inTextOrder(results.length > 1 ? distinct(all) : all, sources);
}

/** Findings in flags come first. A policy's checks may find something in the file that holds one of its groups. */
export function inTextOrder(diagnostics: readonly Diagnostic[], files: readonly SourceText[]): Diagnostic[] {
  const ranks = new Map([...new Set(files)].map((file, rank) => [file, rank]));
  const placed = diagnostics.map((diagnostic) => {
    const { source, start } = outermost(diagnostic.span);
    return { diagnostic, rank: ranks.get(source) ?? -1, start };
  });
  return placed.sort((a, b) => a.rank - b.rank || a.start - b.start).map(({ diagnostic }) => diagnostic);
}
