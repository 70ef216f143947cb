/** The properties of each type that cannot change in place. */
import { FIREWALL_TYPES } from '../../../model/firewall/resource-types';
import type { Node } from '../../document/node';
import { isCertain } from '../functions';
import { CREATE_ONLY } from './table';

export interface FixedProperty {
  readonly path: string;
  /** True where only some changes of it force a replacement. */
  readonly isConditional?: boolean;
  /** The part of a value that counts. @default - all of it */
  readonly essence?: (value: Node | undefined) => Node | undefined;
}

const ruleOrder = (path: string): FixedProperty => ({
  path,
  essence: (value) => (value?.kind === 'scalar' && value.text === 'DEFAULT_ACTION_ORDER' ? undefined : value),
});

/** Network Firewall refuses to change these, though its schemas do not say so. Only a new name can deploy the change. */
const FIXED_BY_THE_SERVICE: Readonly<Record<string, readonly FixedProperty[]>> = {
  [FIREWALL_TYPES.ruleGroup]: [ruleOrder('RuleGroup.StatefulRuleOptions.RuleOrder')],
  [FIREWALL_TYPES.policy]: [
    ruleOrder('FirewallPolicy.StatefulEngineOptions.RuleOrder'),
    {
      // One configuration can take the place of another, but none can be added or removed.
      path: 'FirewallPolicy.TLSInspectionConfigurationArn',
      essence: (value) => (value && isCertain(value) ? { kind: 'array', items: [], span: value.span } : value),
    },
  ],
  [FIREWALL_TYPES.firewall]: [{ path: 'TransitGatewayId' }],
};

/** A replacement is created before the original is deleted, so it cannot have the same name. */
export const UNIQUE_NAMES: ReadonlyMap<string, string> = new Map([
  [FIREWALL_TYPES.ruleGroup, 'RuleGroupName'],
  [FIREWALL_TYPES.policy, 'FirewallPolicyName'],
  [FIREWALL_TYPES.firewall, 'FirewallName'],
  [FIREWALL_TYPES.containerAssociation, 'ContainerAssociationName'],
]);

export function isCompared(type: string): boolean {
  return Object.hasOwn(CREATE_ONLY, type);
}

export function fixedPropertiesOf(type: string): FixedProperty[] {
  const published = CREATE_ONLY[type]!.split(' ')
    .filter((word) => word !== '')
    .map((word) => ({ path: word.replace(/\?$/, ''), isConditional: word.endsWith('?') }));
  return [...published, ...(FIXED_BY_THE_SERVICE[type] ?? [])];
}
