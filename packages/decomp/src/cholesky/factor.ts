import { NotPositiveDefiniteError } from '@mx/core';
import { backendFor, gemm, heap, type View } from '@mx/core/engine';
import { halve, solveTriangular } from '../primitives/triangular.js';

export const LEAF = 24;

export function notPositiveDefinite(where: string, index: number, pivot: number): NotPositiveDefiniteError {
  return new NotPositiveDefiniteError(
    `${where}: the matrix is not positive definite: pivot ${index} is ${pivot}`,
    { index, pivot },
  );
}

/** {@link factorCholesky} entry by entry, for a small matrix in any array. */
export function factorLeaf(h: Float64Array, a: View): number {
  const { rows: n, colStep: step } = a;
  for (let i = 0; i < n; i++) {
    const row = a.offset(i, 0);
    for (let j = 0; j <= i; j++) {
      const other = a.offset(j, 0);
      let rest = h[row + j * step];
      for (let p = 0; p < j * step; p += step) rest -= h[row + p] * h[other + p];
      // Testing for the good case makes NaN fail too.
      const failed = j === i && !(rest > 0);
      h[row + j * step] = failed ? rest : j < i ? rest / h[other + j * step] : Math.sqrt(rest);
      if (failed) return i;
    }
  }
  return -1;
}

/**
 * Overwrites the lower triangle of A with L, where A = L·Lᵀ, by halving. The upper triangle is not used but
 * may be spoiled.
 *
 * @returns −1, or the index of the first pivot that is not positive, which is then left on the diagonal.
 */
export function factorCholesky(a: View): number {
  const n = a.rows;
  if (backendFor(n)?.cholesky(a)) return -1;
  if (n <= LEAF) return factorLeaf(heap.f64, a);
  const cut = halve(n);
  const first = a.block(0, 0, cut, cut);
  const below = a.block(cut, 0, n - cut, cut);
  const failure = factorCholesky(first);
  if (failure >= 0) return failure;
  solveTriangular(first, 'lower', below.t);
  gemm(-1, below, below.t, 1, a.block(cut, cut), 'lower');
  const later = factorCholesky(a.block(cut, cut));
  return later < 0 ? later : cut + later;
}

/** {@link factorCholesky}, throwing at a bad pivot. */
export function requireCholesky(where: string, a: View): View {
  const index = factorCholesky(a);
  if (index >= 0) throw notPositiveDefinite(where, index, heap.f64[a.offset(index, index)]);
  return a;
}
