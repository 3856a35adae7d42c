// Bounds on the rounding errors in squared distances.

import type { Points } from '@mx/compute/engine';
import { SINGLE_EPSILON } from '@mx/core/engine';

export interface Rounding {
  /** The error of a distance that comes from dot products, relative to the squared lengths involved. */
  readonly ofProducts: number;
  /** What underflow in the dot products may add to that. */
  readonly floor: number;
  /** The relative error of a distance that is summed from differences in float64. */
  readonly ofDifferences: number;
  /** A distance from dot products that is below this share of the squared lengths has lost too many digits. */
  readonly cancellation: number;
}

export function roundingOf({ cols, single }: Points): Rounding {
  const growth = 4 * (Math.sqrt(cols) + 4);
  const ofDifferences = growth * Number.EPSILON;
  return single
    ? { ofProducts: growth * SINGLE_EPSILON, floor: cols * 2 ** -110, ofDifferences, cancellation: 1e-4 }
    : { ofProducts: ofDifferences, floor: 0, ofDifferences, cancellation: 1e-9 };
}
