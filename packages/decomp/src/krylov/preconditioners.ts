// Operators that approximate a matrix's inverse, for the `preconditioner` option of the Krylov solvers.

import type { Compressed } from '@mx/compute/engine';
import { type LinearOperator, type MatrixLike, type MxError, Random, SingularMatrixError } from '@mx/core';
import { asVector, bindState, checkFiniteSparse, euclideanNorm, maxAbs } from '@mx/core/engine';
import { asCompressed, wrapCsr } from '@mx/sparse/engine';
import { notPositiveDefinite } from '../cholesky/factor.js';
import { checkSquare } from '../input.js';
import { checkSymmetricSparse, squareSparse } from '../sparse/sparse-system.js';
import { gmres } from './gmres.js';
import { incompleteInverse } from './incomplete-factors.js';
import { rowsForDiagonal } from './matching.js';

/** Divides each entry by its divisor, or by 1 where that is zero. */
export function divideEntries(
  { where, divisors }: { where: string; divisors: Float64Array },
  x: ArrayLike<number>,
): Float64Array {
  return asVector(where, x, divisors.length).map((value, i) => value / (divisors[i] || 1));
}

function diagonalInverse(where: string, divisors: Float64Array): LinearOperator {
  const matvec = bindState(divideEntries, { where, divisors });
  return { rows: divisors.length, cols: divisors.length, matvec, transposeMatvec: matvec };
}

/**
 * Divides by the diagonal. With `leastSquares`, for {@link lsqr}, it divides by the columns' lengths instead.
 * A zero is taken as 1, or as its row's length if that is far from 1.
 */
export function jacobiPreconditioner(
  a: MatrixLike,
  { leastSquares = false }: { readonly leastSquares?: boolean } = {},
): LinearOperator {
  const where = 'jacobiPreconditioner';
  const matrix = wrapCsr(asCompressed(where, a));
  checkFiniteSparse(where, matrix);
  if (!leastSquares) checkSquare(where, matrix);
  const divisors = leastSquares ? matrix.colNorms() : matrix.diagonal();
  if (!leastSquares && divisors.includes(0)) {
    for (const [i, length] of matrix.rowNorms().entries())
      if (divisors[i] === 0 && (length < 0.1 || length > 10)) divisors[i] = length;
  }
  return diagonalInverse(where, divisors);
}

/** What to try in turn when plain elimination is unusable. Doing nothing is better than unstable factors. */
function* remedies(a: Compressed, sizes: Float64Array): Generator<LinearOperator | undefined> {
  const order = rowsForDiagonal(a, sizes);
  const reordered = order.some((row, i) => row !== i);
  for (const shift of [0, 0.01, 0.1, 0.5, 2]) {
    if (reordered) yield incompleteInverse(a, sizes, shift, false, order);
    if (shift > 0) yield incompleteInverse(a, sizes, shift, false);
  }
  yield diagonalInverse('incompleteLu', new Float64Array(a.rows).fill(1));
}

const TRIAL = { maxIterations: 100, tolerance: 1e-10 };
/** A candidate that solves the trial system within this many iterations ends the search. */
const QUICK = 30;

/**
 * Incomplete LU with no fill, ILU(0), for {@link gmres}. Zeros or small entries on the diagonal can make the factors
 * useless. Then reordered rows, shifted diagonals and no preconditioning at all are each tried on a short solve,
 * and the best is returned.
 */
export function incompleteLu(a: MatrixLike): LinearOperator {
  const matrix = wrapCsr(squareSparse('incompleteLu', a));
  const { rows: n, rowPointers, values } = matrix;
  const sizes = new Float64Array(n).map((_, i) =>
    maxAbs(values, rowPointers[i], rowPointers[i + 1] - rowPointers[i]),
  );
  if (sizes.includes(0))
    throw new SingularMatrixError(`incompleteLu: row ${sizes.indexOf(0)} is empty`, { rcond: 0 });
  const random = new Random(0);
  const b = sizes.map((size) => size * (random.next() - 0.5));
  /** The error of A·M⁻¹·b as b, with each row at its own scale. Stable factors give about 1 or less. */
  const errorOf = (inverse: LinearOperator): number =>
    euclideanNorm(matrix.matvec(inverse.matvec(b)).map((y, i) => (y - b[i]) / sizes[i])) /
    (euclideanNorm(b.map((y, i) => y / sizes[i])) || 1);
  const plain = incompleteInverse(matrix, sizes, 0, false);
  if (plain && errorOf(plain) <= 2) return plain;

  /** The iterations that the trial takes, or would take at the rate that it shows. */
  const costOf = (preconditioner: LinearOperator): number => {
    try {
      const { iterations, converged, residual } = gmres(matrix, b, { ...TRIAL, preconditioner });
      const gain = Math.max(Math.log(euclideanNorm(b) / residual), 1e-9);
      return converged ? iterations : (TRIAL.maxIterations * -Math.log(TRIAL.tolerance)) / gain;
    } catch (error) {
      if ((error as MxError).code === 'NON_FINITE') return Infinity;
      throw error;
    }
  };
  let [best, least] = [plain, plain ? costOf(plain) : Infinity];
  for (const candidate of least <= QUICK ? [] : remedies(matrix, sizes)) {
    const cost = candidate ? costOf(candidate) : Infinity;
    if (cost < least || least === Infinity) [best, least] = [candidate, cost];
    if (least <= QUICK) break;
  }
  return best as LinearOperator;
}

/**
 * Incomplete Cholesky with no fill, IC(0), for {@link conjugateGradient}. On a breakdown, the diagonal is shifted
 * and the factorization tried again (Manteuffel).
 */
export function incompleteCholesky(a: MatrixLike): LinearOperator {
  const where = 'incompleteCholesky';
  const matrix = wrapCsr(checkSymmetricSparse(where, squareSparse(where, a)));
  const sizes = matrix.diagonal();
  const bad = sizes.findIndex((size) => size <= 0);
  if (bad >= 0) throw notPositiveDefinite(where, bad, sizes[bad]);
  for (let shift = 0; shift <= 4 * matrix.rows; shift = Math.max(1e-3, 4 * shift)) {
    const inverse = incompleteInverse(matrix, sizes, shift, true);
    if (inverse) return inverse;
  }
  throw new SingularMatrixError(`${where}: no shift of the diagonal gives usable pivots`, { rcond: 0 });
}
