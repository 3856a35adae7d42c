// Singular values of an upper bidiagonal matrix by the Golub–Kahan iteration.
//
// Read backwards, an upper bidiagonal matrix is the transpose of another, so each step is written once with
// a direction: going upwards, the two sets of vectors trade places.

import { ConvergenceError } from '@mx/core';
import { heap, maxAbs, unitScale, type View } from '@mx/core/engine';
import { wilkinsonShift } from '../eigh/tridiagonal-qr.js';
import { EPSILON } from '../input.js';
import { scaleColumn } from '../primitives/columns.js';
import { Rotation } from '../primitives/rotations.js';

const SWEEPS_PER_VALUE = 60;

const rotation = new Rotation();

/**
 * Given a zero diagonal entry at `zero`, moves its off-diagonal neighbour along to `end` and out of the
 * matrix. `vectors` are the left ones when going down, and the right ones when going up.
 */
export function chaseOut(d: number, e: number, zero: number, end: number, vectors: View | undefined): void {
  const h = heap.f64;
  const step = end > zero ? 1 : -1;
  const link = step > 0 ? e : e - 1;
  let stray = h[link + zero];
  h[link + zero] = 0;
  for (let i = zero + step; ; i += step) {
    h[d + i] = rotation.align(h[d + i], stray);
    rotation.applyToColumns(vectors, i, zero);
    if (i === end) return;
    stray = -rotation.s * h[link + i];
    h[link + i] *= rotation.c;
  }
}

/** One implicit QR sweep on BᵀB, from index `start` to index `end`. */
function sweep(
  d: number,
  e: number,
  start: number,
  end: number,
  u: View | undefined,
  v: View | undefined,
): void {
  const h = heap.f64;
  const step = end > start ? 1 : -1;
  const link = step > 0 ? e : e - 1;
  const corner = h[d + end - step];
  const tie = h[link + end - step];
  const beyond = end - step === start ? 0 : h[link + end - 2 * step];
  const shift = wilkinsonShift(corner * corner + beyond * beyond, corner * tie, h[d + end] ** 2 + tie * tie);
  let x = h[d + start] ** 2 - shift;
  let bulge = h[d + start] * h[link + start];
  for (let i = start; i !== end; i += step) {
    const next = i + step;
    const r = rotation.align(x, bulge);
    if (i !== start) h[link + i - step] = r;
    rotation.applyToColumns(v, i, next);
    const between = rotation.c * h[link + i] - rotation.s * h[d + i];
    const later = rotation.c * h[d + next];
    h[d + i] = rotation.align(rotation.c * h[d + i] + rotation.s * h[link + i], rotation.s * h[d + next]);
    rotation.applyToColumns(u, i, next);
    x = rotation.c * between + rotation.s * later;
    h[link + i] = x;
    h[d + next] = rotation.c * later - rotation.s * between;
    if (next !== end) {
      bulge = rotation.s * h[link + next];
      h[link + next] *= rotation.c;
    }
  }
}

/** Overwrites d with the unsorted singular values, and multiplies `u` and `v` by the vectors. `e` is destroyed. */
export function bidiagonalQr(n: number, d: number, e: number, u?: View, v?: View): void {
  const h = heap.f64;
  const scale = unitScale(Math.max(maxAbs(h, d, n), maxAbs(h, e, n - 1)));
  for (let i = 0; i < n; i++) h[d + i] *= scale;
  for (let i = 0; i < n - 1; i++) h[e + i] *= scale;
  const splits = (i: number): boolean =>
    Math.abs(h[e + i]) <= (EPSILON / 2) * (EPSILON + Math.abs(h[d + i]) + Math.abs(h[d + i + 1]));
  let sweeps = 0;
  let blockStart = n;
  let downwards = true;
  for (let last = n - 1; last > 0; ) {
    let first = last;
    while (first > 0 && !splits(first - 1)) first--;
    if (first > 0) h[e + first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    let zero = first;
    while (zero <= last && Math.abs(h[d + zero]) > EPSILON / 16) zero++;
    if (zero <= last) {
      h[d + zero] = 0;
      if (zero < last) chaseOut(d, e, zero, last, u);
      else chaseOut(d, e, zero, first, v);
      continue;
    }
    if (++sweeps > SWEEPS_PER_VALUE * n)
      throw new ConvergenceError('svd: QR iteration did not converge', { iterations: sweeps });
    if (last < blockStart) downwards = Math.abs(h[d + first]) >= Math.abs(h[d + last]);
    blockStart = first;
    if (downwards) sweep(d, e, first, last, u, v);
    else sweep(d, e, last, first, v, u);
  }
  for (let i = 0; i < n; i++) {
    if (v && h[d + i] < 0) scaleColumn(v, i, -1);
    h[d + i] = Math.abs(h[d + i]) / scale;
  }
}
