import type { Check } from '../../check';

/** Policies that deploy, and then do not do what they seem to say. */
export const BEHAVIOUR_CHECKS: readonly Check[] = [];
