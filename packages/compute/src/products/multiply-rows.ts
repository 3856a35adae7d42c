import type { DenseMatrix, MatrixLike, PlainMatrix, Precision, PrecisionOptions, RowBlocks } from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkRepresentable,
  largestIn,
  precisionOf,
  productShape,
  scale,
  View,
} from '@mx/core/engine';
import { checkBlock } from '../blocks/block.js';
import { asDataSet } from '../blocks/data-set.js';
import { factorFor, scaleTo } from '../rows/frame.js';
import { loadRows } from '../rows/rows.js';
import { type HeldRows, readHeld } from '../steps/held-rows.js';
import { askStep, type Method, withState } from '../steps/method.js';
import { viewOf } from '../steps/plain-data.js';
import { runMethod } from '../steps/run-method.js';
import type { Step } from '../steps/step.js';

export interface Projection {
  readonly where: string;
  readonly precision: Precision;
  /** The right factor, whose entries are finite. */
  readonly b: PlainMatrix;
  /** Is subtracted from each row first. */
  readonly mean?: Float64Array;
}

const PRODUCT = 'product';

export const projectStep: Step<Projection, void> = {
  name: 'project',
  run({ block, first, floats }, { where, precision, b, mean }): void {
    const largest = Math.max(checkBlock(block, { where, precision }, first), mean ? largestIn(mean) : 0);
    const factor = factorFor(largest, precision);
    const right = View.of(b);
    const gain = precision === 'single' ? scaleTo(largestIn(b.data), 1) : 1;
    if (gain !== 1) scale(b.data.length, gain, right.at);
    const product = floats(PRODUCT);
    const out = viewOf(product);
    loadRows(block, { where, precision, factor, origin: mean?.map((value) => factor * value) }).times(
      right,
      out,
    );
    for (const undone of [factor, gain]) if (undone !== 1) scale(out.rows * out.cols, 1 / undone, out.at);
    checkRepresentable(where, largestIn(product.data));
  },
};

/** Forms (A − mean)·B in one pass, and leaves it with the blocks while `use` runs. */
export function withProduct<Result>(
  projection: Projection,
  use: (product: HeldRows) => Method<Result>,
): Method<Result> {
  const { where, b } = projection;
  return withState(where, [{ name: PRODUCT, width: b.cols }], function* (): Method<Result> {
    yield* askStep(projectStep, projection);
    return yield* use({ name: PRODUCT, cols: b.cols });
  });
}

/**
 * A·B for dense, sparse or streaming rows A and a B that fits in memory.
 *
 * @throws {@link NonFiniteError} for NaN or Infinity in either, with its position.
 */
export function multiplyRows(
  a: MatrixLike | RowBlocks,
  b: MatrixLike,
  options: PrecisionOptions = {},
): DenseMatrix {
  const where = 'multiplyRows';
  const precision = precisionOf(where, a, options);
  const data = asDataSet(where, a);
  const right = asRowMajor(where, b);
  productShape(data, right, false, false);
  checkFinite(`${where}: b`, right);
  return runMethod(
    data,
    withProduct({ where, precision, b: right }, (product) => readHeld(data, product)),
  );
}
