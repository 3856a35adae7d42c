import { type DataShape, type Method, runMethod } from '@mx/compute';
import { asDataSet, type HeldRows, readHeld } from '@mx/compute/engine';
import type {
  DenseMatrix,
  Factorization,
  Factorizer,
  IterationReport,
  MatrixLike,
  RowBlocks,
} from '@mx/core';
import { precisionOf, wrapDense } from '@mx/core/engine';
import { type ProjectionModel, project, projectionModel } from './projection-model.js';
import { type TruncatedSvdOptions, withSingularTriplets } from './singular-triplets.js';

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
  /** What {@link applyProjection} needs to do the same as `transform`. */
  readonly model: ProjectionModel;
  /** The coordinates of new rows, comparable with `dataClasses`. */
  transform(rows: MatrixLike | RowBlocks): DenseMatrix;
}

/** A truncated SVD whose results for each row are with the blocks. */
export interface HeldSvd extends Omit<TruncatedSvdResult, 'u' | 'dataClasses' | 'transform'> {
  readonly u: HeldRows;
  /** U·Σ. */
  readonly factors: HeldRows;
}

/** Finds a truncated SVD, and leaves its left vectors with the blocks while `use` runs. */
export function withTruncatedSvd<Result>(
  shape: DataShape,
  k: number,
  options: TruncatedSvdOptions,
  use: (fit: HeldSvd) => Method<Result>,
): Method<Result> {
  return withSingularTriplets(shape, k, options, ({ u, s, v, mean, iterations, converged }) => {
    const right = wrapDense(v.toStorage());
    return use({
      u,
      factors: { ...u, scales: s },
      s,
      v: right,
      classFeatures: wrapDense(v.t.toStorage()),
      ...(mean && { mean }),
      iterations,
      converged,
      model: projectionModel('truncatedSvd', right, mean, options.precision),
    });
  });
}

/** {@link truncatedSvd} as a method, for any driver. */
export function truncatedSvdMethod(
  shape: DataShape,
  k: number,
  options: TruncatedSvdOptions,
): Method<TruncatedSvdResult> {
  return withTruncatedSvd(shape, k, options, function* ({ u, factors, ...fit }): Method<TruncatedSvdResult> {
    const { model } = fit;
    return {
      u: yield* readHeld(shape, u),
      dataClasses: yield* readHeld(shape, factors),
      ...fit,
      transform: (rows) => project('transform', model, rows),
    };
  });
}

/** The k largest singular values and their vectors, of dense data, sparse data or data in blocks. */
export function truncatedSvd(
  a: MatrixLike | RowBlocks,
  k: number,
  options: TruncatedSvdOptions = {},
): TruncatedSvdResult {
  const precision = precisionOf('truncatedSvd', a, options);
  const data = asDataSet('truncatedSvd', a);
  return runMethod(data, truncatedSvdMethod(data, k, { ...options, precision }));
}

/** The truncated SVD as a `Factorizer`. */
export function svdFactorizer(options?: TruncatedSvdOptions): Factorizer {
  return { factorize: (a, k) => truncatedSvd(a, k, options) };
}
