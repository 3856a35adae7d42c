import type { Compressed } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { bindState, withWorkspace } from '@mx/core/engine';
import type { RightHandSide, Solution } from '../solve/right-hand-side.js';
import {
  checkAnalysis,
  type SparseAnalysis,
  type SparseFactorization,
  type SparseFactorOptions,
} from './analysis.js';
import {
  checkSymmetricSparse,
  type SolveOptions,
  type SparseSystem,
  solveSystem,
  sparseSystem,
  squareSparse,
  type VectorSolve,
} from './sparse-system.js';
import { factorSupernodes, solveSupernodes } from './supernodal-factor.js';
import { findSupernodes, type Supernodes } from './supernodes.js';

interface CholeskySystem extends SparseSystem {
  readonly structure: Supernodes;
  readonly l: Float64Array;
}

/** The `solve` of a {@link sparseCholesky}. */
export function solveSparseCholesky<B extends RightHandSide>(
  system: CholeskySystem,
  b: B,
  options?: SolveOptions,
): Solution<B> {
  return solveSystem(
    'sparseCholesky.solve',
    system,
    (x) => solveSupernodes(system.structure, system.l, x),
    b,
    options,
  );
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
  const l = withWorkspace(() => factorSupernodes(where, matrix, analysis));
  const system = { ...sparseSystem(matrix), structure: analysis, l };
  return { nnz: analysis.nnz, analysis, solve: bindState(solveSparseCholesky, system) };
}
