// Spectral cuts make a tree of the rows; dynamic programming then picks the best clustering made of its nodes.

import type { Compressed } from '@mx/compute/engine';
import type { IterationReport } from '@mx/core';
import type { Found } from '../labels.js';
import type { ClusterTerm } from '../partition/criteria.js';
import { overlapsWithTotal, Subsets } from '../subset.js';
import { type CutSettings, cutRows } from './cut.js';

export const kmeansCost: ClusterTerm = (size, q) => size - q / size;

/** Rows `start` up to `end` of the tree's order. Children come after their parent, side by side. */
interface TreeNode {
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  cost: number;
  /** The index of the left child. */
  child?: number;
}

interface Tree extends IterationReport {
  readonly nodes: TreeNode[];
  readonly order: Int32Array;
}

function divide(a: Compressed, cost: ClusterTerm, maxDepth: number, settings: CutSettings): Tree {
  const subsets = new Subsets(a);
  const overlaps = overlapsWithTotal(a);
  const order = new Int32Array(a.rows).map((_, i) => i);
  const nodes: TreeNode[] = [{ start: 0, end: a.rows, depth: 0, cost: 0 }];
  let iterations = 0;
  let converged = true;
  for (const node of nodes) {
    const { start, end, depth } = node;
    const rows = order.slice(start, end);
    const part = subsets.of(rows);
    const cut =
      rows.length > 1 && depth < maxDepth ? cutRows(part, { ...settings, onProgress: undefined }) : undefined;
    const q = (cut?.rho ?? overlapsWithTotal(part)).reduce((sum, degree) => sum + degree, 0);
    node.cost = cost(
      rows.length,
      q,
      rows.reduce((sum, i) => sum + overlaps[i], 0),
    );
    if (!cut) continue;
    const middle = start + cut.left.length;
    order.set(
      cut.left.map((r) => rows[r]),
      start,
    );
    order.set(
      cut.right.map((r) => rows[r]),
      middle,
    );
    node.child = nodes.length;
    nodes.push(
      { start, end: middle, depth: depth + 1, cost: 0 },
      { start: middle, end, depth: depth + 1, cost: 0 },
    );
    converged &&= cut.converged;
    settings.onProgress?.({ iteration: iterations + 1, objective: cut.conductance });
    settings.signal?.throwIfAborted();
    iterations++;
  }
  return { nodes, order, iterations, converged };
}

/** The nodes of the cheapest clustering, into any number of clusters. */
function mergeFreely(nodes: readonly TreeNode[]): TreeNode[] {
  const best = Float64Array.from(nodes, ({ cost }) => cost);
  for (let v = nodes.length - 1; v >= 0; v--) {
    const { child } = nodes[v];
    if (child) best[v] = Math.min(best[v], best[child] + best[child + 1]);
  }
  const chosen: TreeNode[] = [];
  const open = [0];
  for (const v of open) {
    const { child, cost } = nodes[v];
    if (child && best[v] < cost) open.push(child, child + 1);
    else chosen.push(nodes[v]);
  }
  return chosen;
}

/** The nodes of the cheapest clustering into exactly k. */
function mergeInto(nodes: readonly TreeNode[], k: number): TreeNode[] {
  // For each node and each number of clusters less one: the least cost, and how many of them are on the left.
  const best: number[][] = new Array(nodes.length);
  const onLeft: number[][] = new Array(nodes.length);
  for (let v = nodes.length - 1; v >= 0; v--) {
    const { child, cost, depth } = nodes[v];
    best[v] = [cost];
    onLeft[v] = [0];
    for (const [i, left] of (child ? best[child] : []).entries()) {
      for (const [j, right] of best[(child as number) + 1]
        .slice(0, Math.max(0, k - depth - i - 1))
        .entries()) {
        if (left + right >= (best[v][i + j + 1] ?? Infinity)) continue;
        best[v][i + j + 1] = left + right;
        onLeft[v][i + j + 1] = i + 1;
      }
    }
  }
  const chosen: TreeNode[] = [];
  const open = [[0, k]];
  for (const [v, count] of open) {
    const { child } = nodes[v];
    if (child && count > 1)
      open.push([child, onLeft[v][count - 1]], [child + 1, count - onLeft[v][count - 1]]);
    else chosen.push(nodes[v]);
  }
  return chosen;
}

/** Clusters unit rows, none of them zero, into k clusters (at most their number), or into as many as is best. */
export function divideAndMerge(
  a: Compressed,
  k: number | undefined,
  cost: ClusterTerm,
  settings: CutSettings,
): Found {
  const { nodes, order, iterations, converged } = divide(a, cost, (k ?? Infinity) - 1, settings);
  const labels = new Int32Array(a.rows);
  for (const [c, { start, end }] of (k === undefined ? mergeFreely(nodes) : mergeInto(nodes, k)).entries()) {
    for (const i of order.subarray(start, end)) labels[i] = c;
  }
  return { labels, iterations, converged };
}
