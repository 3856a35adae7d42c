// The hierarchy of HDBSCAN. As the distance at which rows count as connected falls, a cluster loses rows, until it either
// splits into parts that are large enough to be clusters or vanishes. It is built here in the other direction, by
// adding the edges of the spanning tree from the shortest.

import { DisjointSets } from '../disjoint-sets.js';
import type { SpanningTree } from '../spanning/spanning-tree.js';

/** A cluster of the hierarchy. A level is a mutual reachability distance. */
export interface TreeCluster {
  /** Its parent's place in the list of clusters, or −1 for the root. */
  parent: number;
  /** The level at which it splits from its parent, or Infinity for the root. */
  birth: number;
  /** The number of its rows at its birth. */
  size: number;
}

export interface CondensedTree {
  /** Children come before their parents, so the root is last. There are none if the rows are too few for one. */
  readonly clusters: readonly TreeCluster[];
  /** The last cluster that holds each row. */
  readonly homes: Int32Array;
  /** The level at which each row leaves that cluster. */
  readonly levels: Float64Array;
}

/** The end of the run of edges that tie with edge `start`. */
function endOfTies({ values, distances }: SpanningTree, start: number): number {
  let end = start + 1;
  while (end < values.length && values[end] === values[start] && distances[end] === distances[start]) end++;
  return end;
}

/** Edges that tie are added at once, so that duplicate rows and regular grids do not split at random. */
export function condense(tree: SpanningTree, minClusterSize: number): CondensedTree {
  const { first, second, values } = tree;
  const n = values.length + 1;
  const clusters: TreeCluster[] = [];
  const homes = new Int32Array(n).fill(-1);
  const levels = new Float64Array(n);
  const sets = new DisjointSets(n);
  // These are indexed by the name of a set. A set that is too small has no cluster, and keeps its rows in a ring.
  const sizes = new Int32Array(n).fill(1);
  const clusterOf = new Int32Array(n).fill(-1);
  const next = sets.names(n);

  const merge = (name: number, parts: readonly number[], level: number): void => {
    const size = parts.reduce((sum, part) => sum + sizes[part], 0);
    sizes[name] = size;
    if (size < minClusterSize) {
      for (const part of parts) [next[part], next[name]] = [next[name], next[part]];
      return;
    }
    const large = parts.map((part) => clusterOf[part]).filter((c) => c >= 0);
    const home = large.length === 1 ? large[0] : clusters.push({ parent: -1, birth: Infinity, size }) - 1;
    clusters[home].size = size;
    for (const part of parts) {
      const child = clusterOf[part];
      if (child < 0) {
        for (let i = part; homes[i] < 0; i = next[i]) {
          homes[i] = home;
          levels[i] = level;
        }
      } else if (child !== home) Object.assign(clusters[child], { parent: home, birth: level });
    }
    clusterOf[name] = home;
  };

  for (let start = 0, end = 0; start < n - 1; start = end) {
    end = endOfTies(tree, start);
    const parts = new Set<number>();
    for (let e = start; e < end; e++) parts.add(sets.find(first[e])).add(sets.find(second[e]));
    for (let e = start; e < end; e++) sets.join(first[e], second[e]);
    const unions = new Map<number, number[]>();
    for (const part of parts) {
      const name = sets.find(part);
      if (!unions.get(name)?.push(part)) unions.set(name, [part]);
    }
    for (const [name, members] of unions) merge(name, members, Math.max(0, tree.toDistance(values[start])));
  }
  return { clusters, homes, levels };
}
