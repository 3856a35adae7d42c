// The weighted graphs on which the Leiden method works, and the sums that it takes over them.

import type { Compressed } from '@mx/compute/engine';

/** A symmetric graph with positive weights. A node's edge to itself is passed over when nodes are moved. */
export interface Graph extends Compressed {
  /** The total weight at each node, including that of the edges inside it if it stands for several rows. */
  readonly degrees: Float64Array;
}

/** The numbers from 0 up to `count`. */
export function identity(count: number): Int32Array {
  const list = new Int32Array(count);
  for (let i = 0; i < count; i++) list[i] = i;
  return list;
}

/** The sum of the nodes' degrees in each group. Groups are numbered below the number of nodes. */
export function groupDegrees({ rows, degrees }: Graph, groups: Int32Array): Float64Array {
  const totals = new Float64Array(rows);
  for (let v = 0; v < rows; v++) totals[groups[v]] += degrees[v];
  return totals;
}

/** Renumbers groups in place from 0, and returns their count. The old numbers must be below `bound`. */
export function compact(groups: Int32Array, bound: number): number {
  const renamed = new Int32Array(bound).fill(-1);
  let count = 0;
  for (let v = 0; v < groups.length; v++) {
    if (renamed[groups[v]] < 0) renamed[groups[v]] = count++;
    groups[v] = renamed[groups[v]];
  }
  return count;
}

/** The graph with one node for each of `count` groups. Its rows do not list their columns in order. */
export function aggregate(graph: Graph, groups: Int32Array, count: number): Graph {
  const { rows, rowPointers, colIndices, values } = graph;
  const heads = new Int32Array(count).fill(-1);
  const next = new Int32Array(rows);
  for (let v = rows - 1; v >= 0; v--) {
    next[v] = heads[groups[v]];
    heads[groups[v]] = v;
  }
  const room = Math.min(rowPointers[rows], count * count);
  const pointers = new Int32Array(count + 1);
  const targets = new Int32Array(room);
  const weights = new Float64Array(room);
  // The place of the latest edge to each group. It belongs to the present row only if it is past that row's start.
  const places = new Int32Array(count).fill(-1);
  for (let g = 0, end = 0; g < count; g++) {
    const start = end;
    for (let v = heads[g]; v >= 0; v = next[v]) {
      for (let p = rowPointers[v], last = rowPointers[v + 1]; p < last; p++) {
        const other = groups[colIndices[p]];
        if (other === g) continue;
        if (places[other] < start) {
          targets[end] = other;
          places[other] = end++;
        }
        weights[places[other]] += values[p];
      }
    }
    pointers[g + 1] = end;
  }
  const degrees = groupDegrees(graph, groups).subarray(0, count);
  return { rows: count, cols: count, rowPointers: pointers, colIndices: targets, values: weights, degrees };
}

/**
 * The connected parts of the communities, numbered in order of first appearance, and the weight of the edges between
 * them, counted from both ends.
 */
export function connectedParts(graph: Graph, communities: Int32Array): { labels: Int32Array; cut: number } {
  const { rows, rowPointers, colIndices, values } = graph;
  const labels = new Int32Array(rows).fill(-1);
  const queue = new Int32Array(rows);
  let cut = 0;
  for (let seed = 0, count = 0, head = 0, tail = 0; seed < rows; seed++) {
    if (labels[seed] >= 0) continue;
    const own = communities[seed];
    labels[seed] = count++;
    for (queue[tail++] = seed; head < tail; head++) {
      for (let p = rowPointers[queue[head]], last = rowPointers[queue[head] + 1]; p < last; p++) {
        const u = colIndices[p];
        if (communities[u] !== own) cut += values[p];
        else if (labels[u] < 0) {
          labels[u] = labels[seed];
          queue[tail++] = u;
        }
      }
    }
  }
  return { labels, cut };
}
