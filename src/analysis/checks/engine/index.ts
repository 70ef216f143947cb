import type { Check } from '../../check';

/** What Suricata itself refuses, or loads although it is sloppy. */
export const ENGINE_CHECKS: readonly Check[] = [];
