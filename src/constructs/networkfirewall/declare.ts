import { Stack } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Model } from '../../dsl/model/model';
import type { Link, Resource } from '../../dsl/model/resource';
import type { Span } from '../../dsl/source';
import type { SpanOf } from '../../readers/document/from-value';
import { readValues } from '../../readers/read-values';
import type { Signal } from '../../signals/signal';
import { Signals } from '../../signals/signals';
import { attachChecks } from '../core/findings';
import { unlessToken } from '../core/optional';

const models = new WeakMap<IConstruct, Signal<Partial<Model>>>();

/**
 * Has a construct checked at synthesis, and lets other constructs link to its model.
 *
 * @param refresh Copies into signals what `build` needs to know of the construct tree, whose changes no signal tells.
 */
export function declareModel(construct: IConstruct, build: () => Partial<Model>, refresh?: () => void): void {
  const model = Signals.computed(build);
  models.set(construct, model);
  refresh?.();
  attachChecks(construct, () => {
    refresh?.();
    return model.get();
  });
}

/** Empty for an imported resource, or one of another library. */
export function declaredModel(construct: IConstruct | undefined): Partial<Model> {
  return (construct && models.get(construct)?.get()) ?? {};
}

/** The model of a construct's L1 properties, read as the command would read them in a template. */
export function readProperties(
  construct: IConstruct,
  type: string,
  properties: object,
  span: Span,
  spanOf?: SpanOf,
): Model {
  return readValues([{ id: construct.node.path, type, properties, span, spanOf }]);
}

export function inRegion<T extends Resource>(resource: T, construct: IConstruct): T {
  return { ...resource, region: unlessToken(Stack.of(construct).region) };
}

/** The link, with the model of the construct that it names. */
export function linked<T>(link: Link<T>, targets: readonly T[] | undefined): Link<T> {
  return { ...link, target: targets?.[0] };
}
