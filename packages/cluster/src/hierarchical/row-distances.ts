// Distances between single pairs of rows, for methods that measure scattered pairs.

import type { Block } from '@mx/compute';
import {
  checkBlock,
  denseBlock,
  forEachInUnion,
  rowOf,
  sparseBlock,
  squaredLines,
  squaredRowDistance,
  unitRows,
} from '@mx/compute/engine';
import type { Metric } from '@mx/core';
import { DISTANCES, newFloats, safeScale } from '@mx/core/engine';

/** Points whose squared Euclidean distances give a metric. */
export interface SquaredSpace {
  readonly points: Block;
  /** What each row adds to its squared distances. A row without a direction lies at the origin and adds 1. */
  readonly spreads: Float64Array;
  toDistance(squared: number): number;
}

/** The points for the Euclidean and angular metrics, and undefined for the others. */
export function squaredSpace(block: Block, metric: Metric): SquaredSpace | undefined {
  const { rows, cols } = block;
  const spreads = new Float64Array(rows);
  if (metric === 'euclidean') {
    const scale = safeScale(checkBlock(block, { where: 'linkage' }));
    const scaled = (values: Float64Array | Float32Array): Float64Array =>
      Float64Array.from(values, (x) => scale * x);
    const toDistance = (squared: number): number => Math.sqrt(squared) / scale;
    if (scale === 1) return { points: block, spreads, toDistance };
    const points =
      block.kind === 'dense'
        ? denseBlock(rows, cols, scaled(block.data))
        : { ...block, values: scaled(block.values) };
    return { points, spreads, toDistance };
  }
  const toDistance = (squared: number): number => squared / 2;
  if (block.kind === 'sparse') {
    if (metric !== 'cosine') return undefined;
    const unit = unitRows(block);
    for (let i = 0; i < rows; i++)
      spreads[i] = Number(!unit.values.subarray(unit.rowPointers[i], unit.rowPointers[i + 1]).some(Boolean));
    return { points: sparseBlock(unit), spreads, toDistance };
  }
  const lines = squaredLines(block, metric, 1, 'double');
  if (!lines?.isZero) return undefined;
  const data = newFloats('linkage', rows * cols);
  for (let i = 0; i < rows; i++) data.set(lines.rowAt(i), i * cols);
  spreads.set(lines.isZero);
  return { points: denseBlock(rows, cols, data), spreads, toDistance };
}

export function squaredDistance(
  x: ArrayLike<number>,
  p: number,
  y: ArrayLike<number>,
  q: number,
  cols: number,
): number {
  let sum = 0;
  for (let c = 0; c < cols; c++) {
    const difference = x[p + c] - y[q + c];
    sum += difference * difference;
  }
  return sum;
}

/** Metrics to which a column of two zeros makes no difference. */
const IGNORING_ZEROS: readonly Metric[] = [
  'manhattan',
  'jaccard',
  'tanimoto',
  'lin',
  'kl',
  'inverseEuclidean',
];

export function rowDistances(block: Block, metric: Metric): (i: number, j: number) => number {
  const space = squaredSpace(block, metric);
  if (space) {
    const { points, spreads, toDistance } = space;
    const { cols } = points;
    return points.kind === 'dense'
      ? (i, j) =>
          toDistance(
            squaredDistance(points.data, i * cols, points.data, j * cols, cols) + spreads[i] + spreads[j],
          )
      : (i, j) => toDistance(squaredRowDistance(points, i, j) + spreads[i] + spreads[j]);
  }
  const measure = (x: Float64Array, y: Float64Array): number =>
    metric === 'kl' ? (DISTANCES.kl(x, y) + DISTANCES.kl(y, x)) / 2 : DISTANCES[metric](x, y);
  if (block.kind === 'dense' || !IGNORING_ZEROS.includes(metric))
    return (i, j) => measure(rowOf(block, i), rowOf(block, j));
  const [left, right] = [new Float64Array(block.cols), new Float64Array(block.cols)];
  return (i, j) => {
    let length = 0;
    forEachInUnion(block, i, j, (x, y) => {
      left[length] = x;
      right[length++] = y;
    });
    return measure(left.subarray(0, length), right.subarray(0, length));
  };
}
