import {
  askStep,
  type DataShape,
  type Method,
  runMethod,
  sharePasses,
  withLoaded,
  withState,
} from '@mx/compute';
import { asDataSet, type HeldRows, inScope, type PointsFrame, readLabels } from '@mx/compute/engine';
import type {
  Clustering,
  DenseMatrix,
  IterationOptions,
  IterationReport,
  MatrixLike,
  PrecisionOptions,
  RowBlocks,
} from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkInteger,
  iterationSettings,
  precisionOf,
  type RowMajor,
  reserve,
  shapeError,
  showShape,
  View,
  wrapDense,
} from '@mx/core/engine';
import { checkHasRows } from '../labels.js';
import { Centres } from './centres.js';
import { elkanPays } from './elkan.js';
import { chooseFrame, loadCentres, pointsLoader, readCentres, unscaled } from './frame.js';
import { type Census, keepLabelsStep, LABELS, LABELS_COLUMN, renameLabelsStep } from './held-labels.js';
import { totalSpread } from './inertia.js';
import { type LloydResult, type LloydSettings, lloyd } from './lloyd.js';
import { type Slot, slotColumns, slotOf } from './members.js';
import { type KmeansModel, predict } from './model.js';
import { findSeeds, startAtSeeds } from './starts.js';

export interface KmeansOptions extends IterationOptions, PrecisionOptions {
  /** The most iterations for each start. Default 300. */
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
  /** What {@link applyKmeans} needs to do the same as `predict`. */
  readonly model: KmeansModel;
  /** The nearest centroid for each of some new rows. */
  predict(rows: MatrixLike | RowBlocks): Int32Array;
}

/** A clustering by k-means whose labels are with the blocks. */
export interface HeldKmeans extends Omit<KmeansResult, 'labels' | 'predict'> {
  readonly labels: HeldRows;
}

/** The starts that share passes over streaming data may take this many values of workspace together (128 MiB). */
const SHARED_VALUES = 1 << 24;

/** How many starts run side by side. In memory a pass is cheap, and one start at a time keeps its centres in cache. */
function startsAtOnce({ rows, cols, resident }: DataShape, count: number, starts: number): number {
  const each = Centres.size(cols, count) + 2.5 * rows;
  return resident ? 1 : Math.max(1, Math.min(starts, Math.floor(SHARED_VALUES / each)));
}

interface BestStart extends LloydResult, Census {
  /** One centre a column. */
  readonly centres: View;
}

/**
 * Runs Lloyd's iteration from each start, which is a list of rows or the centres themselves, and keeps the best. Its
 * labels stay with the blocks.
 */
function* bestStart(
  shape: DataShape,
  starts: readonly (Int32Array | View)[],
  slots: readonly Slot[],
  settings: LloydSettings,
): Method<BestStart> {
  const countOf = (start: Int32Array | View): number => (start instanceof View ? start.rows : start.length);
  const kept = View.byRows(shape.cols, 1 + starts.reduce((most, start) => Math.max(most, countOf(start)), 0));
  let best: BestStart | undefined;
  let finished = 0;
  for (let from = 0; from < starts.length; from += slots.length) {
    yield* inScope(function* (): Method<void> {
      const group = starts.slice(from, from + slots.length);
      const centres = group.map((start) => new Centres(shape.cols, countOf(start), settings.spherical));
      const results = yield* sharePasses(
        group.map(function* (start, s): Method<LloydResult> {
          if (start instanceof View) centres[s].startAt(start);
          else yield* startAtSeeds(centres[s], start);
          const done = (): number | undefined => (starts.length > 1 ? finished / starts.length : undefined);
          const result = yield* lloyd(centres[s], slots[s], settings, done);
          finished++;
          return result;
        }),
      );
      const s = results.reduce((least, { inertia }, r) => (inertia < results[least].inertia ? r : least), 0);
      if (best && results[s].inertia >= best.inertia) return;
      const census = yield* askStep(keepLabelsStep, { from: slots[s].labels, count: centres[s].width });
      best = {
        ...results[s],
        ...census,
        centres: kept.block(0, 0, kept.rows, centres[s].width).copy(centres[s].positions),
      };
    });
  }
  return best as BestStart;
}

/** Takes the best start out of the workspace, in the user's coordinates and with clusters in order of appearance. */
function* resultOf(best: BestStart, frame: PointsFrame, spherical: boolean): Method<HeldKmeans> {
  const { order, sizes } = best;
  const names = new Int32Array(sizes.length);
  for (const [name, label] of order.entries()) names[label] = name;
  yield* askStep(renameLabelsStep, { from: LABELS.name, names });
  const centroids = readCentres(best.centres, order, frame);
  const precedence = Int32Array.from(order.keys()).sort((x, y) => order[x] - order[y]);
  const model: KmeansModel = {
    kind: 'kmeans',
    version: 1,
    precision: frame.precision ?? 'double',
    spherical,
    centroids,
    precedence,
  };
  return {
    labels: LABELS,
    clusters: centroids.rows,
    centroids: wrapDense({ ...centroids, data: centroids.data.slice() }),
    sizes: Int32Array.from(order, (label) => sizes[label]),
    inertia: unscaled(best.inertia, frame),
    iterations: best.iterations,
    converged: best.converged,
    model,
  };
}

function checkedInit(init: MatrixLike, k: number, cols: number): RowMajor {
  const centres = asRowMajor('kmeans: init', init);
  if (centres.rows === k && centres.cols === cols) return centres;
  throw shapeError(`kmeans: init must be ${k}×${cols}, got ${showShape(centres)}`, centres);
}

function* fit(shape: DataShape, k: number, options: KmeansOptions): Method<HeldKmeans> {
  const where = 'kmeans';
  const { restarts = 10, spherical = false, seed = 0, precision = 'double' } = options;
  checkInteger(where, 'k', k, 1);
  checkInteger(where, 'restarts', restarts, 1);
  const iteration = iterationSettings(where, options, { maxIterations: 300, tolerance: 1e-4 });
  checkInteger(where, 'seed', seed, Number.MIN_SAFE_INTEGER);
  checkHasRows(where, shape);
  const init = options.init && checkedInit(options.init, k, shape.cols);
  const count = init ? k : Math.min(k, shape.rows);
  const atLeast = init ? checkFinite('kmeans: init', init) : 0;
  const { frame, survey } = yield* chooseFrame(shape, {
    where,
    precision,
    spherical,
    atLeast,
    centres: count,
  });
  const atOnce = startsAtOnce(shape, count, init ? 1 : restarts);
  const withLowers = survey.allDense && elkanPays(shape, count);
  const slots = Array.from({ length: atOnce }, (_, s) => slotOf(s, withLowers));

  return yield* withLoaded(pointsLoader, frame, () =>
    withState(
      where,
      slots.flatMap((slot) => slotColumns(slot, count)),
      function* (): Method<HeldKmeans> {
        reserve(where, (atOnce + 1) * Centres.size(shape.cols, count));
        const { squares, spread } = yield* totalSpread(shape.cols, slots[0], 1);
        const meanVariance = spread / Math.max(1, shape.rows * shape.cols);
        const settings = {
          ...iteration,
          spherical,
          frame,
          squares,
          leastShift: iteration.tolerance * meanVariance,
        };
        const starts = init
          ? [loadCentres(init, frame)]
          : yield* findSeeds(shape, survey.entries, frame, { k: count, restarts, seed });
        return yield* resultOf(yield* bestStart(shape, starts, slots, settings), frame, spherical);
      },
    ),
  );
}

/** Clusters the rows by k-means, and leaves their labels with the blocks while `use` runs. */
export function withKmeans<Result>(
  shape: DataShape,
  k: number,
  options: KmeansOptions,
  use: (clustering: HeldKmeans) => Method<Result>,
): Method<Result> {
  return withState('kmeans', [LABELS_COLUMN], function* (): Method<Result> {
    return yield* use(yield* fit(shape, k, options));
  });
}

/** {@link kmeans} as a method, for any driver. */
export function kmeansMethod(shape: DataShape, k: number, options: KmeansOptions): Method<KmeansResult> {
  return withKmeans(shape, k, options, function* (clustering): Method<KmeansResult> {
    const { model } = clustering;
    const labels = yield* readLabels(clustering.labels);
    return { ...clustering, labels, predict: (rows) => predict('predict', model, rows) };
  });
}

/**
 * Divides the rows into k clusters with a small sum of squared distances to their centroids, by Lloyd's
 * iteration from k-means++ starts. Sparse data stays sparse. For large data in blocks the starts come from a sample,
 * and they share their passes over the data.
 *
 * @throws {@link NonFiniteError} for NaN or Infinity, with its position.
 */
export function kmeans(a: MatrixLike | RowBlocks, k: number, options: KmeansOptions = {}): KmeansResult {
  const precision = precisionOf('kmeans', a, options);
  const data = asDataSet('kmeans', a);
  return runMethod(data, kmeansMethod(data, k, { ...options, precision }));
}
