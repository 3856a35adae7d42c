// The last step of a truncated SVD: from a subspace on the short side to values and both sets of vectors.

import { gemm, gram, heap, maxAbs, View } from '@mx/core/engine';
import type { TallOperand } from '@mx/sparse/engine';
import { factorCholesky } from '../cholesky/factor.js';
import { EPSILON } from '../input.js';
import { clearBelow, scaleColumns } from '../primitives/columns.js';
import { multiplyInPlace } from '../primitives/products.js';
import { solveTriangular } from '../primitives/triangular.js';
import { decomposeTall } from '../svd/decompose.js';

export interface Triplets {
  readonly s: Float64Array;
  readonly long: View;
  readonly short: View;
}

/** Columns are orthogonal to working precision if none's cosines with the others add up to more than this. */
const ORTHOGONAL = 1024 * EPSILON;
/** Up to this sum, the Cholesky factor of their products is as accurate as Householder's R, and far quicker. */
const NEARLY_ORTHOGONAL = 0.5;

/** The largest such sum, from the columns' products. Infinity if their lengths differ too much for it to tell. */
function largestOverlap(products: View, lengths: Float64Array): number {
  const longest = maxAbs(lengths);
  if (!lengths.every((length) => length > 1e-4 * longest)) return Infinity;
  const h = heap.f64;
  let largest = 0;
  for (let j = 0; j < lengths.length; j++) {
    let overlap = 0;
    for (let i = 0; i < lengths.length; i++)
      if (i !== j) overlap += Math.abs(h[products.offset(i, j)]) / (lengths[i] * lengths[j]);
    largest = Math.max(largest, overlap);
  }
  return largest;
}

/** The best k singular triplets within a subspace: the SVD of A·basis. */
export function tripletsIn(a: TallOperand, basis: View, k: number): Triplets {
  const width = basis.cols;
  const start = View.byRows(a.cols, width).copy(basis);
  const image = View.byRows(a.rows, width);
  a.times(start, image);
  const products = View.byColumns(width, width);
  gram(image, products);
  const lengths = new Float64Array(width).map((_, j) => Math.sqrt(heap.f64[products.offset(j, j)]));
  const overlap = largestOverlap(products, lengths);
  const falling = lengths.every((length, j) => j === 0 || length <= lengths[j - 1]);
  if (width === k && falling && overlap <= Math.min(ORTHOGONAL, a.rows * EPSILON)) {
    scaleColumns(
      image,
      lengths.map((length) => 1 / length),
    );
    return { s: lengths, long: image, short: start };
  }
  const turn = View.byColumns(width, width);
  let s: Float64Array;
  let long: View;
  if (overlap <= NEARLY_ORTHOGONAL) {
    factorCholesky(products.t);
    const r = clearBelow(products);
    const weights = View.byColumns(width, width);
    s = decomposeTall(View.byColumns(width, width).copy(r), { u: weights, v: turn });
    solveTriangular(r, 'upper', weights);
    long = multiplyInPlace(image, weights.block(0, 0, width, k));
  } else {
    // Once copied, the image's space can hold the vectors.
    const vectors = new View(image.at, a.rows, width, 1, a.rows);
    s = decomposeTall(View.byColumns(a.rows, width).copy(image), { u: vectors, v: turn });
    long = vectors.block(0, 0, a.rows, k);
  }
  const short = start.block(0, 0, a.cols, k);
  gemm(1, basis, turn.block(0, 0, width, k), 0, short);
  return { s: s.slice(0, k), long, short };
}
