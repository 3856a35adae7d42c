// Whether LU factors are good enough to solve with. Partial pivoting keeps the error small next to the matrix's
// largest entry, which says nothing about its small rows, and on rare matrices it fails even at that.

import { maxAbs, type RowMajor } from '@mx/core/engine';
import type { Equilibration } from '../solve/equilibration.js';

/** Elimination that grows entries near 1 by more than this many times n has lost too many digits. */
export const MAX_GROWTH = 64;
/** Rows that differ by up to this factor are pivoted about as well as equal ones. */
const EVEN_ROWS = 4;
/** Between rows that differ by more, multipliers can underflow. */
const MAX_SPREAD = 1e280;

function spreadOf(scales: Float64Array): number {
  let least = Infinity;
  for (const scale of scales) least = Math.min(least, scale);
  return maxAbs(scales) / least;
}

/** A quick test that settles most matrices. `growth` is the largest entry of U over that of A. */
export function isPlainlyStable({ rowScales }: Equilibration, growth: number): boolean {
  return spreadOf(rowScales) <= EVEN_ROWS && growth <= MAX_GROWTH * rowScales.length;
}

/** Whether every term lᵢₖ·uₖⱼ is of moderate size once the matrix is equilibrated. */
export function isStable(
  l: RowMajor,
  u: RowMajor,
  permutation: Int32Array,
  { rowScales, colScales }: Equilibration,
): boolean {
  const n = l.rows;
  if (!(spreadOf(rowScales) <= MAX_SPREAD)) return false;
  const sizes = new Float64Array(n);
  for (let k = 0; k < n; k++)
    for (let j = k; j < n; j++) sizes[k] = Math.max(sizes[k], Math.abs(u.data[k * n + j]) * colScales[j]);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k <= i; k++)
      if (!(rowScales[permutation[i]] * (Math.abs(l.data[i * n + k]) * sizes[k]) <= MAX_GROWTH * n))
        return false;
  }
  return true;
}
