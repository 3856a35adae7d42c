// A product of reflectors Q = H₀·H₁·…, applied in blocks through the compact WY form I − V·T·Vᵀ.

import { allocate, backendFor, gemm, gemv, heap, View, withWorkspace } from '@mx/core/engine';
import { clearBelow, copyRun } from '../primitives/columns.js';
import { applyReflector } from './reflector.js';

export interface Reflectors {
  /** Column j holds v[1…] of reflector j below the diagonal. What lies on and above it is not read. */
  readonly vectors: View;
  /** Offset of one τ a column. */
  readonly taus: number;
}

const BLOCK = 48;
/** With fewer columns or rows than these to update, building T costs more than it saves. */
const MIN_BLOCKED_COLS = 12;
const MIN_BLOCKED_ROWS = 48;

/** Reflectors `first` up to `first + count`, which act on the rows from `first` on. */
function someOf({ vectors, taus }: Reflectors, first: number, count: number): Reflectors {
  return { vectors: vectors.block(first, first, vectors.rows - first, count), taus: taus + first };
}

/** Allocates V, with its ones and zeros written out, and the upper triangular T. */
export function compactForm({ vectors, taus }: Reflectors): { v: View; t: View } {
  const k = vectors.cols;
  const v = View.byColumns(vectors.rows, k).copy(vectors);
  const t = View.byColumns(k, k).fill(0);
  const overlaps = View.byColumns(k, k);
  const h = heap.f64;
  clearBelow(v.block(0, 0, k, k).t);
  for (let j = 0; j < k; j++) h[v.offset(j, j)] = 1;
  gemm(1, v.t, v, 0, overlaps, 'upper');
  for (let j = 0; j < k; j++) {
    gemv(-h[taus + j], t.block(0, 0, j, j), overlaps.offset(0, j), 0, t.offset(0, j));
    h[t.offset(j, j)] = h[taus + j];
  }
  return { v, t };
}

/** C ← (I − V·T·Vᵀ)·C. */
export function applyCompact(v: View, t: View, c: View): void {
  withWorkspace(() => {
    const projected = View.byRows(v.cols, c.cols);
    const weights = View.byRows(v.cols, c.cols);
    gemm(1, v.t, c, 0, projected);
    gemm(1, t, projected, 0, weights);
    gemm(-1, v, weights, 1, c);
  });
}

/** With `fromIdentity`, C starts as the identity, so reflector j leaves the columns before j alone. */
function apply(q: Reflectors, c: View, transpose: boolean, fromIdentity: boolean): void {
  const { vectors, taus } = q;
  const count = vectors.cols;
  if (c.cols < MIN_BLOCKED_COLS || c.rows < MIN_BLOCKED_ROWS) {
    const copy = allocate(c.rows + c.cols);
    for (let step = 0; step < count; step++) {
      const j = transpose ? step : count - 1 - step;
      const tau = heap.f64[taus + j];
      if (tau === 0) continue;
      copyRun(c.rows - j, vectors.offset(j, j), vectors.rowStep, copy, 1);
      applyReflector(copy, tau, c.block(j, fromIdentity ? j : 0), copy + c.rows);
    }
    return;
  }
  const size = c.rows < 4 * BLOCK ? BLOCK / 3 : BLOCK;
  const blocks = Math.ceil(count / size);
  for (let step = 0; step < blocks; step++) {
    const first = size * (transpose ? step : blocks - 1 - step);
    withWorkspace(() => {
      const { v, t } = compactForm(someOf(q, first, Math.min(size, count - first)));
      applyCompact(v, transpose ? t.t : t, c.block(first, fromIdentity ? first : 0));
    });
  }
}

/** C ← Q·C, or Qᵀ·C. */
export function applyQ(q: Reflectors, c: View, transpose = false): void {
  if (!backendFor(Math.min(q.vectors.cols, c.cols))?.applyQ(q.vectors, q.taus, c, transpose))
    apply(q, c, transpose, false);
}

/** Overwrites `out`, which has a column for each reflector or more, with the first columns of Q. */
export function formQ(q: Reflectors, out: View): View {
  if (!backendFor(q.vectors.cols)?.formQ(q.vectors, q.taus, out)) apply(q, out.setIdentity(), false, true);
  return out;
}
