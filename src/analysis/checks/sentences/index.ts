import type { Check } from '../../check';

/** Faults in sentences. */
export const SENTENCE_CHECKS: readonly Check[] = [];
