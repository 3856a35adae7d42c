// Plain twins of the kernels in `kernels/candidates.ts`. They define what each does.
//
// Each row has a list of `size` candidates, with rising float32 keys at `keys` and their rows at `indices`. `limits`
// repeats the last key of each list. The rounded rows lie in panels of eight: a 32-bit word holds two neighbouring
// entries of a row, and the words of the eight rows alternate.

import { heap } from '@mx/core/engine';
import { BLOCK_ROWS, EUCLIDEAN, INTEGER_LENGTH } from '../../kernels/constants.js';

/** The offset in `heap.i32` of the first word of row i. */
function firstWord(panels: number, words: number, i: number): number {
  return panels + (i & ~7) * words + (i & 7);
}

/**
 * Rounds gain·(x − middle) to a float32 scale times 16-bit integers, for a block of rows, into panels that start as
 * zeros. It writes each rounded row's squared length, and its distance from the row that it stands for.
 */
export function quantizeRows(
  task: number,
  _thread: number,
  single: number,
  rows: number,
  cols: number,
  data: number,
  gain: number,
  middle: number,
  panels: number,
  scales: number,
  lengths: number,
  errors: number,
): void {
  const { f32, f64, i32 } = heap;
  const values = single ? f32 : f64;
  const squares = (x: Float64Array): number => x.reduce((sum, value) => sum + value * value, 0);
  for (let i = task * BLOCK_ROWS; i < Math.min(rows, (task + 1) * BLOCK_ROWS); i++) {
    const row = new Float64Array(cols).map((_, c) => gain * (values[data + i * cols + c] - f64[middle + c]));
    const scale = Math.fround(Math.max(Math.sqrt(squares(row)) / INTEGER_LENGTH, 1e-30));
    const rounded = row.map((value) => Math.round(value / scale));
    const first = firstWord(panels, (cols + 1) >> 1, i);
    for (let c = 0; c < cols; c++) i32[first + 8 * (c >> 1)] |= (rounded[c] & 0xffff) << (16 * (c & 1));
    f32[scales + i] = scale;
    f32[lengths + i] = squares(rounded) * scale * scale;
    f64[errors + i] = scale * Math.sqrt(squares(row.map((value, c) => value / scale - rounded[c])));
  }
}

/**
 * Offers each pair of rows from two blocks, which `pairs` lists for each task, to the lists of both. A pair's key is the
 * squared distance between the rounded rows. The kernel reads whole panels, so the rows that pad the last one must
 * have an infinite length.
 */
export function searchBlocks(
  task: number,
  _thread: number,
  rows: number,
  words: number,
  panels: number,
  scales: number,
  lengths: number,
  pairs: number,
  size: number,
  keys: number,
  indices: number,
  limits: number,
  _scratch: number,
): void {
  const { f32, i32 } = heap;
  function offer(row: number, other: number, key: number): void {
    if (!(key < f32[limits + row])) return;
    let p = (row + 1) * size - 1;
    for (; p > row * size && f32[keys + p - 1] > key; p--) {
      f32[keys + p] = f32[keys + p - 1];
      i32[indices + p] = i32[indices + p - 1];
    }
    f32[keys + p] = key;
    i32[indices + p] = other;
    f32[limits + row] = f32[keys + (row + 1) * size - 1];
  }
  const [top, left] = [0, 1].map((side) => BLOCK_ROWS * i32[pairs + 2 * task + side]);
  for (let i = top; i < Math.min(rows, top + BLOCK_ROWS); i++) {
    for (let j = Math.max(left, i + 1); j < Math.min(rows, left + BLOCK_ROWS); j++) {
      let product = 0;
      for (
        let w = 0, p = firstWord(panels, words, i), q = firstWord(panels, words, j);
        w < words;
        w++, p += 8, q += 8
      )
        product += (i32[p] >> 16) * (i32[q] >> 16) + ((i32[p] << 16) >> 16) * ((i32[q] << 16) >> 16);
      const key = Math.fround(
        f32[lengths + i] + f32[lengths + j] - 2 * product * f32[scales + i] * f32[scales + j],
      );
      offer(i, j, key);
      offer(j, i, key);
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
