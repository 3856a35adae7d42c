// Dense distances come from the differences themselves, never from dot products, so they stay accurate for
// near-identical points far from the origin.

import type { Metric } from '@mx/core';
import {
  allocate,
  allocateZeros,
  averageRanks,
  centred,
  DISTANCES,
  euclideanNorm,
  heap,
  maxAbs,
  normalize,
  type RowMajor,
  safeScale,
  threadCount,
  threadsFor,
} from '@mx/core/engine';
import { kernels } from '../kernels.js';
import { type Pairwise, pairwiseOf, refined } from './pairs.js';
import { KINDS } from './twins.js';

/** Rows that pass over one panel while it is in the first-level cache. */
const ROW_CHUNK = 32;

function byKernel(rows: Float64Array[], cols: number, kind: number, scale: number, factor: number): Pairwise {
  const n = rows.length;
  const panels = allocateZeros(8 * Math.ceil(n / 8) * cols);
  const scratch = allocate(16 * threadCount());
  const h = heap.f64;
  for (const [i, row] of rows.entries()) {
    for (let c = 0, at = panels + (i & ~7) * cols + (i & 7); c < cols; c++, at += 8) h[at] = scale * row[c];
  }
  return {
    rows: n,
    fill({ first, count, out, table }): void {
      const threads = threadsFor(3 * count * n * cols);
      const down = Math.ceil(count / ROW_CHUNK);
      const colChunk = 8 * Math.ceil(n / (down >= 4 * threads ? 8 : 8 * threads));
      kernels.run('denseDistances', down * Math.ceil(n / colChunk), threads, {
        kind,
        n,
        cols,
        panels,
        factor,
        first,
        count,
        out,
        table: Number(table),
        rowChunk: ROW_CHUNK,
        colChunk,
        scratch,
      });
    },
  };
}

/** 1 − cosine of rows that may be overwritten. */
function angular(rows: Float64Array[], cols: number): Pairwise {
  for (const row of rows) normalize(row, 0, cols);
  const inner = byKernel(rows, cols, KINDS.squared, 1, 0.5);
  const isZero = rows.map((row) => maxAbs(row) === 0);
  return isZero.includes(true) ? refined(inner, (d, i, j) => (isZero[i] || isZero[j] ? 1 : d)) : inner;
}

export function rowsOf({ rows, cols, data }: RowMajor): Float64Array[] {
  return Array.from({ length: rows }, (_, i) => data.subarray(i * cols, (i + 1) * cols));
}

export function densePairs(a: RowMajor, metric: Metric, largest: number): Pairwise {
  const { cols } = a;
  const rows = rowsOf(a);
  const scale = safeScale(largest);
  switch (metric) {
    case 'euclidean':
    case 'manhattan':
      return byKernel(rows, cols, KINDS[metric], scale, 1 / scale);
    case 'hamming':
      return byKernel(rows, cols, KINDS.hamming, 1, 1 / Math.max(1, cols));
    case 'cosine':
      return angular(
        rows.map((row) => row.slice()),
        cols,
      );
    case 'correlation':
      return angular(rows.map(centred), cols);
    case 'spearman':
      return angular(
        rows.map((row) => centred(averageRanks(row))),
        cols,
      );
    case 'tanimoto':
      return tanimoto(
        byKernel(rows, cols, KINDS.squared, scale, 1),
        Float64Array.from(rows, (row) => (scale * euclideanNorm(row)) ** 2),
      );
    default:
      return pairwiseOf(a.rows, (i, j) => DISTANCES[metric](rows[i], rows[j]));
  }
}

/** 1 − Tanimoto, from squared distances and squared lengths. */
export function tanimoto(squaredDistances: Pairwise, squares: Float64Array): Pairwise {
  return refined(squaredDistances, (d, i, j) =>
    squares[i] + squares[j] === 0 ? 1 : (2 * d) / (squares[i] + squares[j] + d),
  );
}
