// Plain twins of the kernels in `kernels/`, with the same names and arguments. They define what each does.

import { heap } from '@mx/core/engine';

function rowDot(h: Float64Array, k: number, x: number, y: number): number {
  let sum = 0;
  for (let s = 0; s < k; s++) sum += h[x + s] * h[y + s];
  return sum;
}

/**
 * Coordinate descent on a chunk of the rows of X: xₜ ← max(0, (crossₜ − l1 − couplingₜ·x)·inversesₜ).
 * `coupling` is the Gram matrix without its diagonal; an inverse of 0 leaves that coordinate alone.
 */
export function halsRows(
  task: number,
  _thread: number,
  rows: number,
  k: number,
  x: number,
  cross: number,
  coupling: number,
  inverses: number,
  l1: number,
  sweeps: number,
  chunk: number,
  _scratch: number,
): void {
  const h = heap.f64;
  for (let i = task * chunk; i < Math.min(rows, (task + 1) * chunk); i++) {
    for (let step = 0; step < sweeps * k; step++) {
      const t = step % k;
      if (h[inverses + t] === 0) continue;
      const gap = h[cross + i * k + t] - l1 - rowDot(h, k, coupling + t * k, x + i * k);
      h[x + i * k + t] = Math.max(0, gap * h[inverses + t]);
    }
  }
}

/** x ← x ∘ cross ⊘ (gram·x + l1) on a chunk of the rows of X. Results up to `floor`, and 0/0, become 0. */
export function multiplicativeRows(
  task: number,
  _thread: number,
  rows: number,
  k: number,
  x: number,
  cross: number,
  gram: number,
  floor: number,
  l1: number,
  sweeps: number,
  chunk: number,
  _scratch: number,
): void {
  const h = heap.f64;
  const denominators = new Float64Array(k);
  for (let i = task * chunk; i < Math.min(rows, (task + 1) * chunk); i++) {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let t = 0; t < k; t++) denominators[t] = rowDot(h, k, gram + t * k, x + i * k) + l1;
      for (let t = 0; t < k; t++) {
        const next = (h[x + i * k + t] * h[cross + i * k + t]) / denominators[t];
        h[x + i * k + t] = denominators[t] > 0 && next > floor ? next : 0;
      }
    }
  }
}

/** For the entries of a chunk of sparse rows, out ← a / max(floor, W·Hᵀ). */
export function fitRatios(
  task: number,
  _thread: number,
  rows: number,
  k: number,
  pointers: number,
  indices: number,
  values: number,
  w: number,
  h: number,
  floor: number,
  out: number,
  chunk: number,
): void {
  const { f64, i32 } = heap;
  for (let i = task * chunk; i < Math.min(rows, (task + 1) * chunk); i++) {
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++) {
      f64[out + p] = f64[values + p] / Math.max(floor, rowDot(f64, k, w + i * k, h + i32[indices + p] * k));
    }
  }
}
