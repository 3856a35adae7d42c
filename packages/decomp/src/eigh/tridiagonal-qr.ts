import { ConvergenceError } from '@mx/core';
import { heap, type View } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { Rotation } from '../primitives/rotations.js';

const SWEEPS_PER_VALUE = 60;
/** Off-diagonal entries below this vanish whatever their neighbours, given a matrix scaled near 1. */
const NEGLIGIBLE = 1e-150;

const rotation = new Rotation();

/** The eigenvalue of [[a, b], [b, c]] that is nearer c, for entries of moderate size. */
export function wilkinsonShift(a: number, b: number, c: number): number {
  const half = (a - c) / 2;
  const root = Math.sqrt(half * half + b * b);
  return root === 0 ? c : c - (b * b) / (half < 0 ? half - root : half + root);
}

/**
 * One implicit QR sweep over an unreduced block, from index `start` to index `end` in either direction:
 * a rotation chosen by the shift makes a bulge, and further rotations chase it off the end.
 */
function sweep(d: number, e: number, start: number, end: number, q: View | undefined): void {
  const h = heap.f64;
  const step = end > start ? 1 : -1;
  // The entry between i and i + step is at link + i.
  const link = step > 0 ? e : e - 1;
  let x = h[d + start] - wilkinsonShift(h[d + end - step], h[link + end - step], h[d + end]);
  let bulge = h[link + start];
  for (let i = start; i !== end; i += step) {
    const r = rotation.align(x, bulge);
    const { c, s } = rotation;
    if (i !== start) h[link + i - step] = r;
    const between = h[link + i];
    const g = (h[d + i + step] - h[d + i]) * s + 2 * c * between;
    h[d + i] += s * g;
    h[d + i + step] -= s * g;
    x = c * g - between;
    h[link + i] = x;
    if (i + step !== end) {
      bulge = s * h[link + i + step];
      h[link + i + step] *= c;
    }
    rotation.applyToColumns(q, i, i + step);
  }
}

/**
 * Overwrites d with the unsorted eigenvalues of a symmetric tridiagonal matrix, by QR iteration, and
 * multiplies `q`, if given, by the eigenvectors. `e` is destroyed.
 */
export function tridiagonalQr(n: number, d: number, e: number, q?: View): void {
  const h = heap.f64;
  let sweeps = 0;
  let blockStart = n;
  let downwards = true;
  for (let last = n - 1; last > 0; ) {
    let first = last;
    while (
      first > 0 &&
      Math.abs(h[e + first - 1]) >
        NEGLIGIBLE + (EPSILON / 2) * (Math.abs(h[d + first - 1]) + Math.abs(h[d + first]))
    )
      first--;
    if (first > 0) h[e + first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    if (++sweeps > SWEEPS_PER_VALUE * n)
      throw new ConvergenceError('eigh: QR iteration did not converge', { iterations: sweeps });
    // In a graded block the chase must start at the large end, or the shift is lost to rounding.
    if (last < blockStart)
      downwards =
        Math.abs(h[d + first]) + Math.abs(h[e + first]) >= Math.abs(h[d + last]) + Math.abs(h[e + last - 1]);
    blockStart = first;
    if (downwards) sweep(d, e, first, last, q);
    else sweep(d, e, last, first, q);
    // The shift is an eigenvalue of a 2×2 block, so what one sweep leaves is rounding error.
    if (last - first === 1) h[e + first] = 0;
  }
}
