// Reduction of a symmetric matrix to tridiagonal form, Qᵀ·A·Q, by reflectors from both sides.
// Each is the rank-two update A − v·wᵀ − w·vᵀ, where p = τ·A·v and w = p − ½τ·(pᵀv)·v.

import { allocate, axpy, dotRuns, gemv, heap, scale, TINY, type View, withWorkspace } from '@mx/core/engine';
import { DeferredUpdate } from '../householder/deferred-update.js';
import { addOuter, applyReflector, makeReflector } from '../householder/reflector.js';
import type { Reflectors } from '../householder/reflectors.js';
import { copyRun } from '../primitives/columns.js';
import { symv } from '../primitives/symv.js';

const PANEL = 32;
/** The last columns, and so all of a small matrix, are reduced one by one. */
const UNBLOCKED = 40;

/** Offsets of a diagonal and of the diagonal next to it. */
export interface TwoDiagonals {
  readonly d: number;
  readonly e: number;
}

/** Reduces the first `PANEL` columns, reading and updating the lower triangle only. */
function reducePanel(a: View, taus: number): void {
  const n = a.rows;
  const deferred = DeferredUpdate.of(a, 2 * PANEL);
  const { left, right } = deferred;
  const h = heap.f64;
  for (let j = 0; j < PANEL; j++) {
    const count = 2 * j;
    const length = n - j - 1;
    const v = left.offset(j + 1, count);
    const w = left.offset(j + 1, count + 1);
    deferred.column(j, j, count, a.offset(j, j));
    const tau = makeReflector(length, a.offset(j + 1, j));
    h[taus + j] = tau;
    copyRun(length, a.offset(j + 1, j), 1, v, 1);
    h[v] = 1;
    symv(a.block(j + 1, j + 1), v, w);
    deferred.correct(j + 1, j + 1, count, 1, v, w);
    scale(length, tau, w);
    axpy(length, -0.5 * tau * dotRuns(length, w, v), v, w);
    copyRun(length, w, 1, right.offset(j + 1, count), 1);
    copyRun(length, v, 1, right.offset(j + 1, count + 1), 1);
  }
  deferred.flush(PANEL, PANEL, 2 * PANEL, 'lower');
}

function reduceSmall(a: View, taus: number): void {
  const n = a.rows;
  const w = allocate(n);
  const h = heap.f64;
  for (let j = 0; j < n; j++) for (let i = j + 1; i < n; i++) h[a.offset(j, i)] = h[a.offset(i, j)];
  for (let j = 0; j < n - 1; j++) {
    const length = n - j - 1;
    const v = a.offset(j + 1, j);
    const tau = makeReflector(length, v);
    h[taus + j] = tau;
    if (tau === 0) continue;
    const rest = a.block(j + 1, j + 1);
    if (length <= TINY) {
      applyReflector(v, tau, rest, w);
      applyReflector(v, tau, rest.t, w);
      continue;
    }
    const beta = h[v];
    h[v] = 1;
    gemv(tau, rest, v, 0, w);
    axpy(length, -0.5 * tau * dotRuns(length, w, v), v, w);
    addOuter(-1, v, w, rest);
    addOuter(-1, w, v, rest);
    h[v] = beta;
  }
}

/** Reduces a non-empty view with contiguous columns, given by its lower triangle. Q acts on rows 1 onwards. */
export function tridiagonalize(a: View): TwoDiagonals & { q: Reflectors } {
  const n = a.rows;
  const d = allocate(3 * n);
  const e = d + n;
  const taus = e + n;
  let j = 0;
  for (; n - j > UNBLOCKED + PANEL; j += PANEL) withWorkspace(() => reducePanel(a.block(j, j), taus + j));
  reduceSmall(a.block(j, j), taus + j);
  copyRun(n, a.at, a.colStep + 1, d, 1);
  copyRun(n - 1, a.at + 1, a.colStep + 1, e, 1);
  return { d, e, q: { vectors: a.block(1, 0, n - 1, n - 1), taus } };
}
