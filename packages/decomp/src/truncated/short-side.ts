// A truncated SVD finds its vectors on the matrix's shorter side first, as eigenvectors of AᵀA or A·Aᵀ.

import type { Method } from '@mx/compute';
import { inScope } from '@mx/compute/engine';
import type { IterationReport, Precision, Random } from '@mx/core';
import { gemm, type IterationSettings, maxAbs, SINGLE_EPSILON, View } from '@mx/core/engine';
import { symmetricEigen } from '../eigh/symmetric-eigen.js';
import { formQ } from '../householder/reflectors.js';
import { EPSILON } from '../input.js';
import { factorQr } from '../qr/factor.js';
import { basisColumns, findLargestEigenpairs, type SteppedProblem } from './lanczos.js';
import type { NormalProducts } from './normal-products.js';
import { fillRandom } from './orthonormal-basis.js';

/** Orthonormal columns that span, or nearly span, the leading right singular vectors of a tall operand. */
export interface Subspace extends IterationReport {
  readonly basis: View;
}

/** Squares this far below the largest have lost too many digits, and are sought again with the larger ones removed. */
const TRUSTED = { double: 1e-6, single: 1e-4 };

export function* lanczosSubspace(
  a: NormalProducts,
  k: number,
  precision: Precision,
  settings: IterationSettings,
  random: Random,
): Method<Subspace> {
  const epsilon = precision === 'single' ? SINGLE_EPSILON : EPSILON;
  const q = View.byColumns(a.size, basisColumns(a.size, k, a.blockSize));
  const problem: SteppedProblem = {
    apply: a.quick,
    epsilon,
    blockSize: a.blockSize,
    settings,
    random,
    iterations: 0,
  };
  let converged = true;
  for (let found = 0, largest = 0; found < k; problem.apply = a.accurate) {
    // Once σ₁ is known, a square near (ε·σ₁)² is rounding error.
    const noise = (8 * epsilon) ** 2 * largest;
    const pairs = yield* findLargestEigenpairs(problem, q, found, k - found, noise);
    const [top] = pairs.values;
    largest = Math.max(largest, top);
    converged = pairs.converged;
    found +=
      converged && top > noise
        ? pairs.values.filter((square) => square >= TRUSTED[precision] * top).length
        : k;
  }
  return { basis: q.block(0, 0, a.size, k), iterations: problem.iterations, converged };
}

/** Subspace iteration from a random start (Halko, Martinsson and Tropp), until the k largest values settle. */
export function* randomizedSubspace(
  a: NormalProducts,
  k: number,
  width: number,
  precision: Precision,
  settings: IterationSettings,
  random: Random,
): Method<Subspace> {
  const n = a.size;
  const basis = View.byColumns(n, width);
  fillRandom(basis, 0, width, random);
  let previous: Float64Array = new Float64Array(k);
  let product = a.quick;
  let iterations = 0;
  let converged = false;
  while (!converged && iterations < settings.maxIterations) {
    settings.signal?.throwIfAborted();
    const squares = yield* inScope(function* (): Method<Float64Array> {
      const image = View.byRows(n, width);
      const projected = View.byColumns(width, width);
      yield* product(View.byRows(n, width).copy(basis), image);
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
    if (squares[k - 1] < TRUSTED[precision] * squares[0]) product = a.accurate;
    iterations++;
    settings.onProgress?.({ iteration: iterations, objective: change });
  }
  return { basis, iterations, converged };
}
