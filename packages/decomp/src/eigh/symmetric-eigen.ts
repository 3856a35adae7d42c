import { backendFor, heap, largestOf, safeScale, View } from '@mx/core/engine';
import { applyQ } from '../householder/reflectors.js';
import { copyColumn, scaleView } from '../primitives/columns.js';
import { sortedIndices } from '../primitives/permutations.js';
import { tridiagonalEigen } from './divide-and-conquer.js';
import { tridiagonalQr } from './tridiagonal-qr.js';
import { tridiagonalize } from './tridiagonalize.js';

/** Workspace, in float64 values, for an n×n problem, the matrix included. */
export function symmetricEigenSize(n: number, vectors: boolean): number {
  return (vectors ? 5 : 1) * n * n + 200 * n;
}

/**
 * The rising eigenvalues of a view with contiguous columns, given by its lower triangle. The view is
 * overwritten, with the eigenvectors if they are wanted.
 *
 * @param largest - The largest magnitude of an entry, if known.
 */
export function symmetricEigen(
  a: View,
  vectors: boolean,
  largest = largestOf(a.rows * a.cols, a.at),
): Float64Array {
  const n = a.rows;
  const values = new Float64Array(n);
  if (n === 0) return values;
  const scale = safeScale(largest);
  scaleView(a, scale);
  const native = backendFor(n)?.symmetricEigen(a, vectors);
  if (native) return native.map((value) => value / scale);
  const { d, e, q } = tridiagonalize(a);
  const basis = vectors ? View.byColumns(n, n).setIdentity() : undefined;
  if (basis) {
    tridiagonalEigen(d, e, basis);
    applyQ(q, basis.block(1, 0));
  } else tridiagonalQr(n, d, e);
  const h = heap.f64;
  const order = sortedIndices(h, d, n, 1);
  for (let j = 0; j < n; j++) {
    values[j] = h[d + order[j]] / scale;
    if (basis) copyColumn(basis, order[j], a, j);
  }
  return values;
}
