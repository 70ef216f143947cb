import { Annotations } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Code } from '../../base/codes';
import type { Diagnostic } from '../../base/diagnostic';
import { memoize } from '../../base/memo';
import type { Span } from '../../base/source';

/** The ID under which a finding is acknowledged, whether a construct or the validation plugin reports it. */
export function acknowledgementId(code: Code): string {
  return `rulekit::${code}`;
}

/**
 * Tells whether a finding is acknowledged at the construct that owns its place. The CDK is slow to ask, so the
 * result remembers its answers, and is good only until the app next changes.
 */
export function acknowledgementsAt(ownerOf: (span: Span) => IConstruct): (diagnostic: Diagnostic) => boolean {
  const answersFor = memoize<IConstruct, Map<Code, boolean>>(() => new Map());
  return ({ code, span }) => {
    const owner = ownerOf(span);
    const answers = answersFor(owner);
    if (!answers.has(code)) answers.set(code, isAcknowledged(owner, code));
    return answers.get(code)!;
  };
}

/** Whether `Annotations.acknowledgeWarning` or `Validations.acknowledge` covers the code at this construct. */
function isAcknowledged(construct: IConstruct, code: Code): boolean {
  // The second spelling is the one that the CDK's validation report suggests for an annotation.
  const ids = [acknowledgementId(code), `rulekit_${code}`];
  // An older CDK looks only at the scopes above a path, and none looks at the app unless the path starts with a slash.
  const path = `${construct.node.path}/Finding`;
  return [path, '//Finding'].some((each) => ids.some((id) => !wouldWarn(construct, each, id)));
}

/** The CDK does not tell what has been acknowledged, so it is asked to warn on a stand-in that only takes note. */
function wouldWarn(scope: IConstruct, path: string, id: string): boolean {
  let warned = false;
  const node: unknown = Object.create(scope.node, {
    path: { value: path },
    metadata: { value: [] },
    addMetadata: { value: () => (warned = true) },
  });
  Annotations.of(Object.create(scope, { node: { value: node } })).addWarningV2(id, '');
  return warned;
}
