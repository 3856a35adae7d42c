// The plain twins of the kernels in `kernels/linkage.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';
import { CHUNK } from '../../kernels/constants.js';
import { lanceWilliams, METHOD_CODES, tableCell } from './table.js';

/** Where the records are: for each chunk and each cluster, the distance to its nearest in that chunk, and that one's index. */
export interface Records {
  readonly n: number;
  readonly records: number;
  readonly neighbours: number;
}

export function offer({ n, records, neighbours }: Records, i: number, other: number, value: number): void {
  const place = n * Math.floor(other / CHUNK) + i;
  if (!(value < heap.f64[records + place])) return;
  heap.f64[records + place] = value;
  heap.i32[neighbours + place] = other;
}

/**
 * For every `stride`-th of the listed chunks: updates the distances from its clusters to `kept` for the
 * merge with `gone` and offers each to that cluster's record, unless the two are the same; and renews `kept`'s record.
 */
export function scanChunks(
  task: number,
  _thread: number,
  code: number,
  n: number,
  at: number,
  active: number,
  counts: number,
  sizes: number,
  records: number,
  neighbours: number,
  kept: number,
  gone: number,
  between: number,
  chunks: number,
  chunkCount: number,
  stride: number,
  _scratch: number,
): void {
  const { f64, i32 } = heap;
  const book = { n, records, neighbours };
  for (let c = task; c < chunkCount; c += stride) {
    const chunk = i32[chunks + c];
    f64[records + n * chunk + kept] = Infinity;
    for (let p = chunk * CHUNK; p < chunk * CHUNK + i32[counts + chunk]; p++) {
      const other = i32[active + p];
      if (other === kept) continue;
      const place = tableCell(at, n, kept, other);
      if (gone !== kept) {
        const [x, y] = [f64[place], f64[tableCell(at, n, gone, other)]];
        const value = lanceWilliams(
          code,
          x,
          y,
          between,
          i32[sizes + kept],
          i32[sizes + gone],
          i32[sizes + other],
        );
        // The chain relies on a union of nearest neighbours being no nearer than both its parts, rounding included.
        f64[place] = code === METHOD_CODES.ward ? Math.max(value, Math.min(x, y)) : value;
        offer(book, other, kept, f64[place]);
      }
      offer(book, kept, other, f64[place]);
    }
  }
}

/** Offers each pair whose smaller index lies in the task's chunk to the records of both its rows. */
export function recordChunk(
  task: number,
  _thread: number,
  n: number,
  at: number,
  records: number,
  neighbours: number,
): void {
  const book = { n, records, neighbours };
  for (let i = task * CHUNK; i < Math.min(n, (task + 1) * CHUNK); i++) {
    for (let j = i + 1; j < n; j++) {
      offer(book, i, j, heap.f64[tableCell(at, n, i, j)]);
      offer(book, j, i, heap.f64[tableCell(at, n, i, j)]);
    }
  }
}
