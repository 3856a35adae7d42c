import { backendFor, heap, View } from '@mx/core/engine';
import { applyQ, type Reflectors } from '../householder/reflectors.js';
import { clearBelow } from '../primitives/columns.js';
import { permuteColumns, sortedIndices } from '../primitives/permutations.js';
import { factorQr } from '../qr/factor.js';
import { bidiagonalQr } from './bidiagonal-qr.js';
import { bidiagonalize } from './bidiagonalize.js';
import { bidiagonalSvd } from './divide-and-conquer.js';

/** From this ratio of rows to columns on, a QR factorization first saves more than it costs. */
const TALL = 1.6;

/** Where the singular vectors of an m×n matrix with m ≥ n go: `u` is m×n or m×m, `v` n×n. */
export interface SingularVectors {
  readonly u: View;
  readonly v: View;
}

/** Workspace, in float64 values, for an m×n problem with m ≥ n, the matrix and `uCols` left vectors included. */
export function svdSize(m: number, n: number, uCols: number): number {
  return m * (n + uCols + 100) + (uCols > 0 ? 6 : 1) * n * n;
}

/** The leading n×n corners of the vectors, after the rest of `u` has been set to the identity. */
export function corner({ u, v }: SingularVectors): SingularVectors {
  return { u: u.setIdentity().block(0, 0, v.rows, v.rows), v };
}

/** Sorts n values, and the columns that go with them, into falling order. */
export function sortSingular(n: number, at: number, vectors?: SingularVectors): Float64Array {
  const h = heap.f64;
  const order = sortedIndices(h, at, n, -1);
  permuteColumns(vectors?.u, order);
  permuteColumns(vectors?.v, order);
  const s = new Float64Array(n);
  for (let j = 0; j < n; j++) s[j] = h[at + order[j]];
  return s;
}

/**
 * The falling singular values of a view with contiguous columns, m ≥ n, and entries of moderate size.
 * The view is destroyed.
 */
export function decomposeTall(a: View, vectors?: SingularVectors): Float64Array {
  const { rows: m, cols: n } = a;
  const native = backendFor(n)?.svd(a, vectors?.u, vectors?.v);
  if (native) return native;
  const inner = vectors && corner(vectors);
  let s: Float64Array;
  let left: Reflectors;
  if (n === 0) return new Float64Array(0);
  if (m >= TALL * n && m > 32) {
    left = factorQr(a);
    s = decomposeTall(clearBelow(View.byColumns(n, n).copy(a)), inner);
  } else {
    const { d, e, q, p } = bidiagonalize(a);
    left = q;
    if (inner) bidiagonalSvd(d, e, inner.u, inner.v.setIdentity());
    else bidiagonalQr(n, d, e);
    s = sortSingular(n, d, inner);
    if (inner) applyQ(p, inner.v.block(1, 0));
  }
  if (vectors) applyQ(left, vectors.u);
  return s;
}
