// A truncated SVD finds its vectors on the matrix's shorter side first, as eigenvectors of AᵀA or A·Aᵀ.

import type { Method } from '@mx/compute';
import type { IterationReport, Precision, Random } from '@mx/core';
import { type IterationSettings, SINGLE_EPSILON, View } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { basisColumns, findLargestEigenpairs, type SteppedProblem } from './lanczos.js';
import type { NormalProducts } from './normal-products.js';

/** Squares this far below the largest have lost too many digits, and are sought again with the larger ones removed. */
export const TRUSTED = { double: 1e-6, single: 1e-4 };

/** Fills `basis` with orthonormal columns that span the leading right singular vectors of a tall operand. */
export function* lanczosSubspace(
  a: NormalProducts,
  basis: View,
  precision: Precision,
  settings: IterationSettings,
  random: Random,
): Method<IterationReport> {
  const k = basis.cols;
  const epsilon = precision === 'single' ? SINGLE_EPSILON : EPSILON;
  const q = View.byColumns(a.size, basisColumns(a.size, k, a.blockSize));
  const problem: SteppedProblem = {
    apply: a.quick,
    epsilon,
    semidefinite: true,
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
  basis.copy(q.block(0, 0, a.size, k));
  return { iterations: problem.iterations, converged };
}
