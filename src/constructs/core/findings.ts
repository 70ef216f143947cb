import { Annotations } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Code } from '../../base/codes';
import type { Diagnostic, Finding } from '../../base/diagnostic';
import { renderDiagnostic } from '../../base/render';
import type { Check } from '../../checks/check';
import { ALL_CHECKS } from '../../checks/registry';
import { distinct } from '../../linter/distinct';
import { findingsIn, standing } from '../../linter/pipeline';
import { modelOf, type Model } from '../../model/model';
import type { ListState } from '../../signals/signal';
import { Signals } from '../../signals/signals';
import { acknowledgementId, acknowledgementsAt } from './acknowledgements';
import { ownerFinder, subjectAt } from './owners';
import { withReadableTokens } from './readable-tokens';
import { withSettledTokens } from './settled-tokens';
import { stageOf } from './stacks';

/** More of one kind on one construct would bury the rest, and the CDK takes quadratic time to record them. */
const SHOWN_PER_CODE = 50;

interface Attachment {
  readonly model: () => Partial<Model>;
  readonly checks: readonly Check[];
}

const attachments = new WeakMap<IConstruct, Attachment>();

/** Every construct that reports at synthesis, with the warnings that it has drawn by itself. */
const reporters = new WeakMap<IConstruct, ListState<Diagnostic>>();

/** The findings of a stage's constructs that synthesis has yet to visit, in the order that it will. */
const unreported = new WeakMap<IConstruct, Map<IConstruct, Diagnostic[]>>();

/** The codes that the last check of each stage drew, switched off or not, each with the L1s that it is known to be about. */
const codesFound = new WeakMap<IConstruct, ReadonlyMap<Code, ReadonlySet<IConstruct | undefined>>>();

/**
 * Has a construct checked at synthesis: errors fail it, and warnings and info become annotations.
 *
 * Constructs of one stage that have the same `checks` are checked together, as the resources of a template are,
 * and each finding goes to the construct whose model holds its span.
 *
 * @param model Only what this construct declares. A link's `target` must be the very object in the other's model.
 */
export function attachChecks(construct: IConstruct, model: () => Partial<Model>, checks = ALL_CHECKS): void {
  if (attachments.has(construct)) throw new Error(`${construct.node.path} already has checks attached`);
  attachments.set(construct, { model, checks });
  reporterOf(construct);
}

/** Warns of a use of a construct that leaves no trace in its model. It is reported, and switched off, as any finding is. */
export function warn(construct: IConstruct, { code }: Check, finding: Finding): void {
  reporterOf(construct).push({ ...finding, code, severity: 'warning' });
}

function reporterOf(construct: IConstruct): ListState<Diagnostic> {
  if (!reporters.has(construct)) {
    reporters.set(construct, Signals.list());
    construct.node.addValidation({ validate: () => report(construct, takeFindings(construct)) });
  }
  return reporters.get(construct)!;
}

/** Whether the construct declares a model, as new resources of rulekit do and imports do not. */
export function hasChecks(construct: IConstruct): boolean {
  return attachments.has(construct);
}

/** What a construct declares, apart from its children. */
export function modelOfConstruct(construct: IConstruct): Model {
  return modelOf(attachments.get(construct)?.model() ?? {});
}

/** What a construct and everything under it declare. */
export function modelUnder(scope: IConstruct): Model {
  return modelOf(...scope.node.findAll().filter(hasChecks).map(modelOfConstruct));
}

/** What synthesis would report for these constructs themselves, less what is switched off. */
export function findingsOf(candidates: readonly IConstruct[]): Diagnostic[] {
  const constructs = candidates.filter((construct) => reporters.has(construct));
  const byConstruct = new Map([...new Set(constructs.map(stageOf))].flatMap((stage) => [...checkStage(stage)]));
  return constructs.flatMap((construct) => byConstruct.get(construct) ?? []).map(withReadableTokens);
}

/** Whether the constructs of this one's stage have drawn a code themselves, so that to report it again would repeat it. */
export function hasDrawn(construct: IConstruct, code: Code): boolean {
  return codesFound.get(stageOf(construct))?.has(code) ?? false;
}

/** Whether they have drawn it about this very L1, as those of a VPC do for the plain ones beside them. */
export function hasDrawnAbout(resource: IConstruct, code: Code): boolean {
  return codesFound.get(stageOf(resource))?.get(code)?.has(resource) ?? false;
}

/** Checks the stage once a synthesis. A call out of turn starts afresh, because anything may have changed. */
function takeFindings(construct: IConstruct): Diagnostic[] {
  const stage = stageOf(construct);
  let queue = unreported.get(stage);
  if (queue?.keys().next().value !== construct) unreported.set(stage, (queue = checkStage(stage)));
  const findings = queue.get(construct) ?? [];
  queue.delete(construct);
  return findings;
}

function checkStage(stage: IConstruct): Map<IConstruct, Diagnostic[]> {
  const constructs = stage.node
    .findAll()
    .filter((construct) => reporters.has(construct) && stageOf(construct) === stage);
  const findings = new Map(
    constructs.map((construct): [IConstruct, Diagnostic[]] => [construct, distinct(reporters.get(construct)!.get())]),
  );
  const codes = new Map<Code, Set<IConstruct | undefined>>();
  codesFound.set(stage, codes);
  const checksOf = (construct: IConstruct): readonly Check[] => attachments.get(construct)!.checks;
  const checked = constructs.filter(hasChecks);
  for (const checks of new Set(checked.map(checksOf))) {
    const members = checked.filter((construct) => checksOf(construct) === checks);
    const models = new Map(members.map((construct) => [construct, modelOfConstruct(construct)]));
    const diagnostics = findingsIn(modelOf(...models.values()), {
      checks,
      settle: (model) => withSettledTokens(model, {}),
    });
    for (const { code, span } of diagnostics) codes.set(code, (codes.get(code) ?? new Set()).add(subjectAt(span)));
    const ownerOf = diagnostics.length > 0 && members.length > 1 ? ownerFinder(models) : undefined;
    for (const diagnostic of diagnostics) {
      findings.get(ownerOf?.(diagnostic.span) ?? members[0]!)!.push(diagnostic);
    }
  }
  for (const [construct, diagnostics] of findings) {
    const left = standing(diagnostics, { isAcknowledged: acknowledgementsAt(() => construct) });
    // A finding about a plain L1 can also be acknowledged at that L1, which need not be under its reporter.
    findings.set(
      construct,
      standing(left, { isAcknowledged: acknowledgementsAt((span) => subjectAt(span) ?? construct) }),
    );
  }
  return findings;
}

/** Annotates the construct, and returns the errors. */
function report(construct: IConstruct, diagnostics: readonly Diagnostic[]): string[] {
  const errors: string[] = [];
  for (const kind of new Set(diagnostics.map(kindOf))) {
    const all = diagnostics.filter((diagnostic) => kindOf(diagnostic) === kind);
    const texts = all.slice(0, SHOWN_PER_CODE).map((diagnostic) => renderDiagnostic(withReadableTokens(diagnostic)));
    if (all.length > texts.length) texts.push(`${kind}: ${all.length - texts.length} more like these are not shown`);
    const { severity, code } = all[0]!;
    for (const text of texts) {
      if (severity === 'error') errors.push(text);
      else if (severity === 'warning') Annotations.of(construct).addWarningV2(acknowledgementId(code), text);
      else Annotations.of(construct).addInfoV2(acknowledgementId(code), text);
    }
  }
  return errors;
}

function kindOf({ severity, code }: Diagnostic): string {
  return `${severity}[${code}]`;
}
