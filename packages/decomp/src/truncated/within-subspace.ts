// The last step of a truncated SVD: from a subspace on the short side to values and both sets of vectors.

import type { Method } from '@mx/compute';
import { heap, maxAbs, View } from '@mx/core/engine';
import { factorCholesky } from '../cholesky/factor.js';
import { EPSILON } from '../input.js';
import { clearBelow } from '../primitives/columns.js';
import { multiplyInPlace } from '../primitives/products.js';
import { solveTriangular } from '../primitives/triangular.js';
import { decomposeTall } from '../svd/decompose.js';
import { type Image, imageGram, imageQr, imageScale, imageTurn } from './image.js';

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

/** Makes the image's columns orthonormal by a QR factorization of each block, and of their stacked R factors. */
function* byHouseholder(image: Image, turn: View, k: number): Method<Float64Array> {
  const width = turn.rows;
  const triangles = yield* image.ask(imageQr, undefined);
  const starts = [0];
  for (const { rows } of triangles) starts.push(starts[starts.length - 1] + rows);
  const stacked = View.byColumns(starts[triangles.length], width);
  for (const [b, { rows, data }] of triangles.entries()) stacked.block(starts[b], 0, rows).load(data);
  const vectors = View.byColumns(stacked.rows, width);
  const s = decomposeTall(stacked, { u: vectors, v: turn });
  yield* image.ask(
    imageTurn,
    triangles.map(({ rows }, b) => vectors.block(starts[b], 0, rows, k).toStorage()),
  );
  return s;
}

/**
 * The best k singular triplets within a subspace, from the SVD of the image T·basis. The vectors of the long side
 * are left in the image's first k columns, and those of the short side in the first k of the basis.
 *
 * @returns The singular values.
 */
export function* tripletsIn(image: Image, basis: View, k: number): Method<Float64Array> {
  const width = basis.cols;
  const products = View.byColumns(width, width).load(yield* image.ask(imageGram, undefined));
  const lengths = new Float64Array(width).map((_, j) => Math.sqrt(heap.f64[products.offset(j, j)]));
  const overlap = largestOverlap(products, lengths);
  const falling = lengths.every((length, j) => j === 0 || length <= lengths[j - 1]);
  if (width === k && falling && overlap <= Math.min(ORTHOGONAL, image.rows * EPSILON)) {
    yield* image.ask(
      imageScale,
      lengths.map((length) => 1 / length),
    );
    return lengths;
  }
  const turn = View.byColumns(width, width);
  let s: Float64Array;
  if (overlap <= NEARLY_ORTHOGONAL) {
    factorCholesky(products.t);
    const r = clearBelow(products);
    const weights = View.byColumns(width, width);
    s = decomposeTall(View.byColumns(width, width).copy(r), { u: weights, v: turn });
    solveTriangular(r, 'upper', weights);
    yield* image.ask(imageTurn, [weights.block(0, 0, width, k).toStorage()]);
  } else s = yield* byHouseholder(image, turn, k);
  multiplyInPlace(basis, turn.block(0, 0, width, k));
  return s.slice(0, k);
}
