import { relativeError } from '@mx/testkit';
import type { Agreement } from './case.js';

/** The answers are the same numbers, norm-wise. */
export function sameValues(tolerance = 1e-12): Agreement {
  return { distance: relativeError, tolerance };
}

/** The answer is one objective to minimise, and mx's exceeds the peer's by at most this share. */
export function noWorse(tolerance: number): Agreement {
  return { distance: (ours, theirs) => ours[0] / theirs[0] - 1, tolerance };
}
