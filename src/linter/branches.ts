import type { Code } from '../base/codes';
import type { Diagnostic } from '../base/diagnostic';
import { outermost, ownerOf, type Span } from '../base/source';
import type { Branch } from '../model/branch';
import type { Model } from '../model/model';

const NOT_KNOWN: Code = 'rules-not-known';

/**
 * What `find` reports in a model, and what more it reports in each branch of an unknown condition.
 * A branch may never be deployed, so an error in it is a warning.
 */
export function findInBranches(model: Model, find: (model: Model) => Diagnostic[]): Diagnostic[] {
  if (model.branches.length === 0) return find(model);
  const found = outsideBranches(model, find);
  const seen = new Set(found.map(keyOf));
  for (const branch of model.branches) {
    for (const diagnostic of branch.read ? outsideBranches(branch.read(), find) : []) {
      if (seen.has(keyOf(diagnostic)) || !isAbout(branch, diagnostic)) continue;
      seen.add(keyOf(diagnostic));
      const severity = diagnostic.severity === 'error' ? 'warning' : diagnostic.severity;
      found.push({ ...diagnostic, severity, message: `when ${branch.assumption}, ${diagnostic.message}` });
    }
  }
  return [...found, ...model.branches.filter(({ read }) => !read).map(notChecked)];
}

/** Whether the rules of a resource with branches are hidden is for those branches to say. */
function outsideBranches(model: Model, find: (model: Model) => Diagnostic[]): Diagnostic[] {
  const hasBranches = (span: Span): boolean =>
    model.branches.some(({ choices }) => choices.some(({ resource }) => holds(resource, span)));
  return find(model).filter(({ code, span }) => code !== NOT_KNOWN || !hasBranches(span));
}

/** An assumption also adds and removes other resources, and what merely seems to lack one of those is left out. */
function isAbout({ choices }: Branch, { code, severity, span, related = [] }: Diagnostic): boolean {
  const places = [span, ...related.map((note) => note.span)];
  const reachesResource = severity === 'error' || code === NOT_KNOWN;
  return choices.some((choice) => places.some((at) => holds(reachesResource ? choice.resource : choice.span, at)));
}

function notChecked({ assumption, choices }: Branch): Diagnostic {
  return {
    code: NOT_KNOWN,
    severity: 'info',
    span: choices[0]!.span,
    message: `what applies when ${assumption} is not checked, because the template has too many unknown conditions`,
    help: 'settle some, by giving their parameters values with --var',
  };
}

function holds(whole: Span, part: Span): boolean {
  // The text of a Terraform resource may be written in any file, and is known by its owner.
  const owner = ownerOf(whole);
  if (owner) return owner === ownerOf(part);
  const [outer, inner] = [outermost(whole), outermost(part)];
  return outer.source === inner.source && outer.start <= inner.start && inner.start < outer.end;
}

function keyOf({ code, span }: Diagnostic): string {
  const { source, start } = outermost(span);
  return `${code} ${source.file} ${start}`;
}
