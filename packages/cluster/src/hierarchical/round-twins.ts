// The plain twins of the kernels in `kernels/rounds.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';
import { lanceWilliams, tableCell } from './table.js';

/**
 * Each thread keeps four lists of `listSize`, with an entry for each cluster: the distances to the two nearest that
 * it has met, and which clusters those are. These are the lists' places.
 */
export const RANK_LISTS = { secondDistance: 0, firstDistance: 1, second: 2, first: 3 } as const;

function beats(distance: number, listSize: number, value: number, other: number): boolean {
  const h = heap.f64;
  return value < h[distance] || (value === h[distance] && other < h[distance + 2 * listSize]);
}

/** Puts `other` among the two nearest of the cluster whose first entry is at `at`. The lower index wins a tie. */
export function rank(at: number, listSize: number, value: number, other: number): void {
  if (!beats(at, listSize, value, other)) return;
  const h = heap.f64;
  const place = beats(at + listSize, listSize, value, other) ? at + listSize : at;
  h[at] = h[place];
  h[at + 2 * listSize] = h[place + 2 * listSize];
  h[place] = value;
  h[place + 2 * listSize] = other;
}

/** Offers each pair whose smaller index lies in the task's band to the thread's lists for both its clusters. */
export function rankBand(
  task: number,
  thread: number,
  n: number,
  at: number,
  ranks: number,
  listSize: number,
): void {
  const h = heap.f64;
  const limits = ranks + 4 * thread * listSize;
  for (let j = 8 * task + 1; j < n; j++) {
    for (let i = 8 * task; i < Math.min(j, 8 * task + 8); i++) {
      const value = h[tableCell(at, n, i, j)];
      rank(limits + i, listSize, value, j);
      rank(limits + j, listSize, value, i);
    }
  }
}

/**
 * Writes one band of the table for the `remaining` clusters over the table for n, and ranks its pairs. New cluster i
 * is old cluster `firsts[i]`, joined at `heights[i]` with `seconds[i]` unless that is −1. Rows are united first, into
 * `scratch`, and then columns. Nothing is read from before the band's first old row.
 */
export function contractBand(
  task: number,
  thread: number,
  code: number,
  n: number,
  at: number,
  remaining: number,
  firstBand: number,
  firsts: number,
  seconds: number,
  heights: number,
  sizes: number,
  newSizes: number,
  ranks: number,
  listSize: number,
  scratch: number,
): void {
  const { f64: h, i32 } = heap;
  const band = 8 * (firstBand + task);
  const end = Math.min(band + 8, remaining);
  const rows = scratch + 10 * thread * listSize - band;
  /** The distance from new cluster i to one of `size` rows, given that from its parts. */
  const unite = (i: number, toFirst: number, toSecond: number, size: number): number =>
    lanceWilliams(
      code,
      toFirst,
      toSecond,
      h[heights + i],
      h[sizes + i32[firsts + i]],
      h[sizes + i32[seconds + i]],
      size,
    );
  for (let i = band; i < end; i++) {
    const [a, b] = [i32[firsts + i], i32[seconds + i]];
    for (let j = a + 1; j < n; j++) {
      const toA = h[tableCell(at, n, a, j)];
      h[rows + i + 8 * j] = b < 0 || j === b ? toA : unite(i, toA, h[tableCell(at, n, b, j)], h[sizes + j]);
    }
  }
  for (let j = band + 1; j < remaining; j++) {
    const [a, b] = [i32[firsts + j], i32[seconds + j]];
    for (let i = band; i < Math.min(j, end); i++) {
      const toA = h[rows + i + 8 * a];
      h[tableCell(at, remaining, i, j)] = b < 0 ? toA : unite(j, toA, h[rows + i + 8 * b], h[newSizes + i]);
    }
  }
  rankBand(firstBand + task, thread, remaining, at, ranks, listSize);
}
