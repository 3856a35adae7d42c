// Approximate average and complete linkage, in which only clusters that a neighbour graph connects can merge (after
// Fränti, Virmajoki and Hautamäki, 2006).
//
// The graph only proposes pairs. Their distances are estimated from the clusters' rows, so heights keep the meaning
// that they have in the exact tree. Pairs wait in a queue. A pair whose clusters have grown is measured again only
// when it reaches the top, since a union is seldom nearer than its nearer part. The smaller cluster of a pair owns
// it, and a cluster drops the pairs that it inherits beyond a fixed number. That keeps the work near linear where
// clusters share few neighbours, as in text.

import type { Block, NeighborOptions, Neighbors } from '@mx/compute';
import { type MeasuredNeighbors, resolveNeighbors } from '@mx/compute/engine';
import { DisjointSets } from '../disjoint-sets.js';
import { notFinite } from '../distances.js';
import { matrixOfRows } from '../select-rows.js';
import type { AfterMerge } from './agglomerate.js';
import { momentsOf } from './moments.js';
import { PairQueue } from './pair-queue.js';
import { representativesOf } from './representatives.js';

export type GraphLinkage = 'average' | 'complete';

/** Small summaries of clusters, each named by one of its rows, from which their distances are estimated. */
export interface Summaries {
  distance(a: number, b: number): number;
  /** Adds `gone` to `kept`, which has at least as many rows. */
  merge(kept: number, gone: number): void;
}

/** New pairs are sought among the clusters whenever their number has fallen by this factor, or no pair is left. */
const RENEWAL_FACTOR = 8;
const RENEWAL_NEIGHBORS = 12;

/** Remembers most of the pairs that it has been shown. Forgetting one only costs a second measurement. */
function recentPairs(count: number): (a: number, b: number) => boolean {
  const bits = Math.min(24, Math.ceil(Math.log2(count + 2)));
  const pairs = new Int32Array(2 << bits);
  return (a, b) => {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const at = 2 * (Math.imul(Math.imul(low, 0x85ebca6b) + high, 0x9e3779b1) >>> (32 - bits));
    if (pairs[at] === low && pairs[at + 1] === high) return true;
    pairs[at] = low;
    pairs[at + 1] = high;
    return false;
  };
}

export function mergeOnGraph(
  block: Block,
  method: GraphLinkage,
  graph: MeasuredNeighbors,
  { precision, approximate, seed, signal }: NeighborOptions,
  afterMerge: AfterMerge,
): void {
  const { rows: n, metric } = graph;
  const summaries =
    (method === 'average' && momentsOf(block, metric)) || representativesOf(block, metric, method);
  // As in the tree, each merge makes a new id. So a queued pair is up to date if both its ids still name sets.
  const sets = new DisjointSets(2 * n - 1);
  const rowOfId = new Int32Array(2 * n - 1).map((_, id) => id);
  const sizes = new Int32Array(2 * n - 1).fill(1);
  const heights = new Float64Array(2 * n - 1).fill(-Infinity);
  const queue = new PairQueue();
  const wasQueued = recentPairs(n * graph.k);
  const owned = new Int32Array(2 * n - 1);
  const mostOwned = Math.max(graph.k, RENEWAL_NEIGHBORS);
  let nextId = n;

  const ownerOf = (a: number, b: number): number => (sizes[a] <= sizes[b] ? a : b);
  const propose = (a: number, b: number, least: number): void => {
    if (a === b || wasQueued(a, b)) return;
    const distance = summaries.distance(rowOfId[a], rowOfId[b]);
    if (!Number.isFinite(distance)) throw notFinite('linkage', distance, rowOfId[a], rowOfId[b]);
    const owner = ownerOf(a, b);
    owned[owner]++;
    queue.push(Math.max(distance, least), owner, a + b - owner);
  };
  const proposeAll = (ids: Int32Array, { k, indices }: Neighbors): void => {
    for (let p = 0; p < indices.length; p++)
      if (indices[p] >= 0) propose(ids[Math.floor(p / k)], ids[indices[p]], -Infinity);
  };
  const mergeDownTo = (count: number): void => {
    while (queue.size > 0 && 2 * n - nextId > count) {
      const { value, first, second } = queue;
      queue.pop();
      owned[first]--;
      const a = sets.find(first);
      const b = sets.find(second);
      if (a !== first || b !== second) {
        // The farthest pair of two clusters' parts is a pair of theirs too.
        if (owned[ownerOf(a, b)] < mostOwned) propose(a, b, method === 'complete' ? value : -Infinity);
        continue;
      }
      const [kept, gone] = sizes[a] >= sizes[b] ? [rowOfId[a], rowOfId[b]] : [rowOfId[b], rowOfId[a]];
      const id = nextId++;
      summaries.merge(kept, gone);
      sets.join(a, id);
      sets.join(b, id);
      rowOfId[id] = kept;
      sizes[id] = sizes[a] + sizes[b];
      heights[id] = Math.max(value, heights[a], heights[b]);
      afterMerge({ first: kept, second: gone, value: heights[id] });
    }
  };

  let ids = rowOfId.slice(0, n);
  proposeAll(ids, graph);
  for (;;) {
    mergeDownTo(Math.max(1, ids.length / RENEWAL_FACTOR));
    if (nextId === 2 * n - 1) return;
    // The neighbours of one row from each cluster join the parts of a disconnected graph, and fill in thin places.
    ids = new Int32Array(nextId).map((_, id) => id).filter((id) => sets.find(id) === id);
    const rows = matrixOfRows(
      'linkage',
      block,
      ids.map((id) => rowOfId[id]),
    );
    proposeAll(
      ids,
      resolveNeighbors('linkage', rows, { metric, precision, approximate, seed, signal }, RENEWAL_NEIGHBORS),
    );
    // Only infinite distances can leave the queue empty, and this pair then reports one.
    if (queue.size === 0) propose(ids[0], ids[1], -Infinity);
  }
}
