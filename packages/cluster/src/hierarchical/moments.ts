// The mean squared distance between two clusters' rows is that between their centres, plus each cluster's own mean
// squared distance from its centre. For angular metrics, that gives the average distance exactly. For the Euclidean
// metric it gives the root mean square, which is slightly larger.

import type { Block, DenseBlock } from '@mx/compute';
import { type Compressed, squaredRowDistance } from '@mx/compute/engine';
import type { Metric } from '@mx/core';
import { newFloats } from '@mx/core/engine';
import type { Summaries } from './graph-linkage.js';
import { squaredDistance, squaredSpace } from './row-distances.js';

/** The squared distances between the centres of clusters with the given sizes, which `merge` sees unchanged. */
function denseMeans({ cols, data }: DenseBlock, sizes: Int32Array): Summaries {
  const means = newFloats('linkage', data.length);
  means.set(data);
  return {
    distance: (a, b) => squaredDistance(means, a * cols, means, b * cols, cols),
    merge(kept, gone): void {
      const share = sizes[gone] / (sizes[kept] + sizes[gone]);
      for (let c = 0; c < cols; c++)
        means[kept * cols + c] += share * (means[gone * cols + c] - means[kept * cols + c]);
    },
  };
}

/** The same for sparse rows. Clusters keep their sums by column, so that each step costs the smaller one's entries. */
function sparseMeans(a: Compressed, sizes: Int32Array): Summaries {
  const { rowPointers, colIndices, values } = a;
  const sums = new Array<Map<number, number> | undefined>(a.rows).fill(undefined);
  /** The squared length of each sum. */
  const norms = new Float64Array(a.rows);
  const forEachEntry = (i: number, visit: (value: number, col: number) => void): void => {
    const sum = sums[i];
    if (sum) sum.forEach(visit);
    else for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) visit(values[p], colIndices[p]);
  };
  for (let i = 0; i < a.rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) norms[i] += values[p] * values[p];
  return {
    distance(i, j): number {
      const [small, large] = sizes[i] <= sizes[j] ? [i, j] : [j, i];
      const sum = sums[large];
      if (!sum) return squaredRowDistance(a, i, j);
      let dot = 0;
      forEachEntry(small, (value, col) => {
        dot += value * (sum.get(col) ?? 0);
      });
      return Math.max(
        0,
        norms[i] / sizes[i] ** 2 + norms[j] / sizes[j] ** 2 - (2 * dot) / (sizes[i] * sizes[j]),
      );
    },
    merge(kept, gone): void {
      const sum = sums[kept] ?? new Map<number, number>();
      if (!sums[kept]) forEachEntry(kept, (value, col) => sum.set(col, value));
      forEachEntry(gone, (value, col) => {
        const before = sum.get(col) ?? 0;
        sum.set(col, before + value);
        norms[kept] += value * (2 * before + value);
      });
      sums[kept] = sum;
      sums[gone] = undefined;
    },
  };
}

/** Summaries for average linkage, if the metric comes from squared Euclidean distances. */
export function momentsOf(block: Block, metric: Metric): Summaries | undefined {
  const space = squaredSpace(block, metric);
  if (!space) return undefined;
  const { points, spreads, toDistance } = space;
  const sizes = new Int32Array(block.rows).fill(1);
  const means = points.kind === 'dense' ? denseMeans(points, sizes) : sparseMeans(points, sizes);
  return {
    distance: (a, b) => toDistance(means.distance(a, b) + spreads[a] + spreads[b]),
    merge(kept, gone): void {
      const share = sizes[gone] / (sizes[kept] + sizes[gone]);
      spreads[kept] += share * (spreads[gone] - spreads[kept] + (1 - share) * means.distance(kept, gone));
      means.merge(kept, gone);
      sizes[kept] += sizes[gone];
    },
  };
}
