/** The physical dimensions of GNAT. */
import { defineRules } from './rule';

export const DIMENSION_RULES = defineRules({
  'dimension-mismatch': {
    summary: 'Two values that must have one physical dimension do not',
    severity: 'error', clause: '13.1.1(38)', clause83: '13.1',
  },
});
