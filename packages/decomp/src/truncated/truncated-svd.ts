import type {
  DenseMatrix,
  Factorization,
  Factorizer,
  IterationReport,
  MatrixLike,
  RowBlocks,
} from '@mx/core';
import { withWorkspace, wrapDense } from '@mx/core/engine';
import { scaleColumns } from '../primitives/columns.js';
import { projectRows } from './centring.js';
import { singularTriplets, type TruncatedSvdOptions } from './singular-triplets.js';

export interface TruncatedSvdResult extends Factorization, IterationReport {
  /** m×k orthonormal columns, each with its largest entry positive. */
  readonly u: DenseMatrix;
  /** Falling. */
  readonly s: Float64Array;
  /** n×k orthonormal columns. */
  readonly v: DenseMatrix;
  /** U·Σ. */
  readonly dataClasses: DenseMatrix;
  /** Vᵀ. */
  readonly classFeatures: DenseMatrix;
  /** The columns' means, if they were subtracted. */
  readonly mean?: Float64Array;
  /** The coordinates of new rows, comparable with `dataClasses`. */
  transform(rows: MatrixLike | RowBlocks): DenseMatrix;
}

/** The k largest singular values and their vectors, of dense data, sparse data or data in blocks. */
export function truncatedSvd(
  a: MatrixLike | RowBlocks,
  k: number,
  options: TruncatedSvdOptions = {},
): TruncatedSvdResult {
  return withWorkspace(() => {
    const { u, s, v, mean, iterations, converged } = singularTriplets(a, k, options);
    const [left, right] = [u.toStorage(), v.toStorage()];
    scaleColumns(u, s);
    return {
      u: wrapDense(left),
      s,
      v: wrapDense(right),
      dataClasses: wrapDense(u.toStorage()),
      classFeatures: wrapDense(v.t.toStorage()),
      ...(mean && { mean }),
      iterations,
      converged,
      transform: (rows) => projectRows('transform', rows, mean, right),
    };
  });
}

/** The truncated SVD as a `Factorizer`. */
export function svdFactorizer(options?: TruncatedSvdOptions): Factorizer {
  return { factorize: (a, k) => truncatedSvd(a, k, options) };
}
