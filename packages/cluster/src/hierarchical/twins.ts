// The plain twin of the kernel in `kernels/linkage.ts`, with the same name and arguments.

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

/**
 * For a chunk of the active clusters: updates their distances to `kept` for its merge with `gone`, unless those
 * are the same, and writes the least of them and its first cluster to the task's line of `results`.
 */
export function scanCluster(
  task: number,
  _thread: number,
  code: number,
  n: number,
  at: number,
  active: number,
  count: number,
  sizes: number,
  kept: number,
  gone: number,
  between: number,
  chunk: number,
  results: number,
): void {
  const { f64, i32 } = heap;
  const out = results + 8 * task;
  f64[out] = Infinity;
  for (let p = task * chunk; p < Math.min(count, (task + 1) * chunk); p++) {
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
    if (!(f64[place] < f64[out])) continue;
    f64[out] = f64[place];
    f64[out + 1] = other;
  }
}
