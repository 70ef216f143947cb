import type { Check, Target } from './check';
import { APPFLOW_CHECKS } from './checks/appflow';
import { BEHAVIOUR_CHECKS } from './checks/behaviour';
import { invalidSuppression } from './checks/comments/invalid-suppression';
import { ENGINE_CHECKS } from './checks/engine';
import { FIREWALL_CHECKS } from './checks/firewall';
import { MEDIACONNECT_CHECKS } from './checks/mediaconnect';
import { NETWORK_CHECKS } from './checks/network';
import { READING_CHECKS } from './checks/reading';
import { SENTENCE_CHECKS } from './checks/sentences';

/** Every check, under the heading that the manual gives its area. */
export const CHECKS_BY_AREA: Readonly<Record<string, readonly Check[]>> = {
  'Files and templates': READING_CHECKS,
  Comments: [invalidSuppression],
  'Suricata rules': ENGINE_CHECKS,
  Sentences: SENTENCE_CHECKS,
  'Network Firewall': FIREWALL_CHECKS,
  'Policy behaviour': BEHAVIOUR_CHECKS,
  MediaConnect: MEDIACONNECT_CHECKS,
  AppFlow: APPFLOW_CHECKS,
  'VPCs and routes': NETWORK_CHECKS,
};

export const ALL_CHECKS: readonly Check[] = Object.values(CHECKS_BY_AREA).flat();

export function checksFor(target: Target): readonly Check[] {
  return target === 'suricata' ? ENGINE_CHECKS : ALL_CHECKS;
}
