import { asBlock } from '@mx/compute/engine';
import type { DenseMatrix, IterationReport, MatrixLike } from '@mx/core';
import {
  asRowMajor,
  checkInteger,
  precisionOf,
  shapeError,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { countAbove } from '../analysis/rank.js';
import { eigh } from '../eigh/eigh.js';
import { fixSigns } from '../primitives/signs.js';
import { type AffinityOptions, affinityGraph } from './affinity.js';
import { type ProjectionModel, project, projectionModel } from './projection-model.js';
import type { TruncatedSvdOptions } from './singular-triplets.js';
import { truncatedSvd } from './truncated-svd.js';

export interface LppOptions
  extends AffinityOptions,
    Omit<TruncatedSvdOptions, 'method' | 'oversampling' | 'center'> {
  /** Principal components kept before the projection is sought. Default 200, or k if that is more. */
  readonly components?: number;
}

export interface LppResult extends IterationReport {
  /** m×k: the centred rows times `directions`. */
  readonly embedding: DenseMatrix;
  /** n×k unit columns, each with its largest entry positive. */
  readonly directions: DenseMatrix;
  /** Falling, and at most 1: how well each direction keeps neighbours together. */
  readonly values: Float64Array;
  readonly mean: Float64Array;
  /** What {@link applyProjection} needs to do the same as `transform`. */
  readonly model: ProjectionModel;
  /** The embedding of new rows. */
  transform(rows: MatrixLike): DenseMatrix;
}

/** Components this much weaker than the first would only magnify rounding error. */
const WEAKEST_COMPONENT = { double: 1e-10, single: 1e-5 };
/** Keeps the problem definite when some rows have no edge, as a share of the mean degree. */
const RIDGE = 1e-10;

/**
 * Locality Preserving Projections (He and Niyogi): the k directions a with the largest λ in
 * XᵀWX·a = λ·XᵀDX·a, where X is the centred data, W a graph of its rows (by default of 20 neighbours by cosine)
 * and D its degrees. The data is first reduced to its principal components, so features may outnumber rows.
 * Negative weights in a graph built here count as 0.
 */
export function lpp(a: MatrixLike, k: number, options: LppOptions = {}): LppResult {
  const { rows, cols } = asBlock('lpp', a);
  const { components = Math.max(200, k) } = options;
  checkInteger('lpp', 'k', k, 1, Math.min(rows - 1, cols));
  checkInteger('lpp', 'components', components, k);
  const precision = precisionOf('lpp', a, options);
  const graph = affinityGraph('lpp', a, options, 20);
  const degrees = graph.rowSums();
  const ridge = (RIDGE * graph.sum()) / rows;
  if (ridge === 0) throw shapeError('lpp: the graph has no edges', graph);

  const { seed, maxIterations, tolerance, onProgress, signal } = options;
  const pca = truncatedSvd(a, Math.min(components, rows, cols), {
    center: true,
    precision,
    seed,
    maxIterations,
    tolerance,
    onProgress,
    signal,
  });
  const rank = countAbove(pca.s, WEAKEST_COMPONENT[precision]);
  if (rank < k) throw shapeError(`lpp: the centred data has rank ${rank}, less than k = ${k}`);
  // In the coordinates U, where X = U·Σ·Vᵀ, the right-hand matrix is as well conditioned as the degrees.
  const u = pca.u.submatrix({}, { end: rank });
  const form = (image: DenseMatrix): DenseMatrix => {
    const product = u.matmul(image, { transposeA: true });
    return product.add(product.transpose());
  };
  const pairs = eigh(form(graph.matmul(u)), {
    b: form(u.scaleRows(degrees.map((degree) => degree + ridge))),
  });
  const best = Array.from({ length: k }, (_, j) => rank - 1 - j);
  const weights = pairs.vectors
    .submatrix({}, best)
    .scaleRows(pca.s.subarray(0, rank).map((value) => pca.s[0] / value));
  const directions = withWorkspace(() => {
    const view = View.of(
      asRowMajor('lpp', pca.v.submatrix({}, { end: rank }).matmul(weights).normalizeColsInPlace()),
    );
    fixSigns(view);
    return wrapDense(view.toStorage());
  });
  const mean = pca.mean as Float64Array;
  const model = projectionModel('lpp', directions, mean, precision);
  const transform = (points: MatrixLike): DenseMatrix => project('transform', model, points);
  return {
    embedding: transform(a),
    directions,
    values: Float64Array.from(best, (j) => pairs.values[j]),
    mean,
    iterations: pca.iterations,
    converged: pca.converged,
    model,
    transform,
  };
}
