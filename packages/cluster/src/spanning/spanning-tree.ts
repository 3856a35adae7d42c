import type { Neighbors } from '@mx/compute';
import { findNeighbors, forEachDistanceRow, type Pairwise } from '@mx/compute/engine';
import type { IterationOptions, MatrixLike, Metric } from '@mx/core';
import { heap, withWorkspace } from '@mx/core/engine';
import { type DistanceOptions, type Distances, loadDistances, notFinite } from '../distances.js';
import { boruvka } from './boruvka.js';
import type { Edges } from './edges.js';
import { rowSearch } from './row-search.js';

export interface SpanningOptions extends DistanceOptions, Pick<IterationOptions, 'onProgress' | 'signal'> {}

/** The edges of a tree, with the shortest first. Their values are those of {@link Distances}, and are finite. */
export interface SpanningTree
  extends Pick<Edges, 'first' | 'second' | 'values' | 'distances'>,
    Omit<Distances, 'pairwise'> {
  /** Each row's core distance. It is −Infinity if `minSamples` is 1. */
  readonly core: Float64Array;
}

/** The length of the lists of neighbours from which the tree starts. */
const LISTED = 12;

function neighborsByRows(pairwise: Pairwise, wanted: number): Neighbors {
  const { rows } = pairwise;
  const k = Math.min(wanted, rows - 1);
  const found = { rows, k, indices: new Int32Array(rows * k), distances: new Float64Array(rows * k) };
  forEachDistanceRow(pairwise, (i, from) => {
    const line = heap.f64.subarray(from, from + rows);
    const order = [...line.keys()].filter((j) => j !== i).sort((x, y) => line[x] - line[y]);
    for (let t = 0; t < k; t++) {
      found.indices[i * k + t] = order[t];
      found.distances[i * k + t] = line[order[t]];
    }
  });
  return found;
}

/**
 * An exact minimum spanning tree of one or more rows, in memory that is linear in their number.
 *
 * @param minSamples - Above 1, edges are measured by mutual reachability. A row's core distance is then that to the
 * farthest of its `minSamples` nearest rows, of which it is the first itself. It must not exceed the number of rows.
 */
export function minimumSpanningTree(
  where: string,
  a: MatrixLike,
  options: SpanningOptions,
  defaultMetric: Metric,
  minSamples = 1,
): SpanningTree {
  const { metric = defaultMetric, similarity, precomputed, precision } = options;
  return withWorkspace(() => {
    const { pairwise, toDistance, toSimilarity } = loadDistances(where, a, options, defaultMetric);
    const wanted = Math.max(LISTED, minSamples - 1);
    const isNamed = typeof metric === 'string' && metric !== 'kl' && !similarity && !precomputed;
    const neighbors = isNamed
      ? findNeighbors(where, a, wanted, { metric, precision })
      : neighborsByRows(pairwise, wanted);
    const core = new Float64Array(neighbors.rows).map((_, i) =>
      minSamples > 1 ? neighbors.distances[i * neighbors.k + minSamples - 2] : -Infinity,
    );
    const remote = core.indexOf(Infinity);
    if (remote >= 0) throw notFinite(where, Infinity, remote, Number(remote === 0));
    const edges = boruvka(where, neighbors, core, () => rowSearch(pairwise), options).sorted();
    return { ...edges, core, toDistance, toSimilarity };
  });
}
