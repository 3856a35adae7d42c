// Three ways to find the merges one at a time, each for the methods that allow it.

import type { Pairwise } from '@mx/compute/engine';
import { allocate, heap } from '@mx/core/engine';
import { notFinite } from '../distances.js';
import type { ClusterTable } from './cluster-table.js';
import type { Join } from './table.js';

export type AfterMerge = (join: Join) => void;

/** Single linkage is the minimum spanning tree, which Prim's method grows with one row of distances at a time. */
export function spanningTree(pairwise: Pairwise, afterMerge: AfterMerge): void {
  const n = pairwise.rows;
  const out = allocate(n);
  const outside = new Int32Array(n - 1).map((_, i) => i + 1);
  const gap = new Float64Array(n).fill(Infinity);
  const attachedTo = new Int32Array(n);
  for (let newest = 0, count = n - 1; count > 0; count--) {
    pairwise.fill({ first: newest, count: 1, out, table: false });
    const h = heap.f64;
    let best = 0;
    for (let p = 0; p < count; p++) {
      const j = outside[p];
      if (h[out + j] < gap[j]) {
        gap[j] = h[out + j];
        attachedTo[j] = newest;
      }
      if (gap[j] < gap[outside[best]]) best = p;
    }
    newest = outside[best];
    if (gap[newest] === Infinity) throw notFinite('linkage', Infinity, 0, newest);
    outside.copyWithin(best, best + 1, count);
    afterMerge({ first: attachedTo[newest], second: newest, value: gap[newest] });
  }
}

/**
 * The nearest-neighbour chain, for methods under which a union is never nearer than both its parts: follow
 * neighbours until two are each other's nearest, and merge them. The rest of the chain stays valid.
 */
export function neighbourChain(table: ClusterTable, afterMerge: AfterMerge): void {
  const chain: number[] = [];
  while (table.count > 1) {
    if (chain.length === 0) chain.push(0);
    const last = chain[chain.length - 1];
    const previous = chain.at(-2);
    const nearest = table.nearestTo(last);
    // On a tie the previous cluster wins, so distances fall strictly along the chain and it cannot loop.
    if (previous === undefined || table.distance(last, nearest) < table.distance(last, previous)) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    afterMerge(table.merge(last, previous));
  }
}

/** Merges the closest pair each time, as methods on centres need: their unions can come nearer to others. */
export function closestPairs(table: ClusterTable, afterMerge: AfterMerge): void {
  // No pair is closer than the bounds of both its clusters.
  const bounds = new Float64Array(table.n);
  const renew = (i: number): number => {
    const nearest = table.nearestTo(i);
    bounds[i] = table.distance(i, nearest);
    return nearest;
  };
  for (let i = 0; i < table.n && table.n > 1; i++) renew(i);
  while (table.count > 1) {
    let best = 0;
    for (let i = 1; i < bounds.length; i++) if (bounds[i] < bounds[best]) best = i;
    const bound = bounds[best];
    const nearest = renew(best);
    if (bounds[best] > bound) continue;
    const join = table.merge(best, nearest);
    afterMerge(join);
    bounds[join.second] = Infinity;
    if (table.count > 1) renew(join.first);
  }
}
