// What the sparse factorizations share: checks of the matrix, scaling, and solving with refinement.

import { type Compressed, transposeCompressed } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { checkFiniteSparse, maxAbs, unitScale, type View } from '@mx/core/engine';
import { asCompressed, linearCombination, mapValues } from '@mx/sparse/engine';
import { checkSquare, EPSILON, notSymmetric, roundingAsymmetry } from '../input.js';
import { type ConditionOptions, checkCondition, equilibratedRcond } from '../solve/condition.js';
import { columnScale, type Equilibration } from '../solve/equilibration.js';
import {
  isTransposed,
  type RightHandSide,
  type SideOptions,
  type Solution,
  withRightHandSide,
} from '../solve/right-hand-side.js';

export function squareSparse(where: string, a: MatrixLike): Compressed {
  const matrix = asCompressed(where, a);
  checkSquare(where, matrix);
  checkFiniteSparse(where, matrix);
  return matrix;
}

/** Refuses a matrix that is not symmetric up to rounding. Returns it with a symmetric pattern. */
export function checkSymmetricSparse(where: string, a: Compressed): Compressed {
  const t = transposeCompressed(a);
  if (
    t.colIndices.every((j, p) => j === a.colIndices[p] && t.values[p] === a.values[p]) &&
    t.rowPointers.every((start, i) => start === a.rowPointers[i])
  )
    return a;
  // A sparse row sums few terms, whatever the order of the matrix.
  const limit = roundingAsymmetry(Math.min(a.rows, 1000), maxAbs(a.values));
  mapValues(linearCombination(1, a, -1, t), (difference, i, j) => {
    if (Math.abs(difference) > limit)
      throw notSymmetric(where, Math.max(i, j), Math.min(i, j), Math.abs(difference));
    return 0;
  });
  return linearCombination(0.5, a, 0.5, t);
}

export function equilibrateSparse({ rows: n, rowPointers, colIndices, values }: Compressed): Equilibration {
  const rowScales = new Float64Array(n).map((_, i) =>
    unitScale(maxAbs(values, rowPointers[i], rowPointers[i + 1] - rowPointers[i])),
  );
  const largest = new Float64Array(n);
  const sums = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      const size = rowScales[i] * Math.abs(values[p]);
      largest[colIndices[p]] = Math.max(largest[colIndices[p]], size);
      sums[colIndices[p]] += size;
    }
  }
  const colScales = largest.map(columnScale);
  return { rowScales, colScales, norm: maxAbs(sums.map((sum, j) => sum * colScales[j])) };
}

/** Overwrites a vector with A⁻¹·x, or with A⁻ᵀ·x. */
export type VectorSolve = (x: Float64Array, transposed: boolean) => void;

/** Passes each column of a view through `change`. */
export function changeColumns(b: View, change: (column: Float64Array) => Float64Array): View {
  for (let j = 0; j < b.cols; j++) {
    const column = b.block(0, j, b.rows, 1);
    column.load(change(column.toFloats()));
  }
  return b;
}

const MAX_REFINEMENTS = 8;

/** b − A·x, and the largest share that it is of any row's terms: the componentwise backward error. */
function residualOf(
  { rows, rowPointers, colIndices, values }: Compressed,
  x: Float64Array,
  b: Float64Array,
): [residual: Float64Array, error: number] {
  const residual = b.slice();
  let error = 0;
  for (let i = 0; i < rows; i++) {
    let size = Math.abs(b[i]);
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      residual[i] -= values[p] * x[colIndices[p]];
      size += Math.abs(values[p] * x[colIndices[p]]);
    }
    if (residual[i] !== 0) error = Math.max(error, Math.abs(residual[i]) / size);
  }
  return [residual, error];
}

/** Solves, and refines for as long as that halves the backward error. */
function refinedSolve(a: Compressed, b: Float64Array, solve: (x: Float64Array) => void): Float64Array {
  const x = b.slice();
  solve(x);
  for (let step = 0, previous = Infinity; step < MAX_REFINEMENTS; step++) {
    const [correction, error] = residualOf(a, x, b);
    if (!(error > 2 * EPSILON && error < previous / 2)) break;
    previous = error;
    solve(correction);
    for (let i = 0; i < x.length; i++) x[i] += correction[i];
  }
  return x;
}

export interface SparseSolver {
  /**
   * Solves with A, and refines the solution.
   *
   * @throws {@link SingularMatrixError} if A is singular to working precision.
   */
  solve<B extends RightHandSide>(b: B, options?: SideOptions & ConditionOptions): Solution<B>;
}

/** The `solve` of a factorization of `given`. The condition is estimated at the first call. */
export function sparseSolver(where: string, given: Compressed, solve: VectorSolve): SparseSolver['solve'] {
  // The caller may go on to change the matrix's values.
  const a = { ...given, values: given.values.slice() };
  let rcond: number | undefined;
  return (b, options) => {
    const transposed = isTransposed(where, options);
    return withRightHandSide(where, b, a.rows, transposed, a.rows, (columns) => {
      rcond ??= equilibratedRcond(equilibrateSparse(a), (x, flip) =>
        changeColumns(x, (column) => {
          solve(column, flip);
          return column;
        }),
      );
      checkCondition(where, rcond, options);
      const matrix = transposed ? transposeCompressed(a) : a;
      return changeColumns(columns, (column) => refinedSolve(matrix, column, (x) => solve(x, transposed)));
    });
  };
}
