// The model of k-means, and the placing of new rows by it.

import {
  askStep,
  type DataShape,
  type Method,
  readState,
  runMethod,
  withLoaded,
  withState,
} from '@mx/compute';
import { asDataSet } from '@mx/compute/engine';
import type { MatrixLike, Model, PlainMatrix, Precision, RowBlocks } from '@mx/core';
import {
  checkFittedColumns,
  checkModelKind,
  checkModelPart,
  isFiniteMatrix,
  isPrecision,
  largestIn,
  reserve,
} from '@mx/core/engine';
import { assignStep } from './assignment.js';
import { Centres } from './centres.js';
import { chooseFrame, loadCentres, pointsLoader } from './frame.js';
import { slotColumns, slotOf } from './members.js';

/** A row belongs to the nearest centroid. */
export interface KmeansModel extends Model {
  readonly kind: 'kmeans';
  readonly version: 1;
  readonly precision: Precision;
  /** Whether rows are scaled to unit length first. */
  readonly spherical: boolean;
  /** One row for each cluster. */
  readonly centroids: PlainMatrix;
  /** All clusters, in the order in which they win a tie. */
  readonly precedence: Int32Array;
}

/** Each row's cluster. */
export function* predictMethod(where: string, shape: DataShape, model: KmeansModel): Method<Int32Array> {
  const { precision, spherical, centroids, precedence } = model;
  const { rows: count, cols } = centroids;
  if (shape.rows === 0) return new Int32Array(0);
  checkFittedColumns(where, cols, shape);
  const { frame } = yield* chooseFrame(shape, {
    where,
    precision,
    spherical,
    atLeast: largestIn(centroids.data),
  });
  const data = new Float64Array(count * cols);
  for (const [place, c] of precedence.entries())
    data.set(centroids.data.subarray(c * cols, (c + 1) * cols), place * cols);
  const slot = slotOf(0);
  return yield* withLoaded(pointsLoader, frame, () =>
    withState(where, slotColumns(slot), function* (): Method<Int32Array> {
      reserve(where, 2 * Centres.size(cols, count));
      const centres = new Centres(cols, count, spherical);
      centres.startAt(loadCentres({ rows: count, cols, data }, frame));
      yield* askStep(assignStep, { slot, centres: centres.plain, isFirst: true, orderTies: true });
      return (yield* readState<Int32Array>(slot.labels)).map((place) => precedence[place]);
    }),
  );
}

export function predict(where: string, model: KmeansModel, rows: MatrixLike | RowBlocks): Int32Array {
  const data = asDataSet(where, rows);
  return runMethod(data, predictMethod(where, data, model));
}

/** The nearest centroid of each new row under the `model` of a {@link kmeans}. */
export function applyKmeans(model: Model, rows: MatrixLike | RowBlocks): Int32Array {
  const where = 'applyKmeans';
  checkModelKind(where, model, ['kmeans'], 1);
  const { precision, spherical, centroids, precedence } = model as KmeansModel;
  checkModelPart(where, 'precision', isPrecision(precision));
  checkModelPart(where, 'spherical', typeof spherical === 'boolean');
  checkModelPart(where, 'centroids', isFiniteMatrix(centroids) && centroids.rows > 0);
  const isList = precedence?.[Symbol.toStringTag] === 'Int32Array' && precedence.length === centroids.rows;
  checkModelPart(where, 'precedence', isList && precedence.toSorted().every((c, place) => c === place));
  return predict(where, model as KmeansModel, rows);
}
