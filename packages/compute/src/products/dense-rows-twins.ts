// Plain twins of the kernels in `kernels/dense-rows.ts`. They define what each does.

import { heap } from '@mx/core/engine';

/** Where entry (j, t) of B lies. A panel holds 32 bytes of each of B's rows: four float64 values or eight float32. */
function placeInPanels(single: number, rows: number, panels: number, j: number, t: number): number {
  const across = single ? 8 : 4;
  return (single ? 2 * panels : panels) + (t - (t % across)) * rows + j * across + (t % across);
}

/** Copies a float64 matrix B into panels, which with `single` are float32. */
export function packPanels(
  single: number,
  rows: number,
  width: number,
  b: number,
  ldb: number,
  panels: number,
): void {
  const values = single ? heap.f32 : heap.f64;
  for (let j = 0; j < rows; j++)
    for (let t = 0; t < width; t++)
      values[placeInPanels(single, rows, panels, j, t)] = heap.f64[b + j * ldb + t];
}

/**
 * A chunk of the rows of C ← A·B, where B is in panels and `width` wide. With `single`, A and B are float32. Unless
 * `selection` is −1, it lists the row of A to use for each row of C.
 */
export function denseDots(
  task: number,
  _thread: number,
  single: number,
  count: number,
  cols: number,
  data: number,
  selection: number,
  panels: number,
  width: number,
  c: number,
  ldc: number,
  chunk: number,
): void {
  const { f64, i32 } = heap;
  const values = single ? heap.f32 : f64;
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    const row = data + cols * (selection < 0 ? r : i32[selection + r]);
    const out = c + r * ldc;
    f64.fill(0, out, out + width);
    for (let j = 0; j < cols; j++)
      for (let t = 0; t < width; t++)
        f64[out + t] += values[row + j] * values[placeInPanels(single, cols, panels, j, t)];
  }
}

/** Copies the listed rows, one after another. Offsets and the length of a row count 32-bit words. */
export function copyRows(count: number, length: number, from: number, selection: number, to: number): void {
  const { i32 } = heap;
  for (let r = 0; r < count; r++) {
    const start = from + length * i32[selection + r];
    i32.copyWithin(to + r * length, start, start + length);
  }
}
