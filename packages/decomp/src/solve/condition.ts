// Whether a system is singular at working precision, judged after equilibration so that mere bad scaling
// does not count against it.

import { SingularMatrixError } from '@mx/core';
import {
  checkNonNegative,
  heap,
  newStorage,
  type RowMajor,
  unitScale,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { EPSILON } from '../input.js';

export interface ConditionOptions {
  /**
   * A matrix whose equilibrated reciprocal condition number is estimated below this is refused as singular.
   * Default 2⁻⁵². With 0, only an exactly singular matrix is refused.
   */
  readonly minRcond?: number;
}

/** Powers of two that bring the largest entry of every row and column of R·A·C near 1. */
export interface Equilibration {
  readonly rowScales: Float64Array;
  readonly colScales: Float64Array;
  /** The 1-norm of R·A·C. */
  readonly norm: number;
}

/** The scale for a column whose largest entry, after the rows are scaled, is `size`; that may have underflowed. */
export function columnScale(size: number): number {
  return unitScale(Math.max(size, Number.MIN_VALUE));
}

export function equilibrate({ rows: n, data }: RowMajor): Equilibration {
  const rowScales = newStorage('equilibrate', 1, n).data;
  const colScales = newStorage('equilibrate', 1, n).data;
  const sums = newStorage('equilibrate', 1, n).data;
  for (let i = 0; i < n; i++) {
    let largest = 0;
    for (let p = i * n; p < (i + 1) * n; p++) if (Math.abs(data[p]) > largest) largest = Math.abs(data[p]);
    const scale = unitScale(largest);
    rowScales[i] = scale;
    for (let j = 0; j < n; j++) {
      const size = scale * Math.abs(data[i * n + j]);
      if (size > colScales[j]) colScales[j] = size;
      sums[j] += size;
    }
  }
  let norm = 0;
  for (let j = 0; j < n; j++) {
    colScales[j] = columnScale(colScales[j]);
    norm = Math.max(norm, sums[j] * colScales[j]);
  }
  return { rowScales, colScales, norm };
}

/** Allocates R·A·C, with contiguous rows. */
export function loadEquilibrated({ rows: n, data }: RowMajor, { rowScales, colScales }: Equilibration): View {
  const view = View.byRows(n, n);
  const h = heap.f64;
  // Column scales are never small, so applying them first cannot underflow.
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) h[view.at + i * n + j] = data[i * n + j] * colScales[j] * rowScales[i];
  return view;
}

/** Multiplies, or divides, each row of a view by its scale. */
export function scaleRows(b: View, scales: Float64Array, divide = false): void {
  const h = heap.f64;
  for (let i = 0; i < b.rows; i++) {
    const factor = divide ? 1 / scales[i] : scales[i];
    for (let j = 0, p = b.offset(i, 0); j < b.cols; j++, p += b.colStep) h[p] *= factor;
  }
}

/** Overwrites the columns of `b` with A⁻¹·b, or with A⁻ᵀ·b. */
export type InverseMap = (b: View, transposed: boolean) => void;

const ESTIMATOR_STEPS = 5;

/**
 * 1 / (‖A‖₁·‖A⁻¹‖₁), with the second norm estimated from a few solves: Hager's ascent over the unit vectors,
 * then Higham's alternating vector, which catches the matrices that mislead the ascent.
 */
export function estimateRcond(n: number, norm: number, solve: InverseMap): number {
  if (n === 0) return 1;
  return withWorkspace(() => {
    const x = View.byRows(n, 1);
    const h = heap.f64;
    const solvedLength = (): number => {
      solve(x, false);
      let sum = 0;
      for (let i = 0; i < n; i++) sum += Math.abs(h[x.at + i]);
      return sum;
    };
    x.fill(1 / n);
    let estimate = solvedLength();
    for (let step = 0, last = -1; step < ESTIMATOR_STEPS && estimate < Infinity; step++) {
      for (let i = 0; i < n; i++) h[x.at + i] = h[x.at + i] < 0 ? -1 : 1;
      solve(x, true);
      let steepest = 0;
      for (let i = 1; i < n; i++) if (Math.abs(h[x.at + i]) > Math.abs(h[x.at + steepest])) steepest = i;
      if (steepest === last) break;
      last = steepest;
      h[x.fill(0).at + steepest] = 1;
      const length = solvedLength();
      if (length <= estimate) break;
      estimate = length;
    }
    for (let i = 0; i < n; i++) h[x.at + i] = (i & 1 ? -1 : 1) * (1 + i / Math.max(1, n - 1));
    const rcond = 1 / (norm * Math.max(estimate, solvedLength() / (1.5 * n)));
    // A zero pivot shows as NaN or Infinity.
    return rcond < Infinity ? rcond : 0;
  });
}

/** The estimate for R·A·C, from solves with A itself. */
export function equilibratedRcond({ rowScales, colScales, norm }: Equilibration, solve: InverseMap): number {
  return estimateRcond(rowScales.length, norm, (x, transposed) => {
    scaleRows(x, transposed ? colScales : rowScales, true);
    solve(x, transposed);
    scaleRows(x, transposed ? rowScales : colScales, true);
  });
}

export function checkCondition(
  where: string,
  rcond: number,
  { minRcond = EPSILON }: ConditionOptions = {},
): void {
  checkNonNegative(where, 'minRcond', minRcond);
  if (rcond > 0 && rcond >= minRcond) return;
  const how =
    rcond === 0
      ? 'singular'
      : `singular to working precision (reciprocal condition ${rcond.toExponential(1)}, below minRcond ${minRcond.toExponential(1)})`;
  throw new SingularMatrixError(`${where}: the matrix is ${how}; lstsq and pinv handle such matrices`, {
    rcond,
  });
}
