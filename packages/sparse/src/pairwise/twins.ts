// Plain twins of the kernels in `kernels/pairwise.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';

export const KINDS = { squared: 0, euclidean: 1, manhattan: 2, hamming: 3 } as const;

/**
 * The offset to which j is added for the pair (i, j) of n rows. Plain output has a full line for each row from
 * `first`; condensed output has only the pairs with j > i, for all rows, one after another.
 */
export function outputRow(out: number, n: number, first: number, i: number, condensed: number): number {
  return condensed ? out + (i * (2 * n - i - 3)) / 2 - 1 : out + (i - first) * n;
}

/** `factor` times the distances of one tile of pairs. The rows lie in panels that interleave eight of them. */
export function denseDistances(
  task: number,
  _thread: number,
  kind: number,
  n: number,
  cols: number,
  panels: number,
  factor: number,
  first: number,
  count: number,
  out: number,
  condensed: number,
  rowChunk: number,
  colChunk: number,
  _scratch: number,
): void {
  const h = heap.f64;
  const across = Math.ceil(n / colChunk);
  const top = first + Math.floor(task / across) * rowChunk;
  const left = (task % across) * colChunk;
  const rowAt = (i: number): number => panels + (i & ~7) * cols + (i & 7);
  for (let i = top; i < Math.min(first + count, top + rowChunk); i++) {
    for (let j = condensed ? Math.max(left, i + 1) : left; j < Math.min(n, left + colChunk); j++) {
      let sum = 0;
      for (let c = 0, x = rowAt(i), y = rowAt(j); c < cols; c++, x += 8, y += 8) {
        const d = h[x] - h[y];
        sum += kind === KINDS.manhattan ? Math.abs(d) : kind === KINDS.hamming ? Number(d !== 0) : d * d;
      }
      h[outputRow(out, n, first, i, condensed) + j] =
        factor * (kind === KINDS.euclidean ? Math.sqrt(sum) : sum);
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
  condensed: number,
  rowChunk: number,
): void {
  const { f64, i32 } = heap;
  for (let i = first + task * rowChunk; i < first + Math.min(count, (task + 1) * rowChunk); i++) {
    const line = outputRow(out, n, first, i, condensed);
    const from = condensed ? i + 1 : 0;
    f64.fill(0, line + from, line + n);
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++) {
      const col = i32[indices + p];
      for (let q = i32[colPointers + col]; q < i32[colPointers + col + 1]; q++) {
        if (i32[rowIndices + q] >= from)
          f64[line + i32[rowIndices + q]] += f64[values + p] * f64[colValues + q];
      }
    }
  }
}
