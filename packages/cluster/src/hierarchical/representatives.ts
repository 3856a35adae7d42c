// Clusters that are summarised by a few of their rows, as in CURE (Guha, Rastogi and Shim, 1998). A small cluster
// keeps all its rows, so its distances are exact.

import type { Block } from '@mx/compute';
import type { Metric } from '@mx/core';
import type { GraphLinkage, Summaries } from './graph-linkage.js';
import { rowDistances } from './row-distances.js';

/** The number of rows that stand for a cluster. Large clusters are few, so they can afford more. */
function allowance(size: number): number {
  return Math.ceil(4 * size ** 0.25);
}

/** A cluster's rows are thinned out once they exceed its allowance by this factor. */
const SLACK = 1.5;

/** Rows that mark a cluster's outline: each is the farthest from those before it. */
function outline(
  rows: readonly number[],
  count: number,
  measure: (i: number, j: number) => number,
): number[] {
  const chosen: number[] = [];
  let gaps = rows.map((i) => measure(i, rows[0]));
  while (chosen.length < count) {
    const farthest = gaps.indexOf(Math.max(...gaps));
    const isFirst = chosen.push(rows[farthest]) === 1;
    gaps = gaps.map((gap, r) => Math.min(isFirst ? Infinity : gap, measure(rows[r], rows[farthest])));
    gaps[farthest] = -Infinity;
  }
  return chosen;
}

/** Rows at even steps through the weights, which add up to `size`. Near rows are listed together, so all parts get some. */
function sample(rows: readonly number[], count: number, weights: Float64Array, size: number): number[] {
  const step = size / count;
  let passed = 0;
  return rows.filter((i) => {
    const before = Math.round(passed / step);
    passed += weights[i];
    weights[i] = step * (Math.round(passed / step) - before);
    return weights[i] > 0;
  });
}

export function representativesOf(block: Block, metric: Metric, method: GraphLinkage): Summaries {
  const measure = rowDistances(block, metric);
  const members = Array.from({ length: block.rows }, (_, i) => [i]);
  const sizes = new Int32Array(block.rows).fill(1);
  /** For average linkage, the number of rows that each stands for. */
  const weights = new Float64Array(block.rows).fill(1);
  return {
    distance(a, b): number {
      let total = method === 'complete' ? -Infinity : 0;
      for (const i of members[a]) {
        for (const j of members[b]) {
          if (method === 'complete') total = Math.max(total, measure(i, j));
          else total += (weights[i] / sizes[a]) * (weights[j] / sizes[b]) * measure(i, j);
        }
      }
      return total;
    },
    merge(kept, gone): void {
      const rows = members[kept].concat(members[gone]);
      sizes[kept] += sizes[gone];
      const count = allowance(sizes[kept]);
      if (rows.length <= SLACK * count) members[kept] = rows;
      else
        members[kept] =
          method === 'complete' ? outline(rows, count, measure) : sample(rows, count, weights, sizes[kept]);
      members[gone] = [];
    },
  };
}
