import type { IterationOptions } from '@mx/core';
import { truncatedEigh } from '@mx/decomp';
import type { CsrMatrix } from '@mx/sparse';
import { kmeans } from '../kmeans/kmeans.js';
import { type Found, sizesOf } from '../labels.js';
import { componentsOf, groupComponents } from './components.js';
import { linkedRows, withLoneRows } from './lone-rows.js';

type EmbeddingOptions = IterationOptions & { readonly seed?: number };

/** An eigenvalue no greater than this stands for a split that is no better than a random one. */
const NO_STRUCTURE = 1e-6;

/**
 * Ng, Jordan and Weiss's method: k-means on the unit rows of the leading eigenvectors of D^(−½)·W·D^(−½). It finds
 * `most` clusters, or as few as `fewest` if the graph shows no more. Every row has an edge.
 * A graph of `most` or more components says nothing on which belong together, so they are dealt out whole.
 */
function embed(graph: CsrMatrix, fewest: number, most: number, options: EmbeddingOptions): Found {
  const components = componentsOf(graph, true);
  if (sizesOf(components).length >= most)
    return { labels: groupComponents(components, most), iterations: 0, converged: true };
  const { seed, maxIterations, tolerance = 1e-8, onProgress, signal } = options;
  const largest = graph.norm('max');
  const relative = graph.mapStored((weight) => weight / largest);
  const scales = relative.rowSums().map((degree) => 1 / Math.sqrt(degree || 1));
  const normalized = relative.mapStored(
    (weight, i, j) => weight * scales[Math.min(i, j)] * scales[Math.max(i, j)],
  );
  const { values, vectors, iterations, converged } = truncatedEigh(normalized, most, {
    seed,
    maxIterations,
    tolerance,
    onProgress,
    signal,
  });
  const k = Math.max(fewest, values.filter((value) => value > NO_STRUCTURE).length);
  const points = vectors.submatrix({}, { start: most - k }).normalizeRowsInPlace();
  return { labels: kmeans(points, k, { seed, signal }).labels, iterations, converged };
}

/** Divides a graph's rows into k clusters. Rows without edges get only the clusters that the others cannot fill. */
export function clusterGraph(graph: CsrMatrix, k: number, options: EmbeddingOptions): Found {
  const linked = linkedRows(componentsOf(graph, true));
  const lone = graph.rows - linked.length;
  const found =
    linked.length === 0
      ? { labels: linked, iterations: 0, converged: true }
      : embed(lone ? graph.submatrix(linked, linked) : graph, k - lone, Math.min(k, linked.length), options);
  return { ...found, labels: withLoneRows(graph.rows, linked, found.labels, k) };
}
