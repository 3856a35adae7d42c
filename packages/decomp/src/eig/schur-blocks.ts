// The 1×1 and 2×2 diagonal blocks of a real Schur form.

import { heap, safeScale, type View } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { hypot, Rotation } from '../primitives/rotations.js';

/** A matrix on its way to Schur form, with contiguous columns, and the vectors that follow its similarities. */
export interface SchurPair {
  readonly t: View;
  /** Without it only eigenvalues are wanted, and only the active diagonal block of `t` is kept up to date. */
  readonly z?: View;
}

const rotation = new Rotation();

/** The size of the block that starts at row i. */
export function blockAt(t: View, i: number): number {
  return i + 1 < t.rows && heap.f64[t.offset(i + 1, i)] !== 0 ? 2 : 1;
}

/** The size of the block that ends just before row `end`. */
export function blockBefore(t: View, end: number): number {
  return end > 1 ? blockAt(t, end - 2) : 1;
}

/** The positive imaginary part of a standard 2×2 block's eigenvalues; 0 for a 1×1 block. */
export function imaginaryPart(t: View, i: number): number {
  if (blockAt(t, i) === 1) return 0;
  const above = Math.abs(heap.f64[t.offset(i, i + 1)]);
  const below = Math.abs(heap.f64[t.offset(i + 1, i)]);
  return above * below > 1e-290 ? Math.sqrt(above * below) : Math.sqrt(above) * Math.sqrt(below);
}

/** Applies a rotation of indices i and i + 1 as a similarity, to a matrix that is zero below that block. */
export function rotateBlock({ t, z }: SchurPair, turn: Rotation, i: number): void {
  turn.applyToRuns(t.cols - i, t.offset(i, i), t.offset(i + 1, i), t.colStep);
  turn.applyToRuns(i + 2, t.offset(0, i), t.offset(0, i + 1), 1);
  turn.applyToColumns(z, i, i + 1);
}

/**
 * Puts the 2×2 block at i in standard form: triangular if its eigenvalues are real, and otherwise with equal
 * diagonal entries and off-diagonal entries of opposite sign.
 */
export function standardize(pair: SchurPair, i: number): void {
  const h = heap.f64;
  const { t } = pair;
  const pa = t.offset(i, i);
  const pb = pa + t.colStep;
  const pc = pa + 1;
  const pd = pb + 1;
  // Eigenvalues that are complex or nearly equal are first given an equal diagonal, which decides between the two.
  for (let pass = 0; pass < 2 && h[pc] !== 0; pass++) {
    const size = Math.max(Math.abs(h[pa] - h[pd]), Math.abs(h[pb]), Math.abs(h[pc]));
    const scale = safeScale(size);
    const half = (scale * (h[pa] - h[pd])) / 2;
    const b = scale * h[pb];
    const c = scale * h[pc];
    if (half === 0 && Math.sign(b) * Math.sign(c) < 0) return;
    const discriminant = half * half + b * c;
    if (half === 0 || discriminant > (2 * EPSILON * scale * size) ** 2) {
      // The first eigenvalue is d + gap, and (gap, c) its eigenvector.
      const root = half === 0 ? Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c)) : Math.sqrt(discriminant);
      const gap = half + (half < 0 ? -root : root);
      const first = h[pd] + gap / scale;
      const second = gap === 0 ? h[pd] : h[pd] - ((b / gap) * c) / scale;
      rotation.align(gap, c);
      rotateBlock(pair, rotation, i);
      h[pa] = first;
      h[pd] = second;
      h[pc] = 0;
    } else {
      // The diagonal is equal after a turn by θ with tan 2θ = −(a − d)/(b + c).
      const sum = b + c;
      rotation.align(hypot(sum, 2 * half) + Math.abs(sum), sum < 0 ? 2 * half : -2 * half);
      const mean = (h[pa] + h[pd]) / 2;
      rotateBlock(pair, rotation, i);
      h[pa] = mean;
      h[pd] = mean;
    }
  }
}

/** The eigenvalues of a standard Schur form, a complex pair's positive one first. */
export function readEigenvalues(t: View, from = 0, to = t.rows): { real: Float64Array; imag: Float64Array } {
  const real = new Float64Array(to - from);
  const imag = new Float64Array(to - from);
  for (let i = from; i < to; i++) real[i - from] = heap.f64[t.offset(i, i)];
  for (let i = from; i < to - 1; i++) {
    if (blockAt(t, i) === 1) continue;
    imag[i - from] = imaginaryPart(t, i);
    imag[i - from + 1] = -imag[i - from];
  }
  return { real, imag };
}
