// A truncated SVD finds its vectors on the matrix's shorter side first, as eigenvectors of AᵀA or A·Aᵀ.

import type { IterationReport, Random } from '@mx/core';
import { gemm, type IterationSettings, maxAbs, View, withWorkspace } from '@mx/core/engine';
import type { TallOperand } from '@mx/sparse/engine';
import { symmetricEigen } from '../eigh/symmetric-eigen.js';
import { formQ } from '../householder/reflectors.js';
import { EPSILON } from '../input.js';
import { factorQr } from '../qr/factor.js';
import { basisColumns, type LanczosProblem, largestEigenpairs } from './lanczos.js';
import { fillRandom } from './orthonormal-basis.js';

/** Orthonormal columns that span, or nearly span, the leading right singular vectors of a tall operand. */
export interface Subspace extends IterationReport {
  readonly basis: View;
}

/** Squares this far below the largest have lost too many digits, and are sought again with the larger ones removed. */
const TRUSTED = 1e-6;

export function lanczosSubspace(
  a: TallOperand,
  k: number,
  blockSize: number,
  settings: IterationSettings,
  random: Random,
): Subspace {
  const q = View.byColumns(a.cols, basisColumns(a.cols, k, blockSize));
  const problem: LanczosProblem = {
    apply: a.normalTimes,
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
  a: TallOperand,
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
      a.normalTimes(View.byRows(n, width).copy(basis), image);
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
