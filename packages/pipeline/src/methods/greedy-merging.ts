// Agglomerative clustering of a graph, in which each step joins the two neighbouring clusters that gain most.

import type { CsrMatrix } from '@mx/sparse';

/** The gain of a join, from the weight between two clusters, and each one's total weight and weight within itself. */
export type Gain = (
  between: number,
  volume: number,
  inner: number,
  otherVolume: number,
  otherInner: number,
) => number;

/**
 * The fall in the normalized cut, up to a constant (Tabatabaei, Coates and Rabbat, "GANC: greedy agglomerative
 * normalized cut for graph clustering", 2012).
 */
export const cutGain: Gain = (between, volume, inner, otherVolume, otherInner) =>
  (inner + otherInner + 2 * between) / (volume + otherVolume) - inner / volume - otherInner / otherVolume;

/**
 * The weight between the clusters, relative to what their sizes lead one to expect (Bonald and others, "Hierarchical
 * graph clustering using node pair sampling", 2018).
 */
export const densityGain: Gain = (between, volume, _inner, otherVolume) => between / (volume * otherVolume);

/** A cluster's best join, as it was when the cluster last looked at its neighbours. */
interface Offer {
  readonly gain: number;
  readonly cluster: number;
  readonly partner: number;
}

/** A binary heap with the largest gain on top. */
class Offers {
  private readonly heap: Offer[] = [];

  push(offer: Offer): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].gain < offer.gain; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = offer;
  }

  pop(): Offer | undefined {
    const { heap } = this;
    const [top, last] = [heap[0], heap.pop()];
    if (!last || heap.length === 0) return last;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].gain > heap[child].gain) child++;
      if (heap[child].gain <= last.gain) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return top;
  }
}

/** A cluster's edges. Their ends may name clusters that have since been joined to others. */
interface Edges {
  readonly ends: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/**
 * Joins the rows of a symmetric graph with positive weights until no edge is left between clusters. Returns a function
 * that gives the labels at k clusters, or nothing if there are fewer rows or more connected components than k.
 */
export function mergeGreedily(graph: CsrMatrix, gainOf: Gain): (k: number) => Int32Array | undefined {
  const { rows, rowPointers, colIndices, values } = graph;
  // Join s makes cluster rows + s. `parents` keeps the tree, and `owners` is the same with its paths shortened.
  const parents = new Int32Array(2 * rows).map((_, cluster) => cluster);
  const owners = parents.slice();
  const [volumes, inner, towards] = [0, 0, 0].map(() => new Float64Array(2 * rows));
  volumes.set(graph.rowSums());
  inner.set(graph.diagonal());
  const edges: Edges[][] = Array.from({ length: rows }, (_, i) => [
    {
      ends: colIndices.subarray(rowPointers[i], rowPointers[i + 1]),
      weights: values.subarray(rowPointers[i], rowPointers[i + 1]),
    },
  ]);
  const offers = new Offers();
  const joining = new Float64Array(2 * rows);

  const ownerOf = (start: number): number => {
    let cluster = start;
    for (; owners[cluster] !== cluster; cluster = owners[cluster]) owners[cluster] = owners[owners[cluster]];
    return cluster;
  };

  /** Adds up the cluster's edges to each current neighbour, and offers the best join. */
  const makeOffer = (cluster: number): void => {
    const ends: number[] = [];
    for (const part of edges[cluster]) {
      for (let p = 0; p < part.ends.length; p++) {
        const end = ownerOf(part.ends[p]);
        if (end === cluster) continue;
        if (towards[end] === 0) ends.push(end);
        towards[end] += part.weights[p];
      }
    }
    const weights = ends.map((end) => towards[end]);
    edges[cluster] = [{ ends, weights }];
    let [best, partner] = [-Infinity, -1];
    for (const end of ends) {
      const gain = gainOf(towards[end], volumes[cluster], inner[cluster], volumes[end], inner[end]);
      if (gain > best) {
        best = gain;
        partner = end;
        joining[cluster] = towards[end];
      }
      towards[end] = 0;
    }
    if (partner >= 0) offers.push({ gain: best, cluster, partner });
  };

  for (let i = 0; i < rows; i++) makeOffer(i);
  for (let offer = offers.pop(); offer; offer = offers.pop()) {
    const { cluster, partner } = offer;
    if (owners[cluster] !== cluster) continue;
    // An offer to a cluster that is gone is renewed only now. No better join is missed meanwhile, because each new
    // cluster looks at all of its own neighbours.
    if (owners[partner] !== partner) {
      makeOffer(cluster);
      continue;
    }
    const joined = edges.push([...edges[cluster], ...edges[partner]]) - 1;
    volumes[joined] = volumes[cluster] + volumes[partner];
    inner[joined] = inner[cluster] + inner[partner] + 2 * joining[cluster];
    for (const part of [cluster, partner]) [parents[part], owners[part], edges[part]] = [joined, joined, []];
    makeOffer(joined);
  }

  const made = edges.length;
  return (k) => {
    const nodes = 2 * rows - k;
    if (k > rows || nodes > made) return undefined;
    const labels = new Int32Array(nodes);
    for (let node = nodes - 1, next = 0; node >= 0; node--)
      labels[node] = parents[node] === node || parents[node] >= nodes ? next++ : labels[parents[node]];
    return labels.slice(0, rows);
  };
}
