// Weighted graphs of the rows' nearest neighbours, and how well a clustering fits such a graph.

import type { Neighbors } from '@mx/compute';
import { resolveNeighbors } from '@mx/compute/engine';
import type { Matrix, Metric } from '@mx/core';
import { CsrMatrix } from '@mx/sparse';
import type { Settings } from './settings.js';

/** Every edge keeps at least this weight, so that no row is left without any. */
const LEAST_WEIGHT = 1e-9;

/** 15 neighbours of each row, or fewer in small data, where 15 would reach across the clusters. */
export function neighborsOf(a: Matrix, metric: Metric, settings: Settings): Neighbors {
  const count = Math.max(2, Math.min(15, Math.floor(a.rows / 3)));
  return resolveNeighbors('analyze', a, { ...settings, metric }, count);
}

/** The symmetric graph in which each row gives the weight `weigh` to each of its neighbours. */
function graphOf(
  { rows, k, indices, distances }: Neighbors,
  weigh: (distance: number, i: number, j: number) => number,
): CsrMatrix {
  const from = indices.map((_, p) => Math.floor(p / k));
  const weights = distances.map((distance, p) =>
    Math.max(LEAST_WEIGHT, weigh(distance, from[p], indices[p])),
  );
  const directed = CsrMatrix.fromTriplets(rows, rows, from, indices, weights);
  return directed.add(directed.transpose());
}

/** Weighs each edge by the cosine of its rows. */
export function cosineGraph(neighbors: Neighbors): CsrMatrix {
  return graphOf(neighbors, (distance) => 1 - distance);
}

/**
 * Weighs each edge by its length relative to the spacing of the rows at both ends, so that dense and sparse clusters
 * hold together equally well (Zelnik-Manor and Perona, "Self-tuning spectral clustering", 2004).
 */
export function locallyScaledGraph(neighbors: Neighbors): CsrMatrix {
  const { k, distances } = neighbors;
  const spacing = (i: number): number => distances[i * k + Math.ceil(k / 3) - 1];
  return graphOf(neighbors, (d, i, j) => (d === 0 ? 1 : Math.exp(-(d / spacing(i)) * (d / spacing(j)))));
}

/** For each of k clusters, the total weight of its rows' edges, and the weight of those that leave it. */
function clusterWeights(
  { rows, rowPointers, colIndices, values }: CsrMatrix,
  labels: Int32Array,
  k: number,
): { volumes: Float64Array; cuts: Float64Array } {
  const [volumes, cuts] = [new Float64Array(k), new Float64Array(k)];
  for (let i = 0; i < rows; i++) {
    const label = labels[i];
    let volume = 0;
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      volume += values[p];
      if (labels[colIndices[p]] !== label) cuts[label] += values[p];
    }
    volumes[label] += volume;
  }
  return { volumes, cuts };
}

/** Each cluster's cut counts as at least this, or else any two stray rows would make a perfect cluster. */
const LEAST_CUT = 0.1;

/**
 * The sum over k clusters of the share of their weight that leaves them, or Infinity if one is empty (Shi and Malik,
 * "Normalized cuts and image segmentation", 2000).
 */
export function normalizedCut(graph: CsrMatrix, labels: Int32Array, k: number): number {
  const { volumes, cuts } = clusterWeights(graph, labels, k);
  return volumes.reduce(
    (sum, volume, c) => sum + (volume > 0 ? Math.min(1, Math.max(LEAST_CUT, cuts[c]) / volume) : Infinity),
    0,
  );
}

/** The share of the weight that lies within clusters, less the share expected by chance (Newman and Girvan, 2004). */
export function modularity(graph: CsrMatrix, labels: Int32Array, k: number): number {
  const { volumes, cuts } = clusterWeights(graph, labels, k);
  const total = volumes.reduce((sum, volume) => sum + volume, 0);
  return volumes.reduce((sum, volume, c) => sum + (volume - cuts[c]) / total - (volume / total) ** 2, 0);
}
