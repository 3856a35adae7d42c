// The image T·basis of a truncated SVD's subspace, which becomes the singular vectors of the long side. For tall data
// its rows stay with the blocks. For wide data it has a row for each column, and the method holds it.

import { askStep, type DataShape, type Method, readState, type Step, withState } from '@mx/compute';
import { addArrays, immediately, plainOf, type TallOperand, viewOf } from '@mx/compute/engine';
import type { PlainMatrix } from '@mx/core';
import { gram, View, withWorkspace } from '@mx/core/engine';
import { formQ } from '../householder/reflectors.js';
import { clearBelow, scaleColumns } from '../primitives/columns.js';
import { multiplyInPlace } from '../primitives/products.js';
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

export const imageScale = /* @__PURE__ */ imageStep<Float64Array, void>('svd.imageScale', (rows, factors) => {
  scaleColumns(rows, factors);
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
  /** All rows, in the current scope. */
  read(): Method<View>;
}

/** Runs `use` on the image of a basis whose rows follow one another. */
export function* withImage<Result>(
  where: string,
  { rows, cols }: DataShape,
  basis: View,
  use: (image: Image) => Method<Result>,
): Method<Result> {
  if (rows < cols) {
    const own = View.byRows(cols, basis.cols);
    yield* askStep(toLongSideStep, plainOf(basis), plainOf(own));
    return yield* use({
      rows: cols,
      ask: (step, input) => immediately(withWorkspace(() => step.onRows(own, input, 0))),
      read: () => immediately(own),
    });
  }
  return yield* withState(where, [{ name: IMAGE, width: basis.cols }], function* (): Method<Result> {
    yield* askStep(formImageStep, plainOf(basis));
    return yield* use({
      rows,
      ask: askStep,
      *read(): Method<View> {
        return viewOf({ rows, cols: basis.cols, data: yield* readState(IMAGE) });
      },
    });
  });
}
