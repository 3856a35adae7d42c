// Scaling of rows and columns by powers of two, so that a matrix that is merely badly scaled does not seem singular.

import { allocate, heap, TINY, unitScale, type View } from '@mx/core/engine';
import { kernels } from '../primitives/kernels.js';
import { measureLines, scaleLines } from '../primitives/twins.js';

/** R and C bring the largest entry of every row and column of R·A·C near 1. */
export interface Equilibration<Scales = Float64Array> {
  readonly rowScales: Scales;
  readonly colScales: Scales;
  /** The 1-norm of R·A·C. */
  readonly norm: number;
}

/** The scale for a column whose largest entry, after the rows are scaled, is `size`; that may have underflowed. */
export function columnScale(size: number): number {
  return unitScale(Math.max(size, Number.MIN_VALUE));
}

/** Allocates the scales for a square view whose rows follow one another. */
export function findEquilibration({ rows: n, at }: View): Equilibration<number> {
  const rowScales = allocate(3 * n);
  const colScales = rowScales + n;
  const sums = colScales + n;
  const h = heap.f64;
  for (let p = colScales; p < sums + n; p++) h[p] = 0;
  if (n <= TINY) measureLines(n, at, rowScales, colScales, sums);
  else kernels.current.measureLines(n, at, rowScales, colScales, sums);
  let norm = 0;
  for (let j = 0; j < n; j++) {
    h[colScales + j] = columnScale(h[colScales + j]);
    norm = Math.max(norm, h[sums + j] * h[colScales + j]);
  }
  return { rowScales, colScales, norm };
}

/** Overwrites such a view with R·A·C. */
export function equilibrate(a: View, { rowScales, colScales }: Equilibration<number>): View {
  if (a.rows <= TINY) scaleLines(a.rows, a.at, rowScales, colScales);
  else kernels.current.scaleLines(a.rows, a.at, rowScales, colScales);
  return a;
}

/** Multiplies, or divides, each row of a view by its scale. */
export function scaleRows(b: View, scales: number, divide = false): void {
  const h = heap.f64;
  for (let i = 0; i < b.rows; i++) {
    const factor = divide ? 1 / h[scales + i] : h[scales + i];
    for (let j = 0, p = b.offset(i, 0); j < b.cols; j++, p += b.colStep) h[p] *= factor;
  }
}
