import {
  type Clustering,
  type DenseMatrix,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
  type RowBlocks,
} from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkFittedColumns,
  checkInteger,
  copyStorage,
  heap,
  iterationSettings,
  newStorage,
  type RowMajor,
  reserve,
  shapeError,
  showShape,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { asSource, checkSource } from '@mx/sparse/engine';
import { checkHasRows, relabel, sizesOf } from '../labels.js';
import { Assignment } from './assignment.js';
import { Centres } from './centres.js';
import { chooseFrame, loadDataset, squaresOf, withCommonFirst, workspaceFor } from './dataset.js';
import { inertiaOfLabels } from './inertia.js';
import { type LloydResult, lloyd } from './lloyd.js';
import { type Frame, loadInFrame } from './points.js';

export interface KmeansOptions extends IterationOptions {
  /** Iterations a start. Default 300. */
  readonly maxIterations?: number;
  /**
   * A start ends when no label changes, or when the centres' total squared move is at most this share of
   * the mean variance of the columns. Default 1e-4.
   */
  readonly tolerance?: number;
  /** Starts to try; the one with the least inertia wins. Default 10. */
  readonly restarts?: number;
  /** Centres to start from, k×n, in place of k-means++ and restarts. */
  readonly init?: MatrixLike;
  /** Cluster by cosine: rows and centres are scaled to unit length. Default false. */
  readonly spherical?: boolean;
  readonly seed?: number;
}

export interface KmeansResult extends Clustering, IterationReport {
  /** The number of clusters found: below k only when the data has fewer distinct rows. */
  readonly clusters: number;
  /** One row a cluster. */
  readonly centroids: DenseMatrix;
  readonly sizes: Int32Array;
  /** The sum of squared distances from each row to its centroid. */
  readonly inertia: number;
  /** The nearest centroid for each of some new rows. */
  predict(rows: MatrixLike | RowBlocks): Int32Array;
}

function predict(centroids: RowMajor, spherical: boolean, rows: MatrixLike | RowBlocks): Int32Array {
  const source = asSource('predict', rows);
  if (source.rows === 0) return new Int32Array(0);
  checkFittedColumns('predict', centroids.cols, source);
  const frame = chooseFrame(
    source,
    Math.max(checkSource('predict', source), checkFinite('predict', centroids)),
    spherical,
  );
  return withWorkspace(() => {
    reserve('predict', workspaceFor(source, centroids.rows));
    const centres = new Centres(source.cols, centroids.rows, spherical);
    centres.start(loadInFrame(centroids, frame));
    const assignment = new Assignment(loadDataset(source, frame), centres);
    assignment.update();
    return assignment.labels.slice();
  });
}

/** Takes a run out of the workspace, in the user's coordinates and with clusters in order of appearance. */
function readRun(
  run: LloydResult,
  { factor, origin, places }: Frame,
): { labels: Int32Array; centroids: RowMajor } {
  const { labels, order } = relabel(run.labels);
  const cols = run.centres.rows;
  const centroids = newStorage('kmeans', order.length, cols);
  const h = heap.f64;
  for (let j = 0; j < cols; j++) {
    for (let c = 0; c < order.length; c++)
      centroids.data[c * cols + j] =
        (h[run.centres.offset(places ? places[j] : j, order[c])] + (origin?.[j] ?? 0)) / factor;
  }
  return { labels, centroids };
}

/**
 * Divides the rows into k clusters with a small sum of squared distances to their centroids, by Lloyd's
 * iteration from k-means++ starts. Sparse data stays sparse; for data in blocks the starts come from a sample.
 *
 * @throws {@link NonFiniteError} for NaN or Infinity, with its position.
 */
export function kmeans(a: MatrixLike | RowBlocks, k: number, options: KmeansOptions = {}): KmeansResult {
  const { restarts = 10, spherical = false, seed = 0 } = options;
  checkInteger('kmeans', 'k', k, 1);
  checkInteger('kmeans', 'restarts', restarts, 1);
  const iteration = iterationSettings('kmeans', options, { maxIterations: 300, tolerance: 1e-4 });
  const random = new Random(seed);
  const source = asSource('kmeans', a);
  checkHasRows('kmeans', source);
  const init = options.init && asRowMajor('kmeans: init', options.init);
  if (init && (init.rows !== k || init.cols !== source.cols)) {
    throw shapeError(`kmeans: init must be ${k}×${source.cols}, got ${showShape(init)}`, init);
  }
  const largest = Math.max(checkSource('kmeans', source), init ? checkFinite('kmeans: init', init) : 0);
  const frame = withCommonFirst(chooseFrame(source, largest, spherical), source, k);
  const unscale = (squared: number): number => squared / frame.factor / frame.factor;

  const best = withWorkspace(() => {
    const count = init ? k : Math.min(k, source.rows);
    reserve('kmeans', workspaceFor(source, count));
    const data = loadDataset(source, frame);
    const squares = squaresOf(data);
    const spread = inertiaOfLabels(data, new Int32Array(data.rows), 1, squares);
    const meanVariance = spread / Math.max(1, data.rows * data.cols);
    const settings = {
      ...iteration,
      spherical,
      unscale,
      squares,
      stillness: iteration.tolerance * meanVariance,
    };
    const kept = View.byRows(source.cols, count + (count & 1));
    let least: LloydResult | undefined;
    const starts = init ? 1 : restarts;
    for (let start = 0; start < starts; start++) {
      const done = starts > 1 ? start / starts : undefined;
      withWorkspace(() => {
        const run = lloyd(data, init ? loadInFrame(init, frame) : data.seeds(count, random), settings, done);
        if (least && run.inertia >= least.inertia) return;
        const centres = kept.block(0, 0, kept.rows, run.centres.cols).copy(run.centres);
        least = { ...run, labels: run.labels.slice(), centres };
      });
    }
    return { ...(least as LloydResult), ...readRun(least as LloydResult, frame) };
  });
  const { labels, centroids, iterations, converged } = best;
  return {
    labels,
    clusters: centroids.rows,
    centroids: wrapDense(copyStorage('kmeans', centroids)),
    sizes: sizesOf(labels),
    inertia: unscale(best.inertia),
    iterations,
    converged,
    predict: (rows) => predict(centroids, spherical, rows),
  };
}
