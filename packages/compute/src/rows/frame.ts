// The coordinates in which a method works on its rows.

import type { Precision } from '@mx/core';
import { safeScale, unitScale } from '@mx/core/engine';
import type { Block } from '../blocks/block.js';
import { transposeCompressed } from '../blocks/compressed.js';
import { rowOf } from '../blocks/convert.js';

/** The map from the user's coordinates to those of the workspace. Its parts apply in the order given here. */
export interface Frame {
  /** The public function, which opens each message. */
  readonly where: string;
  /** The precision in which dense rows are held. They are rounded last. Default double. */
  readonly precision?: Precision;
  /** Whether rows are scaled to unit length. */
  readonly unitRows?: boolean;
  /** Multiplies every entry. It is a power of two that keeps squares in range. Default 1. */
  readonly factor?: number;
  /** Is subtracted from every row, since distances near the origin suffer less cancellation. */
  readonly origin?: Float64Array;
}

/** The power of two that brings `size` to about `target`, or as near as a finite factor can. */
export function scaleTo(size: number, target: number): number {
  return size > 0 ? Math.min(2 ** 1022, unitScale(size) * target) : 1;
}

/** Float32 data of this size leaves room above for sums of squares, and more room below for small differences. */
const SINGLE_SIZE = 2 ** 30;

/** The factor that keeps the squares of data with the given largest magnitude within the precision's range. */
export function factorFor(largest: number, precision: Precision): number {
  return precision === 'single' ? scaleTo(largest, SINGLE_SIZE) : safeScale(largest);
}

/** The number of rows whose columns' medians stand for the middle of the data. Unlike means, they ignore outliers. */
const MIDDLE_SAMPLE = 31;

/** The indices of the evenly spaced rows from which {@link columnMedians} finds the middle of the data. */
export function middleSample(rows: number): Int32Array {
  const count = Math.min(rows, MIDDLE_SAMPLE);
  return new Int32Array(count).map((_, s) => Math.floor((s * rows) / count));
}

/** The upper median of each column of a few rows. */
export function columnMedians(sample: Block): Float64Array {
  const { rows, cols } = sample;
  const medians = new Float64Array(cols);
  const column = new Float64Array(rows);
  if (rows === 0) return medians;
  if (sample.kind === 'dense') {
    const lines = Array.from(column, (_, i) => rowOf(sample, i));
    return medians.map((_, j) => column.map((_value, i) => lines[i][j]).sort()[rows >> 1]);
  }
  const { rowPointers: starts, values } = transposeCompressed(sample);
  for (let j = 0; j < cols; j++) {
    if (2 * (starts[j + 1] - starts[j]) < rows) continue;
    column.fill(0).set(values.subarray(starts[j], starts[j + 1]));
    medians[j] = column.sort()[rows >> 1];
  }
  return medians;
}
