import type { MatrixLike } from '@mx/core';
import { shapeError, withWorkspace } from '@mx/core/engine';
import type { Compressed } from '@mx/sparse/engine';
import {
  checkSymmetricSparse,
  type SparseSolver,
  sparseSolver,
  squareSparse,
  type VectorSolve,
} from './sparse-system.js';
import { factorSupernodes, solveSupernodes } from './supernodal-factor.js';
import { findSupernodes, type Supernodes } from './supernodes.js';

/** The part of a sparse factorization that depends only on the pattern. */
export interface SparseAnalysis<Kind extends string> {
  readonly kind: Kind;
  /** The fill-reducing order of the columns. */
  readonly order: Int32Array;
}

export interface SparseFactorOptions<Kind extends string> {
  /** The `analysis` of an earlier factorization of a matrix with the same pattern, which saves redoing it. */
  readonly analysis?: SparseAnalysis<Kind>;
}

export interface SparseFactorization<Kind extends string> extends SparseSolver {
  /** Entries in the factors, diagonals included. */
  readonly nnz: number;
  readonly analysis: SparseAnalysis<Kind>;
}

export function checkAnalysis(
  where: string,
  a: Compressed,
  kind: string,
  analysis?: SparseAnalysis<string>,
): void {
  if (!analysis) return;
  if (analysis.kind !== kind) throw new RangeError(`${where}: the analysis must come from ${where}`);
  if (analysis.order.length !== a.rows)
    throw shapeError(`${where}: the analysis is for order ${analysis.order.length}, not ${a.rows}`, a);
}

/** Factors a checked matrix with a symmetric pattern, and returns the plain solve. */
export function choleskySolve(where: string, a: Compressed, structure: Supernodes): VectorSolve {
  const l = withWorkspace(() => factorSupernodes(where, a, structure));
  return (x) => solveSupernodes(structure, l, x);
}

/**
 * The supernodal Cholesky factorization of a sparse symmetric positive definite matrix, given with both its
 * triangles, in approximate minimum degree order.
 *
 * @throws {@link NotSymmetricError} if mirror entries differ by more than rounding.
 * @throws {@link NotPositiveDefiniteError} with the row whose pivot is not positive.
 */
export function sparseCholesky(
  a: MatrixLike,
  options: SparseFactorOptions<'cholesky'> = {},
): SparseFactorization<'cholesky'> {
  const where = 'sparseCholesky';
  const matrix = checkSymmetricSparse(where, squareSparse(where, a));
  checkAnalysis(where, matrix, 'cholesky', options.analysis);
  const analysis = (options.analysis ?? {
    kind: 'cholesky',
    ...findSupernodes(matrix),
  }) as SparseAnalysis<'cholesky'> & Supernodes;
  return {
    nnz: analysis.nnz,
    analysis,
    solve: sparseSolver(`${where}.solve`, matrix, choleskySolve(where, matrix, analysis)),
  };
}
