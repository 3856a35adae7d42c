// Products with TᵀT, where T is the data, or its transpose if the data has more columns than rows.

import { askStep, type DataShape, type Method, type Step } from '@mx/compute';
import {
  immediately,
  inScope,
  loadTall,
  plainOf,
  type Rows,
  type TallFrame,
  type TallOperand,
  viewOf,
} from '@mx/compute/engine';
import type { PlainMatrix } from '@mx/core';
import { gemm, mirrorLower, View } from '@mx/core/engine';

export const tallLoader: Step<TallFrame, TallOperand> = {
  name: 'svd.load',
  run: ({ block }, frame) => loadTall(block, frame),
};

/** The block's share of TᵀT·X. */
export const normalStep: Step<PlainMatrix, void, TallOperand> = {
  name: 'svd.normalProduct',
  run: ({ loaded, total }, x) => loaded.normalTimes(viewOf(x), viewOf(total)),
};

/** A dense block's share of the lower triangle of AᵀA. */
export const gramStep: Step<undefined, void, TallOperand> = {
  name: 'svd.gram',
  run: ({ loaded, total }) => loaded.gram?.(viewOf(total)),
};

/** For wide data, the block's share of Aᵀ·X. */
export const toLongSideStep: Step<PlainMatrix, void, TallOperand> = {
  name: 'svd.toLongSide',
  run: ({ block, first, loaded, total }, x) =>
    loaded.times(viewOf(x).block(first, 0, block.rows), viewOf(total)),
};

/** For wide data, the block's rows of A·Y, with zeros in all others. */
export const toShortSideStep: Step<PlainMatrix, void, TallOperand> = {
  name: 'svd.toShortSide',
  run: ({ block, first, loaded, total }, y) =>
    (loaded.source as Rows).times(viewOf(y), viewOf(total).fill(0).block(first, 0, block.rows)),
};

type Product = (x: View, y: View) => Method<void>;

/** Both products are Y ← TᵀT·X, for views whose rows follow one another. */
export interface NormalProducts {
  /** The order of TᵀT. */
  readonly size: number;
  /** How many vectors to multiply at a time. */
  readonly blockSize: number;
  /** Its error is relative to the largest squared singular value, whatever X is. */
  readonly quick: Product;
  /** This one passes over the data, and so is accurate for small singular values too. */
  readonly accurate: Product;
}

/** Lanczos takes few vectors at a time for data in memory, and more where each pass over the data is costly. */
const BLOCK_SIZE = 4;
const STREAMED_BLOCK_SIZE = 16;
/** AᵀA takes 128 MiB at this order. */
const MAX_GRAM_SIZE = 4096;

/** Forming AᵀA costs m·n² operations at the full rate. Lanczos needs over 12·(k + 16)·m·n, at half that rate or less. */
export function gramPays({ rows, cols }: DataShape, k: number): boolean {
  return rows >= cols && cols <= Math.min(MAX_GRAM_SIZE, 24 * (k + 16));
}

/** The products for data that {@link tallLoader} has loaded, valid in the current scope. */
export function* normalProducts(shape: DataShape, withGram: boolean): Method<NormalProducts> {
  const { rows, cols, resident } = shape;
  const size = Math.min(rows, cols);
  const inOnePass: Product = (x, y) => askStep(normalStep, plainOf(x), plainOf(y));
  // A·Aᵀ joins rows of different blocks, so for those it takes two passes.
  const inTwoPasses: Product = (x, y) =>
    inScope(function* (): Method<void> {
      const image = plainOf(View.byRows(cols, x.cols));
      yield* askStep(toLongSideStep, plainOf(x), image);
      yield* askStep(toShortSideStep, image, plainOf(y));
    });
  const accurate = resident || rows >= cols ? inOnePass : inTwoPasses;
  if (!withGram)
    return { size, blockSize: resident ? BLOCK_SIZE : STREAMED_BLOCK_SIZE, quick: accurate, accurate };
  const products = View.byRows(size, size);
  yield* askStep(gramStep, undefined, plainOf(products));
  mirrorLower(products);
  return { size, blockSize: BLOCK_SIZE, quick: (x, y) => immediately(gemm(1, products, x, 0, y)), accurate };
}
