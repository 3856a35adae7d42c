// Plain twins of the kernels in `kernels/candidates.ts`. They define what each does.
//
// Each row has a list of `size` candidates, with rising keys at `keys` and their rows at `indices`. `limits` repeats
// the last key of each list.

import { heap } from '@mx/core/engine';
import { EUCLIDEAN } from '../../kernels/constants.js';

/**
 * Offers the pairs of a tile of dot products, whose corner is at row `top` and column `left`, to the lists of a chunk
 * of its rows, or with `byColumns` of its columns. A pair's key is the sum of its two `lengths` less twice its product.
 */
export function keepCandidates(
  task: number,
  _thread: number,
  byColumns: number,
  dots: number,
  top: number,
  height: number,
  left: number,
  width: number,
  lengths: number,
  size: number,
  keys: number,
  indices: number,
  limits: number,
  chunk: number,
): void {
  const { f64, i32 } = heap;
  for (let line = task * chunk; line < Math.min(byColumns ? width : height, (task + 1) * chunk); line++) {
    for (let along = 0; along < (byColumns ? height : width); along++) {
      const row = (byColumns ? left : top) + line;
      const other = (byColumns ? top : left) + along;
      const dot = f64[dots + (byColumns ? along * width + line : line * width + along)];
      const key = f64[lengths + row] + f64[lengths + other] - 2 * dot;
      if (row === other || !(key < f64[limits + row])) continue;
      let p = (row + 1) * size - 1;
      for (; p > row * size && f64[keys + p - 1] > key; p--) {
        f64[keys + p] = f64[keys + p - 1];
        i32[indices + p] = i32[indices + p - 1];
      }
      f64[keys + p] = key;
      i32[indices + p] = other;
      f64[limits + row] = f64[keys + (row + 1) * size - 1];
    }
  }
}

/**
 * For a chunk of the rows, writes `factor` times the distance to each candidate, with the very bits that
 * `denseDistances` gives. `size` is a multiple of eight. With `single` the rows are float32, and `cols` is even.
 */
export function measureCandidates(
  task: number,
  _thread: number,
  single: number,
  kind: number,
  rows: number,
  cols: number,
  data: number,
  factor: number,
  size: number,
  indices: number,
  out: number,
  chunk: number,
  _scratch: number,
): void {
  const { f64, i32 } = heap;
  const values = single ? heap.f32 : f64;
  for (let p = task * chunk * size; p < Math.min(rows, (task + 1) * chunk) * size; p++) {
    const [x, y] = [data + Math.floor(p / size) * cols, data + i32[indices + p] * cols];
    let sum = 0;
    for (let c = 0; c < cols; c++) sum += (values[x + c] - values[y + c]) * (values[x + c] - values[y + c]);
    f64[out + p] = factor * (kind === EUCLIDEAN ? Math.sqrt(sum) : sum);
  }
}
