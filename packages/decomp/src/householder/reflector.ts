// One Householder reflector H = I − τ·v·vᵀ, where v[0] = 1.

import { gemv, heap, scale, TINY, type View } from '@mx/core/engine';
import { lengthOf } from '../primitives/columns.js';
import { kernels } from '../primitives/kernels.js';
import { hypot } from '../primitives/rotations.js';

/** Finds H with H·x = β·e₁ for n contiguous values, overwrites x with (β, v[1], v[2], …), and returns τ. */
export function makeReflector(n: number, x: number): number {
  const tail = n > 1 ? lengthOf(n - 1, x + 1) : 0;
  if (tail === 0) return 0;
  const h = heap.f64;
  const alpha = h[x];
  const length = hypot(alpha, tail);
  if (length < 1e-290 || (length > 1e300 && length < Infinity)) {
    // Near the ends of the range, α − β would lose digits or overflow.
    const lift = length < 1 ? 2 ** 500 : 2 ** -500;
    scale(n, lift, x);
    const tau = makeReflector(n, x);
    h[x] /= lift;
    return tau;
  }
  const beta = alpha < 0 ? length : -length;
  scale(n - 1, 1 / (alpha - beta), x + 1);
  h[x] = beta;
  return (beta - alpha) / beta;
}

/** C ← C + α·x·yᵀ. */
export function addOuter(alpha: number, x: number, y: number, c: View): void {
  if (c.colStep === 1) kernels.current.rankOne(c.rows, c.cols, alpha, x, y, c.at, c.rowStep);
  else kernels.current.rankOne(c.cols, c.rows, alpha, y, x, c.at, c.colStep);
}

/** C ← H·C. `v` is contiguous, its first place may hold anything, and `work` has room for a row of C. */
export function applyReflector(v: number, tau: number, c: View, work: number): void {
  if (tau === 0 || c.cols === 0) return;
  const h = heap.f64;
  if (c.rows <= TINY && c.cols <= TINY) {
    const { rows, cols, rowStep, colStep } = c;
    for (let j = 0, top = c.at; j < cols; j++, top += colStep) {
      let sum = h[top];
      for (let i = 1; i < rows; i++) sum += h[v + i] * h[top + i * rowStep];
      sum *= tau;
      h[top] -= sum;
      for (let i = 1; i < rows; i++) h[top + i * rowStep] -= sum * h[v + i];
    }
    return;
  }
  const kept = h[v];
  h[v] = 1;
  gemv(1, c.t, v, 0, work);
  addOuter(-tau, v, work, c);
  h[v] = kept;
}
