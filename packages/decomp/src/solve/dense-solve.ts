import type { DenseMatrix, MatrixLike } from '@mx/core';
import {
  axpy,
  gemm,
  heap,
  maxAbs,
  type RowMajor,
  reserve,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { applyQ } from '../householder/reflectors.js';
import { representable, squareMatrix } from '../input.js';
import { factorLu, solveWithLu } from '../lu/factor.js';
import { solveTriangular } from '../primitives/triangular.js';
import { factorQr } from '../qr/factor.js';
import {
  type ConditionOptions,
  checkCondition,
  equilibrate,
  estimateRcond,
  type InverseMap,
  loadEquilibrated,
  scaleRows,
} from './condition.js';
import {
  isTransposed,
  type RightHandSide,
  type SideOptions,
  type Solution,
  withRightHandSide,
} from './right-hand-side.js';

/** Elimination that grows entries near 1 by more than this many times n has lost too many digits. */
const MAX_GROWTH = 64;

function inverseByQr(a: View): InverseMap {
  const r = View.byColumns(a.rows, a.cols).copy(a);
  const q = factorQr(r);
  return (b, transposed) => {
    if (!transposed) applyQ(q, b, true);
    solveTriangular(transposed ? r.t : r, transposed ? 'lower' : 'upper', b);
    if (transposed) applyQ(q, b);
  };
}

/**
 * Factors the equilibrated matrix, by LU or, for the rare matrix on which partial pivoting is unstable, by
 * QR. Refuses a singular one, and returns the map that solves with the original.
 */
function invertibleMap(where: string, a: RowMajor, options?: ConditionOptions): InverseMap {
  const n = a.rows;
  const scaling = equilibrate(a);
  const factors = loadEquilibrated(a, scaling);
  const { permutation } = factorLu(factors);
  const stable = maxAbs(heap.f64, factors.at, n * n) <= MAX_GROWTH * n;
  const inverse: InverseMap = stable
    ? (b, transposed) => solveWithLu(factors, permutation, b, transposed)
    : inverseByQr(loadEquilibrated(a, scaling));
  checkCondition(where, estimateRcond(n, scaling.norm, inverse), options);
  return (b, transposed) => {
    scaleRows(b, transposed ? scaling.colScales : scaling.rowScales);
    inverse(b, transposed);
    scaleRows(b, transposed ? scaling.rowScales : scaling.colScales);
  };
}

/** `solve` for a dense matrix. One step of refinement makes the residual small in every row (Skeel). */
export function denseSolve<B extends RightHandSide>(
  a: MatrixLike,
  b: B,
  options?: SideOptions & ConditionOptions,
): Solution<B> {
  const matrix = squareMatrix('solve', a);
  const n = matrix.rows;
  const transposed = isTransposed('solve', options);
  return withRightHandSide('solve', b, n, transposed, 2 * n * n, (columns) => {
    const inverse = invertibleMap('solve', matrix, options);
    const x = View.byRows(n, columns.cols).copy(columns);
    const correction = View.byRows(n, columns.cols).copy(columns);
    const original = View.of(matrix);
    inverse(x, transposed);
    gemm(-1, transposed ? original.t : original, x, 1, correction);
    inverse(correction, transposed);
    // The residual's terms can overflow where the solution does not.
    if (maxAbs(heap.f64, correction.at, n * x.cols) < Infinity) axpy(n * x.cols, 1, correction.at, x.at);
    return x;
  });
}

/**
 * The inverse of a square matrix. To solve a system, {@link solve} is faster and more accurate.
 *
 * @throws {@link SingularMatrixError} with the estimate, if the matrix is singular to working precision.
 */
export function inverse(a: MatrixLike, options?: ConditionOptions): DenseMatrix {
  const matrix = squareMatrix('inverse', a);
  const n = matrix.rows;
  return withWorkspace(() => {
    reserve('inverse', 3 * n * n);
    const x = View.byRows(n, n).setIdentity();
    invertibleMap('inverse', matrix, options)(x, false);
    const result = x.toStorage();
    representable('inverse', result.data);
    return wrapDense(result);
  });
}
