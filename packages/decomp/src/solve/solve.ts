import { isSparse } from '@mx/compute/engine';
import type { MatrixLike, MxError, SparseMatrix } from '@mx/core';
import { wrapCsr } from '@mx/sparse/engine';
import { sparseCholesky } from '../sparse/sparse-cholesky.js';
import { sparseLu } from '../sparse/sparse-lu.js';
import { type SparseSolver, squareSparse } from '../sparse/sparse-system.js';
import type { ConditionOptions } from './condition.js';
import { denseSolve } from './dense-solve.js';
import type { RightHandSide, SideOptions, Solution } from './right-hand-side.js';

export interface SolveOptions extends SideOptions, ConditionOptions {}

function factorSparse(a: SparseMatrix): SparseSolver {
  const matrix = wrapCsr(squareSparse('solve', a));
  if (!matrix.diagonal().every((value) => value > 0) || !matrix.isSymmetric()) return sparseLu(matrix);
  try {
    return sparseCholesky(matrix);
  } catch (error) {
    if ((error as MxError).code !== 'NOT_POSITIVE_DEFINITE') throw error;
    return sparseLu(matrix);
  }
}

/**
 * Solves A·X = B, or X·A = B, for a square A. A matrix that is merely badly scaled solves.
 * A sparse A stays sparse: it goes to Cholesky if it is positive definite, and otherwise to LU.
 *
 * @throws {@link SingularMatrixError} with the estimate, if A is singular to working precision.
 */
export function solve<B extends RightHandSide>(a: MatrixLike, b: B, options?: SolveOptions): Solution<B> {
  return isSparse(a) ? factorSparse(a).solve(b, options) : denseSolve(a, b, options);
}
