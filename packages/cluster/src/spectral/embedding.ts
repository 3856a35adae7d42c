import type { IterationOptions } from '@mx/core';
import { truncatedEigh } from '@mx/decomp';
import { CsrMatrix } from '@mx/sparse';
import { kmeans } from '../kmeans/kmeans.js';
import type { Found } from '../labels.js';
import { componentsOf, groupComponents } from './components.js';

/**
 * Ng, Jordan and Weiss's method: k-means on the unit rows of the k leading eigenvectors of D^(−½)·W·D^(−½).
 * A graph of k or more components says nothing on which belong together, so they are dealt out whole.
 */
export function clusterGraph(
  graph: CsrMatrix,
  k: number,
  options: IterationOptions & { readonly seed?: number },
): Found {
  const components = componentsOf(graph, true);
  if (components.includes(k - 1))
    return { labels: groupComponents(components, k), iterations: 0, converged: true };
  const { seed, maxIterations, tolerance = 1e-8, onProgress, signal } = options;
  const relative = graph.scale(1 / graph.norm('max'));
  // A loop makes a row without edges a component like any other.
  const linked = relative.add(CsrMatrix.diagonal(relative.rowSums().map((degree) => Number(degree === 0))));
  const scales = linked.rowSums().map((degree) => 1 / Math.sqrt(degree));
  const normalized = linked.mapStored((weight, i, j) => weight * (scales[i] * scales[j]));
  const { vectors, iterations, converged } = truncatedEigh(normalized, k, {
    seed,
    maxIterations,
    tolerance,
    onProgress,
    signal,
  });
  return {
    labels: kmeans(vectors.normalizeRowsInPlace(), k, { seed, signal }).labels,
    iterations,
    converged,
  };
}
