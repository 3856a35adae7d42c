// The image T·basis of a truncated SVD's subspace, which becomes the singular vectors of the long side. For tall data
// its rows stay with the blocks. For wide data it has a row for each column, and the method holds it.

import { askStep, type DataShape, type Method, type Step, withState, writeState } from '@mx/compute';
import { addArrays, type HeldRows, immediately, plainOf, type TallOperand, viewOf } from '@mx/compute/engine';
import type { PlainMatrix } from '@mx/core';
import { gram, View, withWorkspace } from '@mx/core/engine';
import { formQ } from '../householder/reflectors.js';
import { clearBelow, scaleColumns } from '../primitives/columns.js';
import { multiplyInPlace } from '../primitives/products.js';
import { fixSigns, largestEntries, signsOf } from '../primitives/signs.js';
import { factorQr } from '../qr/factor.js';
import { toLongSideStep } from './normal-products.js';

const IMAGE = 'svd.image';

/** A step on some rows of the image. `index` tells which block's they are. */
interface ImageStep<Input, Result> extends Step<Input, Result> {
  onRows(rows: View, input: Input, index: number): Result;
}

function imageStep<Input, Result>(
  name: string,
  onRows: ImageStep<Input, Result>['onRows'],
  add?: Step<Input, Result>['add'],
): ImageStep<Input, Result> {
  return {
    name,
    onRows,
    add,
    stateOnly: true,
    run: ({ floats, index }, input) => onRows(viewOf(floats(IMAGE)), input, index),
  };
}

export const formImageStep: Step<PlainMatrix, void, TallOperand> = {
  name: 'svd.formImage',
  run: ({ loaded, floats }, basis) => loaded.times(viewOf(basis), viewOf(floats(IMAGE))),
};

/** The dot products of the columns. */
export const imageGram = /* @__PURE__ */ imageStep<undefined, Float64Array>(
  'svd.imageGram',
  (rows) => {
    const products = View.byColumns(rows.cols, rows.cols);
    gram(rows, products);
    return products.toFloats();
  },
  addArrays,
);

/** The first entry of largest magnitude in each of the leading columns. */
export const imageLargest = /* @__PURE__ */ imageStep<number, Float64Array>(
  'svd.imageLargest',
  (rows, k) => largestEntries(rows.block(0, 0, rows.rows, k)),
  (sum, next) => sum.map((value, j) => (Math.abs(next[j]) > Math.abs(value) ? next[j] : value)),
);

/** Multiplies each of the leading columns by its factor. */
export const imageScale = /* @__PURE__ */ imageStep<Float64Array, void>('svd.imageScale', (rows, factors) => {
  scaleColumns(rows.block(0, 0, rows.rows, factors.length), factors);
});

/** Multiplies the leading columns by a matrix: one for all blocks, or one for each. */
export const imageTurn = /* @__PURE__ */ imageStep<readonly PlainMatrix[], void>(
  'svd.imageTurn',
  (rows, turns, index) => {
    multiplyInPlace(rows, viewOf(turns[index] ?? turns[0]));
  },
);

/** Replaces each block's rows with the Q of their thin QR factorization, and lists the R factors. */
export const imageQr = /* @__PURE__ */ imageStep<undefined, PlainMatrix[]>(
  'svd.imageQr',
  (rows) => {
    const rank = Math.min(rows.rows, rows.cols);
    const factored = View.byColumns(rows.rows, rows.cols).copy(rows);
    const reflectors = factorQr(factored);
    const r = clearBelow(View.byColumns(rank, rows.cols).copy(factored.block(0, 0, rank))).toFloats();
    // Q is formed by columns in the image's own space, and then turned through the space of the reflectors.
    const q = formQ(reflectors, new View(rows.at, rows.rows, rank, 1, rows.rows));
    rows.block(0, 0, rows.rows, rank).copy(factored.block(0, 0, rows.rows, rank).copy(q));
    return [{ rows: rank, cols: rows.cols, data: r }];
  },
  (sum, next) => sum.concat(next),
);

export interface Image {
  readonly rows: number;
  ask<Input, Result>(step: ImageStep<Input, Result>, input: Input): Method<Result>;
  /**
   * Takes the first k columns of the image and of the basis as singular vectors, and makes the largest entry of each
   * left one positive. While `use` runs, the left ones are with the blocks.
   */
  withVectors<Result>(k: number, use: (u: HeldRows, v: View) => Method<Result>): Method<Result>;
}

/** Runs `use` on the image of a basis whose rows follow one another. */
export function* withImage<Result>(
  where: string,
  { rows, cols }: DataShape,
  basis: View,
  use: (image: Image) => Method<Result>,
): Method<Result> {
  const columns = [{ name: IMAGE, width: basis.cols }];
  if (rows < cols) {
    const own = View.byRows(cols, basis.cols);
    yield* askStep(toLongSideStep, plainOf(basis), plainOf(own));
    return yield* use({
      rows: cols,
      ask: (step, input) => immediately(withWorkspace(() => step.onRows(own, input, 0))),
      withVectors: (k, useVectors) =>
        withState(where, columns, function* () {
          const v = own.block(0, 0, cols, k);
          fixSigns(basis.block(0, 0, rows, k), v);
          yield* writeState(IMAGE, plainOf(basis).data);
          return yield* useVectors({ name: IMAGE, cols: k }, v);
        }),
    });
  }
  return yield* withState(where, columns, function* (): Method<Result> {
    yield* askStep(formImageStep, plainOf(basis));
    return yield* use({
      rows,
      ask: askStep,
      *withVectors(k, useVectors) {
        const v = basis.block(0, 0, cols, k);
        const signs = signsOf(yield* askStep(imageLargest, k));
        yield* askStep(imageScale, signs);
        scaleColumns(v, signs);
        return yield* useVectors({ name: IMAGE, cols: k }, v);
      },
    });
  });
}
