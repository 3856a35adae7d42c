import {
  type Clustering,
  type DenseMatrix,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
} from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkInteger,
  copyStorage,
  heap,
  iterationSettings,
  newStorage,
  type RowMajor,
  reserve,
  safeScale,
  shapeError,
  showShape,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { asStored, type Compressed } from '@mx/sparse/engine';
import { relabel } from '../labels.js';
import { Assignment } from './assignment.js';
import { Centres } from './centres.js';
import { type LloydResult, lloyd } from './lloyd.js';
import { type Frame, loadInFrame, loadPoints, type Points, pointsSize } from './points.js';
import { chooseSeeds } from './seeding.js';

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
  predict(rows: MatrixLike): Int32Array;
}

/** Rows whose columns' medians stand for the middle of the data. Unlike a mean, that ignores outliers. */
const ORIGIN_SAMPLE = 31;

function chooseFrame(a: RowMajor | Compressed, largest: number, spherical: boolean): Frame {
  if (spherical) return { unitRows: true, factor: 1 };
  const factor = safeScale(largest);
  if (!('data' in a) || a.rows === 0) return { unitRows: false, factor };
  const sample = new Float64Array(Math.min(a.rows, ORIGIN_SAMPLE));
  const origin = new Float64Array(a.cols).map((_, j) => {
    for (let s = 0; s < sample.length; s++)
      sample[s] = a.data[Math.floor((s * a.rows) / sample.length) * a.cols + j];
    return factor * sample.sort()[sample.length >> 1];
  });
  return { unitRows: false, factor, origin };
}

function meanVariance(points: Points): number {
  return withWorkspace(() => {
    const all = new Centres(points, 1, false);
    const labels = new Int32Array(points.rows);
    all.recount(labels);
    all.move();
    return points.inertia(labels, all.positions) / Math.max(1, points.rows * points.cols);
  });
}

function predict(centroids: RowMajor, spherical: boolean, rows: MatrixLike): Int32Array {
  const a = asStored('predict', rows);
  if (a.rows === 0) return new Int32Array(0);
  if (a.cols !== centroids.cols || centroids.rows === 0) {
    throw shapeError(
      `predict: rows of length ${a.cols} do not fit ${showShape(centroids)} centroids`,
      a,
      centroids,
    );
  }
  const frame = chooseFrame(
    a,
    Math.max(checkFinite('predict', a), checkFinite('predict', centroids)),
    spherical,
  );
  return withWorkspace(() => {
    reserve('predict', pointsSize(a) + 3 * (centroids.rows + 1) * a.cols);
    const points = loadPoints(a, frame);
    const centres = new Centres(points, centroids.rows, spherical);
    centres.start(loadInFrame(centroids, frame));
    const assignment = new Assignment(points, centres);
    assignment.update(() => {});
    return assignment.labels;
  });
}

/** Takes a run out of the workspace, in the user's coordinates and with clusters in order of appearance. */
function readRun(run: LloydResult, { factor, origin }: Frame): { labels: Int32Array; centroids: RowMajor } {
  const { labels, order } = relabel(run.labels);
  const cols = run.centres.rows;
  const centroids = newStorage('kmeans', order.length, cols);
  const h = heap.f64;
  for (let j = 0; j < cols; j++) {
    for (let c = 0; c < order.length; c++)
      centroids.data[c * cols + j] = (h[run.centres.offset(j, order[c])] + (origin?.[j] ?? 0)) / factor;
  }
  return { labels, centroids };
}

/**
 * Divides the rows into k clusters with a small sum of squared distances to their centroids, by Lloyd's
 * iteration from k-means++ starts. Sparse data stays sparse.
 *
 * @throws {@link NonFiniteError} for NaN or Infinity, with its position.
 */
export function kmeans(a: MatrixLike, k: number, options: KmeansOptions = {}): KmeansResult {
  const { restarts = 10, spherical = false, seed = 0 } = options;
  checkInteger('kmeans', 'k', k, 1);
  checkInteger('kmeans', 'restarts', restarts, 1);
  const iteration = iterationSettings('kmeans', options, { maxIterations: 300, tolerance: 1e-4 });
  const random = new Random(seed);
  const stored = asStored('kmeans', a);
  if (stored.rows === 0) throw shapeError('kmeans: there are no rows to cluster', stored);
  const init = options.init && asRowMajor('kmeans: init', options.init);
  if (init && (init.rows !== k || init.cols !== stored.cols)) {
    throw shapeError(`kmeans: init must be ${k}×${stored.cols}, got ${showShape(init)}`, init);
  }
  const largest = Math.max(checkFinite('kmeans', stored), init ? checkFinite('kmeans: init', init) : 0);
  const frame = chooseFrame(stored, largest, spherical);
  const unscale = (squared: number): number => squared / frame.factor / frame.factor;

  const best = withWorkspace(() => {
    const count = init ? k : Math.min(k, stored.rows);
    reserve('kmeans', pointsSize(stored) + (init ? 3 : 2) * (count + 1) * stored.cols);
    const points = loadPoints(stored, frame);
    const settings = {
      ...iteration,
      spherical,
      unscale,
      stillness: iteration.tolerance * meanVariance(points),
    };
    let least: (Omit<LloydResult, 'centres'> & { centroids: RowMajor }) | undefined;
    for (let start = 0; start < (init ? 1 : restarts); start++) {
      withWorkspace(() => {
        const run = lloyd(
          points,
          init ? loadInFrame(init, frame) : chooseSeeds(points, count, random),
          settings,
        );
        if (!least || run.inertia < least.inertia) least = { ...run, ...readRun(run, frame) };
      });
    }
    return least as NonNullable<typeof least>;
  });

  const { labels, centroids, iterations, converged } = best;
  const sizes = new Int32Array(centroids.rows);
  for (const label of labels) sizes[label]++;
  return {
    labels,
    clusters: centroids.rows,
    centroids: wrapDense(copyStorage('kmeans', centroids)),
    sizes,
    inertia: unscale(best.inertia),
    iterations,
    converged,
    predict: (rows) => predict(centroids, spherical, rows),
  };
}
