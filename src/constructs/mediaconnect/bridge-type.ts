import { hasChecks } from '../core/findings';
import { refusal } from '../core/refusal';
import type { IBridge } from './bridge-base';

/** Which way a bridge carries video. */
export enum BridgeType {
  /** From equipment on premises to flows. */
  INGRESS = 'Ingress',
  /** From flows to equipment on premises. */
  EGRESS = 'Egress',
}

/** Throws for a bridge that is imported as the other type. The checks see only new bridges. */
export function requireImportedType(bridge: IBridge, needed: BridgeType, what: string): void {
  if (hasChecks(bridge) || (bridge.bridgeType ?? needed) === needed) return;
  throw refusal(
    `${what} needs an ${needed.toLowerCase()} bridge, but ${bridge.node.path} is imported as the other type; use another bridge, or correct bridgeType`,
  );
}
