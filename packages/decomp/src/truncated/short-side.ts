// A truncated SVD finds its vectors on the matrix's shorter side first, as eigenvectors of AᵀA or A·Aᵀ, and
// then gets the values and the other side from one more product.

import type { IterationReport, Random } from '@mx/core';
import { gemm, gram, heap, type IterationSettings, maxAbs, View, withWorkspace } from '@mx/core/engine';
import type { Operand } from '@mx/sparse/engine';
import { factorCholesky } from '../cholesky/factor.js';
import { symmetricEigen } from '../eigh/symmetric-eigen.js';
import { formQ } from '../householder/reflectors.js';
import { EPSILON } from '../input.js';
import { clearBelow } from '../primitives/columns.js';
import { solveTriangular } from '../primitives/triangular.js';
import { factorQr } from '../qr/factor.js';
import { decomposeTall } from '../svd/decompose.js';
import { basisColumns, type LanczosProblem, largestEigenpairs } from './lanczos.js';
import { fillRandom } from './orthonormal-basis.js';

/** Orthonormal columns that span, or nearly span, the leading right singular vectors of a tall operand. */
export interface Subspace extends IterationReport {
  readonly basis: View;
}

/** Y ← AᵀA·X. */
function normalProduct(a: Operand, x: View, y: View): void {
  if (a.normalTimes) a.normalTimes(x, y);
  else {
    withWorkspace(() => {
      const image = View.byRows(a.rows, x.cols);
      a.times(x, image);
      a.transposeTimes(image, y);
    });
  }
}

/** Squares this far below the largest have lost too many digits, and are sought again with the larger ones removed. */
const TRUSTED = 1e-6;

export function lanczosSubspace(
  a: Operand,
  k: number,
  blockSize: number,
  settings: IterationSettings,
  random: Random,
): Subspace {
  const q = View.byColumns(a.cols, basisColumns(a.cols, k, blockSize));
  const problem: LanczosProblem = {
    apply: (x, y) => normalProduct(a, x, y),
    blockSize,
    settings,
    random,
    iterations: 0,
  };
  let converged = true;
  for (let found = 0, largest = 0; found < k; ) {
    // Once σ₁ is known, a square near (ε·σ₁)² is rounding error.
    const noise = (8 * EPSILON) ** 2 * largest;
    const pairs = largestEigenpairs(problem, q, found, k - found, noise);
    const [top] = pairs.values;
    largest = Math.max(largest, top);
    converged = pairs.converged;
    found += converged && top > noise ? pairs.values.filter((square) => square >= TRUSTED * top).length : k;
  }
  return { basis: q.block(0, 0, a.cols, k), iterations: problem.iterations, converged };
}

/** Subspace iteration from a random start (Halko, Martinsson and Tropp), until the k largest values settle. */
export function randomizedSubspace(
  a: Operand,
  k: number,
  width: number,
  settings: IterationSettings,
  random: Random,
): Subspace {
  const n = a.cols;
  const basis = View.byColumns(n, width);
  fillRandom(basis, 0, width, random);
  let previous: Float64Array = new Float64Array(k);
  let iterations = 0;
  let converged = false;
  while (!converged && iterations < settings.maxIterations) {
    settings.signal?.throwIfAborted();
    const squares = withWorkspace(() => {
      const image = View.byRows(n, width);
      const projected = View.byColumns(width, width);
      normalProduct(a, View.byRows(n, width).copy(basis), image);
      gemm(1, basis.t, image, 0, projected);
      formQ(factorQr(View.byColumns(n, width).copy(image)), basis);
      return symmetricEigen(projected, false).reverse().subarray(0, k);
    });
    const change =
      maxAbs(
        squares.map((square, j) => (square - previous[j]) / (Math.max(square, 1e-10 * squares[0]) || 1)),
      ) / 2;
    previous = squares;
    converged = change <= settings.tolerance;
    iterations++;
    settings.onProgress?.({ iteration: iterations, objective: change });
  }
  return { basis, iterations, converged };
}

/**
 * The R of image = Q·R from the Cholesky factor of imageᵀ·image, which is accurate and far quicker than
 * Householder's method when the columns are nearly orthogonal. Undefined if they are not.
 */
function quickTriangle(image: View): View | undefined {
  const width = image.cols;
  const products = View.byColumns(width, width);
  gram(image, products);
  const h = heap.f64;
  const squares = new Float64Array(width).map((_, j) => h[products.offset(j, j)]);
  if (squares.some((square) => !(square > 1e-8 * maxAbs(squares)))) return undefined;
  for (let j = 0; j < width; j++) {
    let overlap = -1;
    for (let i = 0; i < width; i++)
      overlap += Math.abs(h[products.offset(i, j)]) / Math.sqrt(squares[i] * squares[j]);
    if (overlap > 0.5) return undefined;
  }
  factorCholesky(products.t);
  return clearBelow(products);
}

const PANEL_ROWS = 4096;

/** A·B in A's own first columns, a panel of rows at a time, so that a very tall A is not held twice. */
function multiplyInPlace(a: View, b: View): View {
  const panel = View.byRows(Math.min(a.rows, PANEL_ROWS), a.cols);
  for (let top = 0; top < a.rows; top += PANEL_ROWS) {
    const rows = Math.min(PANEL_ROWS, a.rows - top);
    gemm(1, panel.block(0, 0, rows).copy(a.block(top, 0, rows)), b, 0, a.block(top, 0, rows, b.cols));
  }
  return a.block(0, 0, a.rows, b.cols);
}

/** The best k singular triplets within a subspace: the SVD of A·basis. */
export function tripletsIn(a: Operand, basis: View, k: number): { s: Float64Array; long: View; short: View } {
  const width = basis.cols;
  const image = View.byRows(a.rows, width);
  a.times(View.byRows(a.cols, width).copy(basis), image);
  const turn = View.byColumns(width, width);
  const r = quickTriangle(image);
  let s: Float64Array;
  let long: View;
  if (r) {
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
  const short = View.byRows(a.cols, k);
  gemm(1, basis, turn.block(0, 0, width, k), 0, short);
  return { s: s.slice(0, k), long, short };
}
