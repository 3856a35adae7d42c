// Plain twins of the kernels in `kernels/`, with the same names and arguments. They define what each does.

import { heap } from '@mx/core/engine';

/**
 * Rows `bounds[task]` up to `bounds[task + 1]` of C ← A·B, where B and C are `width` wide. Unless `selection`
 * is −1, it lists the row of A to use for each row of C.
 */
export function gatherRows(
  task: number,
  _thread: number,
  bounds: number,
  selection: number,
  pointers: number,
  indices: number,
  values: number,
  width: number,
  b: number,
  ldb: number,
  c: number,
  ldc: number,
): void {
  const { f64, i32 } = heap;
  for (let i = i32[bounds + task]; i < i32[bounds + task + 1]; i++) {
    const to = c + i * ldc;
    f64.fill(0, to, to + width);
    const row = selection < 0 ? i : i32[selection + i];
    for (let p = i32[pointers + row]; p < i32[pointers + row + 1]; p++) {
      const from = b + i32[indices + p] * ldb;
      for (let q = 0; q < width; q++) f64[to + q] += f64[values + p] * f64[from + q];
    }
  }
}

/** The same product for all rows. The kernel sums its long rows over one band of `bandRows` rows of B at a time. */
export function gatherInBands(
  task: number,
  thread: number,
  bounds: number,
  pointers: number,
  indices: number,
  values: number,
  width: number,
  b: number,
  ldb: number,
  c: number,
  ldc: number,
  _bands: number,
  _bandRows: number,
  _cursors: number,
): void {
  gatherRows(task, thread, bounds, -1, pointers, indices, values, width, b, ldb, c, ldc);
}

/** Rows `bounds[task]` up to `bounds[task + 1]` of C ← Aᵀ·B. */
export function scatterRows(
  task: number,
  _thread: number,
  bounds: number,
  rows: number,
  pointers: number,
  indices: number,
  values: number,
  width: number,
  b: number,
  ldb: number,
  c: number,
  ldc: number,
): void {
  const { f64, i32 } = heap;
  const first = i32[bounds + task];
  const last = i32[bounds + task + 1];
  for (let j = first; j < last; j++) f64.fill(0, c + j * ldc, c + j * ldc + width);
  for (let i = 0; i < rows; i++) {
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++) {
      const j = i32[indices + p];
      if (j < first || j >= last) continue;
      for (let q = 0; q < width; q++) f64[c + j * ldc + q] += f64[values + p] * f64[b + i * ldb + q];
    }
  }
}

/** The share of Aᵀ·A·X that comes from rows `bounds[task]` up to `bounds[task + 1]`, as the task's cols×4 partial. */
export function normalRows(
  task: number,
  _thread: number,
  bounds: number,
  pointers: number,
  indices: number,
  values: number,
  cols: number,
  x: number,
  partials: number,
): void {
  const { f64, i32 } = heap;
  const y = partials + 4 * cols * task;
  f64.fill(0, y, y + 4 * cols);
  for (let i = i32[bounds + task]; i < i32[bounds + task + 1]; i++) {
    for (let q = 0; q < 4; q++) {
      let sum = 0;
      for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++)
        sum += f64[values + p] * f64[x + 4 * i32[indices + p] + q];
      for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++)
        f64[y + 4 * i32[indices + p] + q] += f64[values + p] * sum;
    }
  }
}
