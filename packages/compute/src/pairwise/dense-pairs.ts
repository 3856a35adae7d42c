// Dense distances come from the differences themselves, never from dot products, so they stay accurate for
// near-identical points far from the origin.

import type { Metric, Precision } from '@mx/core';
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
  threadCount,
  threadsFor,
} from '@mx/core/engine';
import { EUCLIDEAN, HAMMING, MANHATTAN, SQUARED } from '../../kernels/constants.js';
import type { DenseBlock } from '../blocks/block.js';
import { rowOf, rowsAt } from '../blocks/convert.js';
import { kernels } from '../kernels.js';
import { columnMedians, factorFor, middleSample } from '../rows/frame.js';
import { type Pairwise, pairwiseOf, refined } from './pairs.js';

/** Rows that pass over one panel while it is in the first-level cache. */
const ROW_CHUNK = 32;

/** The squares of differences below these sizes come close to underflow. */
export const TINY_DOUBLE = 1e-140;
export const TINY_SINGLE = 1e-16;

/** The rows that the kernel compares: `scale` times `rowAt(i)`. */
interface Lines {
  readonly rows: number;
  readonly cols: number;
  readonly rowAt: (i: number) => Float64Array;
  readonly scale: number;
  readonly single: boolean;
}

interface KernelPairs extends Pairwise {
  /** The least magnitude, before scaling, of a value that is not zero. */
  readonly smallest: number;
}

function byKernel(
  { rows: n, cols: length, rowAt, scale, single }: Lines,
  kind: number,
  factor: number,
): KernelPairs {
  const cols = single ? length + (length & 1) : length;
  const size = 8 * Math.ceil(n / 8) * cols;
  const panels = single ? 2 * allocateZeros(size / 2) : allocateZeros(size);
  const values = single ? heap.f32 : heap.f64;
  let smallest = Infinity;
  for (let i = 0; i < n; i++) {
    const row = rowAt(i);
    for (let c = 0, at = panels + (i & ~7) * cols + (i & 7); c < length; c++, at += 8) {
      values[at] = scale * row[c];
      if (row[c] !== 0 && Math.abs(row[c]) < smallest) smallest = Math.abs(row[c]);
    }
  }
  const scratch = allocate(16 * threadCount());
  return {
    rows: n,
    smallest,
    fill({ first, count, out, table }): void {
      const threads = threadsFor(3 * count * n * cols);
      const down = Math.ceil(count / ROW_CHUNK);
      const colChunk = 8 * Math.ceil(n / (down >= 4 * threads ? 8 : 8 * threads));
      kernels.run('denseDistances', down * Math.ceil(n / colChunk), threads, {
        single: Number(single),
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

/** The rows for a metric that depends on differences. Rounding to float32 comes after a move to the data's middle. */
function differences(a: DenseBlock, largest: number, precision: Precision): Lines {
  const lines = { rows: a.rows, cols: a.cols, scale: factorFor(largest, precision) };
  if (precision === 'double') return { ...lines, single: false, rowAt: (i) => rowOf(a, i) };
  const origin = columnMedians(rowsAt(a, middleSample(a.rows)));
  const moved = new Float64Array(a.cols);
  const rowAt = (i: number): Float64Array => {
    for (let c = 0; c < a.cols; c++) moved[c] = a.data[i * a.cols + c] - origin[c];
    return moved;
  };
  return { ...lines, single: true, rowAt };
}

/** Whether values this far below the largest can differ by so little that the kernel loses their distance. */
function mayUnderflow({ scale, single }: Lines, smallest: number): boolean {
  return single ? smallest * scale * 2 ** -24 < TINY_SINGLE : smallest * scale * 2 ** -53 < TINY_DOUBLE;
}

/** For each angular metric, a copy of a row whose cosine with another such copy is the metric's similarity. */
const DIRECTIONS: Partial<Record<Metric, (row: Float64Array) => Float64Array>> = {
  cosine: (row) => row.slice(),
  correlation: centred,
  spearman: (row) => centred(averageRanks(row)),
};

/** Rows whose distance is `factor` times that of the given kind, which is squared or plain Euclidean. */
export interface SquaredLines extends Lines {
  readonly kind: number;
  readonly factor: number;
  /** No value is larger than this before scaling. */
  readonly largest: number;
  /** For an angular metric, marks the rows without a direction, once they have been read. Their distances are 1. */
  readonly isZero?: Uint8Array;
  mayUnderflow(smallest: number): boolean;
}

/** The rows for a metric that comes from squared Euclidean distances alone. Undefined for any other. */
export function squaredLines(
  a: DenseBlock,
  metric: Metric,
  largest: number,
  precision: Precision,
): SquaredLines | undefined {
  const { rows, cols } = a;
  if (metric === 'euclidean') {
    const lines = differences(a, largest, precision);
    return {
      ...lines,
      kind: EUCLIDEAN,
      factor: 1 / lines.scale,
      largest,
      mayUnderflow: (smallest) => mayUnderflow(lines, smallest),
    };
  }
  const direction = DIRECTIONS[metric];
  if (!direction) return undefined;
  const isZero = new Uint8Array(rows);
  const rowAt = (i: number): Float64Array => {
    const row = direction(rowOf(a, i));
    normalize(row, 0, cols);
    isZero[i] = Number(maxAbs(row) === 0);
    return row;
  };
  const single = precision === 'single';
  return {
    rows,
    cols,
    rowAt,
    scale: 1,
    single,
    kind: SQUARED,
    factor: 0.5,
    largest: 1,
    isZero,
    mayUnderflow: () => false,
  };
}

export function densePairs(a: DenseBlock, metric: Metric, largest: number, precision: Precision): Pairwise {
  const { rows, cols } = a;
  const tiny = precision === 'single' ? TINY_SINGLE : TINY_DOUBLE;
  const exact = (i: number, j: number): number => DISTANCES[metric](rowOf(a, i), rowOf(a, j));
  const guarded = (lines: Lines, pairs: KernelPairs): Pairwise =>
    mayUnderflow(lines, pairs.smallest)
      ? refined(pairs, (d, i, j) => (d * lines.scale < tiny ? exact(i, j) : d))
      : pairs;
  const squared = squaredLines(a, metric, largest, precision);
  if (squared) {
    const pairs = byKernel(squared, squared.kind, squared.factor);
    const { isZero } = squared;
    if (!isZero) return guarded(squared, pairs);
    return isZero.includes(1) ? refined(pairs, (d, i, j) => (isZero[i] || isZero[j] ? 1 : d)) : pairs;
  }
  switch (metric) {
    case 'manhattan': {
      const lines = differences(a, largest, precision);
      return guarded(lines, byKernel(lines, MANHATTAN, 1 / lines.scale));
    }
    case 'hamming': {
      // Rounding would make different values equal, so rows keep the precision that they came in.
      const lines = {
        rows,
        cols,
        rowAt: (i: number) => rowOf(a, i),
        scale: 1,
        single: a.precision === 'single',
      };
      return byKernel(lines, HAMMING, 1 / Math.max(1, cols));
    }
    case 'tanimoto': {
      const lines = differences(a, largest, precision);
      const squares = new Float64Array(rows).map((_, i) => (lines.scale * euclideanNorm(rowOf(a, i))) ** 2);
      return tanimoto(byKernel(lines, SQUARED, 1), squares, tiny, exact);
    }
    default: {
      const all = Array.from({ length: rows }, (_, i) => rowOf(a, i));
      return pairwiseOf(rows, (i, j) => DISTANCES[metric](all[i], all[j]));
    }
  }
}

/** 1 − Tanimoto, from squared distances and squared lengths. Two rows shorter than `tiny` are left to `exact`. */
export function tanimoto(
  squaredDistances: Pairwise,
  squares: Float64Array,
  tiny: number,
  exact: (i: number, j: number) => number,
): Pairwise {
  return refined(squaredDistances, (d, i, j) =>
    squares[i] + squares[j] < tiny * tiny ? exact(i, j) : (2 * d) / (squares[i] + squares[j] + d),
  );
}
