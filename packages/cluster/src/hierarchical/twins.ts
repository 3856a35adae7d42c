// The plain twins of the kernels in `kernels/linkage.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';
import { outputRow } from '@mx/sparse/engine';

/** From `ward` on, the formulas are for squared distances. */
export const METHOD_CODES = {
  complete: 0,
  average: 1,
  weighted: 2,
  ward: 3,
  centroid: 4,
  median: 5,
} as const;

export type TableMethod = keyof typeof METHOD_CODES;

/** The offset of the distance between two different clusters. */
export function tableCell(at: number, n: number, i: number, j: number): number {
  return outputRow(at, n, 0, Math.min(i, j), 1) + 8 * Math.max(i, j);
}

/** The distance from the union of A and B to C, given theirs to C, theirs to each other, and the three sizes. */
function lanceWilliams(
  code: number,
  toA: number,
  toB: number,
  between: number,
  a: number,
  b: number,
  c: number,
): number {
  if (code === METHOD_CODES.complete) return Math.max(toA, toB);
  if (code === METHOD_CODES.centroid) return (a * toA + b * toB - ((a * b) / (a + b)) * between) / (a + b);
  if (code === METHOD_CODES.median) return (toA + toB) / 2 - between / 4;
  const share = code === METHOD_CODES.average ? a / (a + b) : 0.5;
  const value =
    code === METHOD_CODES.ward
      ? ((a + c) * toA + (b + c) * toB - c * between) / (a + b + c)
      : share * toA + (1 - share) * toB;
  // These methods never bring a union nearer than both its parts; rounding must not either.
  return Math.max(value, Math.min(toA, toB));
}

/** Clusters in a chunk. Must equal `CHUNK` in the kernels. */
export const CHUNK = 256;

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
      if (gone !== kept)
        f64[place] = lanceWilliams(
          code,
          f64[place],
          f64[tableCell(at, n, gone, other)],
          between,
          i32[sizes + kept],
          i32[sizes + gone],
          i32[sizes + other],
        );
      if (gone !== kept) offer(book, other, kept, f64[place]);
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
