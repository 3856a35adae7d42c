// Whether a system is singular at working precision, judged after equilibration so that mere bad scaling
// does not count against it.

import { SingularMatrixError } from '@mx/core';
import { allocate, checkNonNegative, heap, loadFloats, maxAbs, View, withWorkspace } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { type Equilibration, scaleRows } from './equilibration.js';

export interface ConditionOptions {
  /**
   * A matrix whose equilibrated reciprocal condition number is estimated below this is refused as singular.
   * Default 2⁻⁵². With 0, only an exactly singular matrix is refused.
   */
  readonly minRcond?: number;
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
  const [ofRows, ofCols] = [loadFloats(rowScales), loadFloats(colScales)];
  return estimateRcond(rowScales.length, norm, (x, transposed) => {
    scaleRows(x, transposed ? ofCols : ofRows, true);
    solve(x, transposed);
    scaleRows(x, transposed ? ofRows : ofCols, true);
  });
}

/** Up to this order the bound below is usually good enough to spare the estimate; beyond, it is far too low. */
const MAX_BOUNDED_ORDER = 48;

/**
 * A lower bound on the reciprocal condition number from LU factors with contiguous rows, for the cost of one
 * solve: no entry of a triangle's inverse exceeds the one found with all signs set against cancellation (Higham).
 */
export function boundRcond({ rows: n, at }: View, norm: number): number {
  if (n > MAX_BOUNDED_ORDER) return 0;
  const y = allocate(n);
  const h = heap.f64;
  for (let j = 0; j < n; j++) {
    let sum = 1;
    for (let i = 0; i < j; i++) sum += Math.abs(h[at + i * n + j]) * h[y + i];
    h[y + j] = sum / Math.abs(h[at + j * n + j]);
  }
  for (let j = n - 2; j >= 0; j--)
    for (let i = j + 1; i < n; i++) h[y + j] += Math.abs(h[at + i * n + j]) * h[y + i];
  return 1 / (norm * maxAbs(h, y, n)) || 0;
}

/** The least reciprocal condition number that the options accept. */
export function leastRcond(where: string, options?: ConditionOptions): number {
  const minRcond = options?.minRcond ?? EPSILON;
  checkNonNegative(where, 'minRcond', minRcond);
  return minRcond;
}

export function checkCondition(where: string, rcond: number, options?: ConditionOptions): void {
  const minRcond = leastRcond(where, options);
  if (rcond > 0 && rcond >= minRcond) return;
  const how =
    rcond === 0
      ? 'singular'
      : `singular to working precision (reciprocal condition ${rcond.toExponential(1)}, below minRcond ${minRcond.toExponential(1)})`;
  throw new SingularMatrixError(`${where}: the matrix is ${how}; lstsq and pinv handle such matrices`, {
    rcond,
  });
}
