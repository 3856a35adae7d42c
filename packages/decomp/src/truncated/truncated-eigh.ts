import {
  type DenseMatrix,
  type IterationOptions,
  type IterationReport,
  type LinearOperator,
  type MatrixLike,
  type MxError,
  Random,
} from '@mx/core';
import {
  checkChoice,
  checkInteger,
  gemm,
  iterationSettings,
  reserve,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { CsrMatrix } from '@mx/sparse';
import { type Compressed, isSparse, linearCombination } from '@mx/sparse/engine';
import { symmetricEigen } from '../eigh/symmetric-eigen.js';
import { EPSILON, representable } from '../input.js';
import { checkSymmetricOperator, isOperator, loadOperator } from '../krylov/operator.js';
import { scaleView } from '../primitives/columns.js';
import { fixSigns } from '../primitives/signs.js';
import { choleskySolve } from '../sparse/sparse-cholesky.js';
import { changeColumns, checkSymmetricSparse, type VectorSolve } from '../sparse/sparse-system.js';
import { findSupernodes } from '../sparse/supernodes.js';
import { basisColumns, type LanczosProblem, largestEigenpairs } from './lanczos.js';

export interface TruncatedEighOptions extends IterationOptions {
  /** Which end of the spectrum, counting signs. Default `'largest'`. */
  readonly which?: 'largest' | 'smallest';
  /** Restarts of Lanczos. Default 1000. */
  readonly maxIterations?: number;
  /** The aim for ‖A·x − λ·x‖/|λ|; a residual at the rounding level of A always does. Default 1e-13. */
  readonly tolerance?: number;
  readonly seed?: number;
}

export interface TruncatedEighResult extends IterationReport {
  /** Rising, as in {@link eigh}. */
  readonly values: Float64Array;
  /** n×k orthonormal columns, each with its largest entry positive. */
  readonly vectors: DenseMatrix;
}

const BLOCK_SIZE = 4;
/** Restarts after which a sparse matrix is factored, since its wanted eigenvalues are evidently crowded. */
const PATIENCE = 30;

/**
 * Solves with σ·I − S for a σ just above the spectrum of S, whose inverse has the same leading eigenvectors but
 * far wider gaps. Undefined if the factor would not fit.
 *
 * @param estimates - Falling lower bounds on the largest eigenvalues.
 */
function shiftedInverse(where: string, s: Compressed, estimates: Float64Array): VectorSolve | undefined {
  const identity = CsrMatrix.identity(s.rows);
  const structure = findSupernodes(s);
  const [top] = estimates;
  const first =
    Math.max(top - estimates[estimates.length - 1], Math.abs(top) * (top < 0 ? 1 : 1e-6), EPSILON) / 16;
  for (let margin = first; margin < Infinity; margin *= 4) {
    try {
      return choleskySolve(where, linearCombination(top + 17 * margin, identity, -1, s), structure);
    } catch (error) {
      const { code } = error as MxError;
      if (code === 'LIMIT') break;
      if (code !== 'NOT_POSITIVE_DEFINITE') throw error;
    }
  }
  return undefined;
}

/** The k largest or smallest eigenpairs of a symmetric matrix or operator, by restarted block Lanczos. */
export function truncatedEigh(
  a: LinearOperator | MatrixLike,
  k: number,
  options: TruncatedEighOptions = {},
): TruncatedEighResult {
  const where = 'truncatedEigh';
  const { which = 'largest', seed = 0 } = options;
  checkChoice(where, 'which', which, ['largest', 'smallest']);
  const settings = iterationSettings(where, options, { maxIterations: 1000, tolerance: 1e-13 });
  checkSymmetricOperator(where, a);
  return withWorkspace(() => {
    const { operand, factor } = loadOperator(where, a);
    const n = operand.rows;
    checkInteger(where, 'k', k, 1, n);
    const columns = basisColumns(n, k, BLOCK_SIZE);
    reserve(where, n * (columns + 3 * k));
    const q = View.byColumns(n, columns);
    const sign = which === 'largest' ? 1 : -1;
    const direct = (x: View, y: View): void => {
      operand.times(x, y);
      scaleView(y, sign);
    };
    const sparse = !isOperator(a) && isSparse(a) && settings.maxIterations > PATIENCE ? a.toCsr() : undefined;
    let problem: LanczosProblem = {
      apply: direct,
      blockSize: BLOCK_SIZE,
      settings: sparse ? { ...settings, maxIterations: PATIENCE } : settings,
      random: new Random(seed),
      iterations: 0,
    };
    let pairs = largestEigenpairs(problem, q, 0, k);
    if (sparse && !pairs.converged) {
      const solve = shiftedInverse(
        where,
        checkSymmetricSparse(where, CsrMatrix.from(sparse).scale(sign * factor)),
        pairs.values,
      );
      const inverted = (x: View, y: View): void => {
        changeColumns(y.copy(x), (column) => solve?.(column, false) ?? column);
      };
      problem = { ...problem, settings, apply: solve ? inverted : direct };
      pairs = largestEigenpairs(problem, q, 0, k);
    }

    // Whichever operator found the subspace, the pairs are those of A within it.
    const basis = View.byRows(n, k).copy(q);
    const image = View.byRows(n, k);
    const projected = View.byColumns(k, k);
    operand.times(basis, image);
    gemm(1, basis.t, image, 0, projected);
    const values = symmetricEigen(projected, true).map((value) => value / factor);
    gemm(1, basis, projected, 0, image);
    fixSigns(image);
    return {
      values: representable(where, values),
      vectors: wrapDense(image.toStorage()),
      iterations: problem.iterations,
      converged: pairs.converged,
    };
  });
}
