import { heap, type View } from '@mx/core/engine';
import { scaleColumn, scaleColumns } from './columns.js';

/** Makes each column's entry of largest magnitude positive, and flips the same column of `partner` with it. */
export function fixSigns(a: View, partner?: View): void {
  const h = heap.f64;
  if (a.colStep === 1 && a.rows > LONG_COLUMN) {
    fixSignsByRows(a, partner);
    return;
  }
  for (let j = 0; j < a.cols; j++) {
    let largest = 0;
    for (let r = 0, p = a.offset(0, j); r < a.rows; r++, p += a.rowStep)
      if (Math.abs(h[p]) > Math.abs(largest)) largest = h[p];
    if (largest >= 0) continue;
    scaleColumn(a, j, -1);
    if (partner && j < partner.cols) scaleColumn(partner, j, -1);
  }
}

/** Walking down a longer column of a view with contiguous rows would miss the cache at every step. */
const LONG_COLUMN = 256;

/** The first entry of largest magnitude in each column of a view with contiguous rows. */
export function largestEntries(a: View): Float64Array {
  const h = heap.f64;
  const largest = new Float64Array(a.cols);
  for (let r = 0; r < a.rows; r++)
    for (let j = 0, p = a.offset(r, 0); j < largest.length; j++, p++)
      if (Math.abs(h[p]) > Math.abs(largest[j])) largest[j] = h[p];
  return largest;
}

/** The factors that make the given entries positive. */
export function signsOf(entries: Float64Array): Float64Array {
  return entries.map((value) => (value < 0 ? -1 : 1));
}

function fixSignsByRows(a: View, partner?: View): void {
  const signs = signsOf(largestEntries(a));
  scaleColumns(a, signs);
  if (partner) scaleColumns(partner.block(0, 0, partner.rows, Math.min(partner.cols, a.cols)), signs);
}
