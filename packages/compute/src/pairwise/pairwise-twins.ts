// Plain twins of the kernels in `kernels/pairwise.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';
import { EUCLIDEAN, HAMMING, MANHATTAN } from '../../kernels/constants.js';

/**
 * The offset of the pair (i, 0) of n rows. Plain output has a full line for each row from `first`.
 *
 * A table is condensed: it has only the pairs with j > i, for all rows. Its rows are interleaved in bands of
 * eight, so j counts in steps of 8. A walk down a column then meets a new page every eighth entry, not every one.
 */
export function outputRow(out: number, n: number, first: number, i: number, table: number): number {
  return table ? out + (i & ~7) * (n - (i & ~7) / 2 - 4) + (i & 7) : out + (i - first) * n;
}

/** The values that a table for n rows takes. */
export function tableSize(n: number): number {
  const padded = 8 * Math.ceil(n / 8);
  return padded * (n - padded / 2 + 4);
}

/**
 * `factor` times the distances of one tile of pairs. The rows lie in panels that interleave eight of them. With
 * `single` those are float32, and `cols` is even.
 */
export function denseDistances(
  task: number,
  _thread: number,
  single: number,
  kind: number,
  n: number,
  cols: number,
  panels: number,
  factor: number,
  first: number,
  count: number,
  out: number,
  table: number,
  rowChunk: number,
  colChunk: number,
  _scratch: number,
): void {
  const h = heap.f64;
  const values = single ? heap.f32 : h;
  const across = Math.ceil(n / colChunk);
  const top = first + Math.floor(task / across) * rowChunk;
  const left = (task % across) * colChunk;
  const rowAt = (i: number): number => panels + (i & ~7) * cols + (i & 7);
  for (let i = top; i < Math.min(first + count, top + rowChunk); i++) {
    for (let j = table ? Math.max(left, i + 1) : left; j < Math.min(n, left + colChunk); j++) {
      let sum = 0;
      for (let c = 0, x = rowAt(i), y = rowAt(j); c < cols; c++, x += 8, y += 8) {
        const d = values[x] - values[y];
        sum += kind === MANHATTAN ? Math.abs(d) : kind === HAMMING ? Number(d !== 0) : d * d;
      }
      h[outputRow(out, n, first, i, table) + (table ? 8 : 1) * j] =
        factor * (kind === EUCLIDEAN ? Math.sqrt(sum) : sum);
    }
  }
}

/** Dot products of a chunk of sparse rows with all rows, through the matrix's columns. */
export function sparseDots(
  task: number,
  _thread: number,
  n: number,
  pointers: number,
  indices: number,
  values: number,
  colPointers: number,
  rowIndices: number,
  colValues: number,
  first: number,
  count: number,
  out: number,
  table: number,
  rowChunk: number,
): void {
  const { f64, i32 } = heap;
  for (let i = first + task * rowChunk; i < first + Math.min(count, (task + 1) * rowChunk); i++) {
    const line = outputRow(out, n, first, i, table);
    const from = table ? i + 1 : 0;
    const step = table ? 8 : 1;
    for (let j = from; j < n; j++) f64[line + step * j] = 0;
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++) {
      const col = i32[indices + p];
      for (let q = i32[colPointers + col]; q < i32[colPointers + col + 1]; q++) {
        if (i32[rowIndices + q] >= from)
          f64[line + step * i32[rowIndices + q]] += f64[values + p] * f64[colValues + q];
      }
    }
  }
}
