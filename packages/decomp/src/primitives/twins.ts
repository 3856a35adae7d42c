// Plain twins of the kernels in `kernels/`, with the same names and arguments. They define what each does.

import { heap, maxAbs, unitScale } from '@mx/core/engine';

/** (x, y) ← (xx·x + xy·y, yx·x + yy·y) for contiguous vectors. */
export function transformPair(
  n: number,
  x: number,
  y: number,
  xx: number,
  xy: number,
  yx: number,
  yy: number,
): void {
  const h = heap.f64;
  for (let i = 0; i < n; i++) {
    const u = h[x + i];
    const v = h[y + i];
    h[x + i] = xx * u + xy * v;
    h[y + i] = yx * u + yy * v;
  }
}

/** Adds α·x[i]·y to line i of A, whose lines are contiguous and `ld` apart. */
export function rankOne(
  lines: number,
  length: number,
  alpha: number,
  x: number,
  y: number,
  a: number,
  ld: number,
): void {
  const h = heap.f64;
  for (let i = 0; i < lines; i++)
    for (let j = 0; j < length; j++) h[a + i * ld + j] += alpha * h[x + i] * h[y + j];
}

/** Applies I − τ·v·vᵀ, v = (1, v1, v2), to n triples that start `next` apart and whose entries are `within` apart. */
export function reflectThree(
  n: number,
  a: number,
  next: number,
  within: number,
  v1: number,
  v2: number,
  tau: number,
): void {
  const h = heap.f64;
  for (let i = 0, p = a; i < n; i++, p += next) {
    const x = h[p];
    const y = h[p + within];
    const z = h[p + 2 * within];
    const sum = tau * (x + v1 * y + v2 * z);
    h[p] = x - sum;
    h[p + within] = y - sum * v1;
    h[p + 2 * within] = z - sum * v2;
  }
}

/**
 * The share of A·x that comes from columns `bounds[task]` up to `bounds[task + 1]` of the lower triangle of a
 * symmetric A with contiguous columns. It goes to the task's partial vector, from the first of those rows on.
 */
export function symvPart(
  task: number,
  _thread: number,
  n: number,
  a: number,
  ld: number,
  x: number,
  bounds: number,
  partials: number,
  stride: number,
): void {
  const { f64: h, i32 } = heap;
  const y = partials + task * stride;
  h.fill(0, y + i32[bounds + task], y + n);
  for (let j = i32[bounds + task]; j < i32[bounds + task + 1]; j++) {
    for (let i = j; i < n; i++) {
      h[y + i] += h[a + i + j * ld] * h[x + j];
      if (i !== j) h[y + j] += h[a + i + j * ld] * h[x + i];
    }
  }
}

/** B ← T⁻¹·B on a chunk of B's columns, for lower triangular T. With `unit`, T's diagonal counts as ones. */
export function solveTriangle(
  task: number,
  _thread: number,
  n: number,
  cols: number,
  t: number,
  tRow: number,
  tCol: number,
  unit: number,
  b: number,
  bRow: number,
  bCol: number,
  chunk: number,
  _scratch: number,
): void {
  const h = heap.f64;
  for (let j = task * chunk; j < Math.min(cols, (task + 1) * chunk); j++) {
    for (let i = 0; i < n; i++) {
      let x = h[b + i * bRow + j * bCol];
      for (let p = 0; p < i; p++) x -= h[t + i * tRow + p * tCol] * h[b + p * bRow + j * bCol];
      h[b + i * bRow + j * bCol] = unit ? x : x / h[t + i * (tRow + tCol)];
    }
  }
}

/**
 * Writes the scale that brings each row of a square A near 1, and adds the scaled row's magnitudes into the
 * columns' largest sizes and sums.
 */
export function measureLines(
  n: number,
  a: number,
  rowScales: number,
  colSizes: number,
  colSums: number,
): void {
  const h = heap.f64;
  for (let i = 0; i < n; i++) {
    const scale = unitScale(maxAbs(h, a + i * n, n));
    h[rowScales + i] = scale;
    for (let j = 0; j < n; j++) {
      const size = scale * Math.abs(h[a + i * n + j]);
      if (size > h[colSizes + j]) h[colSizes + j] = size;
      h[colSums + j] += size;
    }
  }
}

/** A ← R·A·C. Column scales are never small, so applying them first cannot underflow. */
export function scaleLines(n: number, a: number, rowScales: number, colScales: number): void {
  const h = heap.f64;
  for (let i = 0, p = a; i < n; i++)
    for (let j = 0; j < n; j++, p++) h[p] = h[p] * h[colScales + j] * h[rowScales + i];
}

/** The most by which two mirror entries of a finite square A differ. */
export function largestAsymmetry(n: number, a: number): number {
  const h = heap.f64;
  let largest = 0;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++) largest = Math.max(largest, Math.abs(h[a + i * n + j] - h[a + j * n + i]));
  return largest;
}

/** The share of Qᵀ·W from a chunk of the n rows, as the task's count×4 partial. All three are stored by columns. */
export function overlapsWithFour(
  task: number,
  _thread: number,
  n: number,
  count: number,
  q: number,
  w: number,
  partials: number,
  chunk: number,
): void {
  const h = heap.f64;
  for (let c = 0; c < 4; c++) {
    for (let j = 0; j < count; j++) {
      let sum = 0;
      for (let i = task * chunk; i < Math.min(n, (task + 1) * chunk); i++)
        sum += h[q + j * n + i] * h[w + c * n + i];
      h[partials + (4 * task + c) * count + j] = sum;
    }
  }
}

/** W ← W − Q·parts on such a chunk, for the `count` columns of Q that `columns` lists. */
export function subtractFromFour(
  task: number,
  _thread: number,
  n: number,
  count: number,
  q: number,
  columns: number,
  w: number,
  parts: number,
  chunk: number,
): void {
  const h = heap.f64;
  for (let c = 0; c < 4; c++) {
    for (let j = 0; j < count; j++)
      for (let i = task * chunk; i < Math.min(n, (task + 1) * chunk); i++)
        h[w + c * n + i] -= h[q + heap.i32[columns + j] * n + i] * h[parts + c * count + j];
  }
}

/** Multiplies each column by its factor, in a chunk of contiguous rows that are `ld` apart. */
export function scaleByColumn(
  task: number,
  _thread: number,
  rows: number,
  cols: number,
  a: number,
  ld: number,
  factors: number,
  chunk: number,
): void {
  const h = heap.f64;
  for (let i = task * chunk; i < Math.min(rows, (task + 1) * chunk); i++)
    for (let j = 0; j < cols; j++) h[a + i * ld + j] *= h[factors + j];
}
