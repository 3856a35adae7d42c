import type { GraphMethodOptions } from '@mx/compute';
import { asBlock, buildIndex, resolveMetric, resolveNeighbors } from '@mx/compute/engine';
import {
  type DenseMatrix,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  type PlainMatrix,
  Random,
} from '@mx/core';
import { checkInteger, iterationSettings, show, wrapDense } from '@mx/core/engine';
import { affinityGraph } from '@mx/decomp/engine';
import { fitCurve } from './curve.js';
import { fuzzyGraph, usedEdges } from './fuzzy-graph.js';
import { layOut } from './layout.js';
import { place, type UmapModel } from './model.js';
import { spectralStart } from './start/spectral-start.js';

export interface UmapOptions extends GraphMethodOptions, IterationOptions {
  /**
   * The graph to lay out, in place of one made from `neighbors`: symmetric and non-negative, with a row and a column for
   * each row. Its diagonal does not count. New rows are still placed by `metric`.
   */
  readonly affinity?: MatrixLike;
  /** How closely neighbours are packed, from 0 to 1. The default is 0.1, and 0 suits a layout that is to be clustered. */
  readonly minDistance?: number;
  /** The number of epochs, all of which are run. The default is 200. */
  readonly maxIterations?: number;
  /** The relative residual to which the eigenvectors of the start are computed. The default is 0.001. */
  readonly tolerance?: number;
}

export interface UmapResult extends IterationReport {
  /** One row of coordinates for each row of the data. Each column has the mean 0. */
  readonly embedding: DenseMatrix;
  /** Whether the start reached `tolerance`. The epochs follow a fixed schedule and have no stopping rule. */
  readonly converged: boolean;
  /** What {@link applyUmap} needs to do the same as `transform`. */
  readonly model: UmapModel;
  /** The positions of new rows, as {@link applyUmap} describes. */
  transform(rows: MatrixLike): DenseMatrix;
}

const WHERE = 'umap';
const DEFAULTS = { maxIterations: 200, tolerance: 1e-3 };
const DEFAULT_NEIGHBORS = 15;
const MAX_DIMENSIONS = 1000;
/** The most restarts of the eigensolver for one component. */
const MAX_RESTARTS = 100;
/** The share of the reported progress that stands for the search for neighbours. */
const SEARCH_SHARE = 0.4;

/**
 * Embeds the rows in a few dimensions so that neighbours stay together, by Uniform Manifold Approximation and Projection
 * (McInnes, Healy and Melville, 2018).
 *
 * Each row is tied to its 15 nearest `neighbors`, or to all other rows if there are fewer. The default `metric` is
 * Euclidean for dense rows and the cosine for sparse ones, and by default the search is `approximate` where that is
 * cheaper. `precision` applies to the search; the layout is always computed in single precision. The layout starts from
 * the graph's Laplacian eigenvectors. Parts of the graph that no edge joins are set side by side, so the distances between
 * them mean nothing. `onProgress` gets the iteration 0 during the search, and then each epoch with an estimate of the
 * cross-entropy.
 *
 * @param dimensions - The number of columns of the embedding, from 1 to 1,000.
 * @example
 * const { embedding, transform } = umap([[0, 0], [0, 1], [9, 9], [9, 8]], 2, { neighbors: 1 });
 * embedding.rows; // 4
 * transform([[0, 0.2]]); // 1×2, beside the first two rows
 */
export function umap(a: MatrixLike, dimensions = 2, options: UmapOptions = {}): UmapResult {
  const { affinity, approximate, precision, minDistance = 0.1, seed = 0, onProgress, signal } = options;
  checkInteger(WHERE, 'dimensions', dimensions, 1, MAX_DIMENSIONS);
  checkInteger(WHERE, 'seed', seed, Number.MIN_SAFE_INTEGER);
  if (!(Number.isFinite(minDistance) && minDistance >= 0 && minDistance <= 1))
    throw new RangeError(`${WHERE}: minDistance must be a number from 0 to 1, got ${show(minDistance)}`);
  if (affinity !== undefined && options.neighbors !== undefined)
    throw new RangeError(`${WHERE}: give only one of neighbors and affinity`);
  const { rows } = asBlock(WHERE, a);
  const { maxIterations: epochs, tolerance } = iterationSettings(WHERE, options, DEFAULTS);

  const metric = resolveMetric(WHERE, a, options);
  const onSearch: UmapOptions['onProgress'] =
    onProgress &&
    (({ objective, done = 0 }) => onProgress({ iteration: 0, objective, done: SEARCH_SHARE * done }));
  const neighbors =
    affinity === undefined
      ? resolveNeighbors(WHERE, a, { ...options, onProgress: onSearch }, DEFAULT_NEIGHBORS)
      : undefined;
  const weights = neighbors ? fuzzyGraph(WHERE, neighbors) : affinityGraph(WHERE, a, { affinity }, 0);
  const graph = usedEdges(WHERE, weights, epochs);
  const index = buildIndex(WHERE, a, {
    metric,
    precision,
    neighbors,
    approximate: neighbors ? approximate : (approximate ?? false),
    seed,
    signal,
  });

  const solver = { maxIterations: MAX_RESTARTS, tolerance, signal };
  const start = spectralStart(graph, { where: WHERE, dims: dimensions, random: new Random(seed), solver });
  const positions = { rows, cols: dimensions, data: start.coordinates };
  const curve = fitCurve(minDistance);
  const onEpoch =
    onProgress &&
    ((iteration: number, objective: number): void =>
      onProgress({ iteration, objective, done: 1 - (1 - SEARCH_SHARE) * (1 - iteration / epochs) }));
  if (rows > 0)
    layOut({
      where: WHERE,
      graph,
      positions,
      order: start.order,
      curve,
      epochs,
      firstStep: 1,
      seed,
      signal,
      onEpoch,
    });
  centre(positions);

  const model: UmapModel = {
    kind: 'umap',
    version: 1,
    index,
    embedding: { ...positions, data: positions.data.slice() },
    neighbors: neighbors?.k || DEFAULT_NEIGHBORS,
    curve,
    seed,
  };
  return {
    embedding: wrapDense(positions),
    iterations: epochs,
    converged: start.converged,
    model,
    transform: (points) => place('transform', model, points),
  };
}

function centre({ rows, cols, data }: PlainMatrix): void {
  for (let d = 0; d < cols; d++) {
    let mean = 0;
    for (let p = d; p < data.length; p += cols) mean += data[p] / rows;
    for (let p = d; p < data.length; p += cols) data[p] -= mean;
  }
}
