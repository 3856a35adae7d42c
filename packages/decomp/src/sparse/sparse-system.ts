// What the sparse factorizations share: checks of the matrix, scaling, and solving with refinement.

import { type Compressed, transposeCompressed } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { checkFiniteSparse, heap, maxAbs, unitScale, type View } from '@mx/core/engine';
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
  const rowScales = new Float64Array(n);
  const largest = new Float64Array(n);
  const sums = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const scale = unitScale(maxAbs(values, rowPointers[i], rowPointers[i + 1] - rowPointers[i]));
    rowScales[i] = scale;
    for (let p = rowPointers[i], end = rowPointers[i + 1]; p < end; p++) {
      const j = colIndices[p];
      const size = scale * Math.abs(values[p]);
      if (size > largest[j]) largest[j] = size;
      sums[j] += size;
    }
  }
  const colScales = new Float64Array(n);
  let norm = 0;
  for (let j = 0; j < n; j++) {
    colScales[j] = columnScale(largest[j]);
    norm = Math.max(norm, sums[j] * colScales[j]);
  }
  return { rowScales, colScales, norm };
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
  const residual = new Float64Array(rows);
  let error = 0;
  for (let i = 0; i < rows; i++) {
    let rest = b[i];
    let size = Math.abs(rest);
    for (let p = rowPointers[i], end = rowPointers[i + 1]; p < end; p++) {
      const term = values[p] * x[colIndices[p]];
      rest -= term;
      size += Math.abs(term);
    }
    residual[i] = rest;
    if (rest !== 0) error = Math.max(error, Math.abs(rest) / size);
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

export type SolveOptions = SideOptions & ConditionOptions;

/** What a factorization keeps of its matrix. It is plain data, so that it can be sent to another thread. */
export interface SparseSystem {
  readonly a: Compressed;
  readonly equilibration?: Equilibration;
  /** The reciprocal condition number, which is estimated at the first solve. */
  rcond?: number;
}

export function sparseSystem({ rows, cols, rowPointers, colIndices, values }: Compressed): SparseSystem {
  // The caller may go on to change the matrix's values.
  return { a: { rows, cols, rowPointers, colIndices, values: values.slice() } };
}

/** Checks the system's condition, and then solves with its factors and refines the solution. */
export function solveSystem<B extends RightHandSide>(
  where: string,
  system: SparseSystem,
  solve: VectorSolve,
  b: B,
  options?: SolveOptions,
): Solution<B> {
  const { a } = system;
  const transposed = isTransposed(where, options);
  return withRightHandSide(where, b, a.rows, transposed, a.rows, (columns) => {
    // The estimate solves for one contiguous column at a time.
    system.rcond ??= equilibratedRcond(system.equilibration ?? equilibrateSparse(a), (x, flip) =>
      solve(heap.f64.subarray(x.at, x.at + x.rows), flip),
    );
    checkCondition(where, system.rcond, options);
    const matrix = transposed ? transposeCompressed(a) : a;
    return changeColumns(columns, (column) => refinedSolve(matrix, column, (x) => solve(x, transposed)));
  });
}
