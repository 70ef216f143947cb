/** What rulekit's constructs know of their resources that the resources themselves do not show. */
import type { CfnResource } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Span } from '../../base/source';
import type { Range } from './cidr-block';
import type { ResolvedTarget } from './router';
import { tagWithName } from './tags';

export interface Origin {
  /** The user's line that asked for the resource. */
  readonly span: Span;
  /** The line that gave its values. @default - `span` */
  readonly valueSpan?: Span;
  /** The construct that reports its findings. @default - the nearest of ours around it */
  readonly owner?: IConstruct;
  /** What messages call it. @default - its path, less a last `Resource` */
  readonly name?: string;
  /** The template has these without host bits, and the checks must see them as the user wrote them. */
  readonly ranges?: readonly (Pick<Range, 'text' | 'written'> | undefined)[];
  /** True while it names a VPC that has yet to be looked up. An error then would stop the run that asks for the lookup. */
  readonly isProvisional?: boolean;
  /** For a route. An ID alone does not tell the kind of an imported gateway, nor the subnet of a firewall's endpoint. */
  readonly target?: ResolvedTarget;
}

/** A resource that the checks must see, although no template will hold it. */
export interface StandIn extends Origin {
  readonly name: string;
  readonly type: string;
  readonly properties: object;
  /** For an import: the ID by which the app names it. */
  readonly importedId?: string;
  /** The ID of the import that it is a part of. It is passed over whenever that import is. */
  readonly belongsTo?: string;
}

const origins = new WeakMap<CfnResource, Origin>();
const standIns = new WeakMap<IConstruct, StandIn[]>();

/** Marks an L1 that one of our constructs has made, and gives it a `Name` tag. Users may scope L1s of their own beside it. */
export function madeAt<T extends CfnResource>(resource: T, origin: Origin): T {
  origins.set(resource, origin);
  tagWithName(resource);
  return resource;
}

export function originOf(resource: CfnResource): Origin | undefined {
  return origins.get(resource);
}

export function addStandIn(construct: IConstruct, standIn: StandIn): void {
  standIns.set(construct, [...standInsOf(construct), standIn]);
}

export function standInsOf(construct: IConstruct): readonly StandIn[] {
  return standIns.get(construct) ?? [];
}
