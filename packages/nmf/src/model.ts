// The model of an NMF, and the fitting of new rows to it.

import { askStep, type DataShape, type Method, runMethod, type Step, withState } from '@mx/compute';
import {
  asDataSet,
  asSparse,
  checkBlock,
  type HeldRows,
  loadRows,
  readHeld,
  scaleTo,
} from '@mx/compute/engine';
import type { DenseMatrix, MatrixLike, Model, PlainMatrix, Precision, RowBlocks } from '@mx/core';
import {
  checkFittedColumns,
  checkModelKind,
  checkModelPart,
  checkRepresentable,
  isFiniteMatrix,
  isPrecision,
  largestIn,
  scale,
  View,
} from '@mx/core/engine';
import { rowsOfW, W } from './factors.js';
import { bestFrobeniusRows } from './frobenius/best-rows.js';
import { bestDivergenceRows } from './kullback-leibler/best-rows.js';

/** A row's coordinates are the non-negative x that minimises the loss of x·H, plus the penalties on x. */
export interface NmfModel extends Model {
  readonly kind: 'nmf';
  readonly version: 1;
  readonly precision: Precision;
  readonly loss: 'frobenius' | 'kullback-leibler';
  readonly l1: number;
  readonly l2: number;
  /** k×n. It shares its values with the result that it came from. */
  readonly h: PlainMatrix;
}

export const fitRowsStep: Step<{ where: string; model: NmfModel }, void> = {
  name: 'nmf.fitRows',
  run(part, { where, model }): void {
    const { block, first } = part;
    const { precision, loss } = model;
    // The rows and H are each brought to a size of about 1, which multiplies W by `factor / gain`.
    const factor = scaleTo(checkBlock(block, { where, nonNegative: true, precision }, first), 1);
    const gain = scaleTo(largestIn(model.h.data), 1);
    const h = View.byRows(model.h.cols, model.h.rows);
    scale(model.h.data.length, gain, h.t.load(model.h.data).at);
    const w = rowsOfW(part);
    if (loss === 'frobenius')
      bestFrobeniusRows(
        loadRows(block, { where, precision, factor }),
        h,
        w,
        model.l1 * factor * gain,
        model.l2 * gain * gain,
      );
    else
      bestDivergenceRows(asSparse(block), factor, h, w, model.l1 * gain, ((model.l2 * gain) / factor) * gain);
    scale(w.rows * w.cols, gain / factor, w.at);
    checkRepresentable(where, largestIn(part.floats(W).data));
  },
};

function checkedModel(where: string, model: Model): NmfModel {
  checkModelKind(where, model, ['nmf'], 1);
  const { precision, loss, l1, l2, h } = model as NmfModel;
  checkModelPart(where, 'precision', isPrecision(precision));
  checkModelPart(where, 'loss', loss === 'frobenius' || loss === 'kullback-leibler');
  checkModelPart(where, 'l1', Number.isFinite(l1) && l1 >= 0);
  checkModelPart(where, 'l2', Number.isFinite(l2) && l2 >= 0);
  checkModelPart(where, 'h', isFiniteMatrix(h) && h.rows > 0 && h.data.every((value) => value >= 0));
  return model as NmfModel;
}

/** Finds the best W for the rows in one pass, and leaves it with the blocks while `use` runs. */
export function withFittedRows<Result>(
  where: string,
  shape: DataShape,
  given: Model,
  use: (w: HeldRows) => Method<Result>,
): Method<Result> {
  const model = checkedModel(where, given);
  const k = model.h.rows;
  checkFittedColumns(where, model.h.cols, shape);
  return withState(where, [{ name: W, width: k }], function* (): Method<Result> {
    yield* askStep(fitRowsStep, { where, model });
    return yield* use({ name: W, cols: k });
  });
}

export function fitRows(where: string, model: Model, rows: MatrixLike | RowBlocks): DenseMatrix {
  const data = asDataSet(where, rows);
  return runMethod(
    data,
    withFittedRows(where, data, model, (w) => readHeld(data, w)),
  );
}

/** The best W for new rows under the `model` of an {@link nmf}. */
export function applyNmf(model: Model, rows: MatrixLike | RowBlocks): DenseMatrix {
  return fitRows('applyNmf', model, rows);
}
