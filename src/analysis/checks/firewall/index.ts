import type { Check } from '../../check';

/** What Network Firewall refuses or does not support. */
export const FIREWALL_CHECKS: readonly Check[] = [];
