import { forEachDistanceRow } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { checkFinite, heap, meanOf, shapeError, withWorkspace } from '@mx/core/engine';
import { type DistanceOptions, loadDistances } from '../distances.js';
import { type Labels, labelsFor, memberRows, NOISE, sizesOf } from '../labels.js';

/**
 * Each row's (b − a)/max(a, b), where a is its mean distance within its cluster and b that to the nearest other
 * cluster; 0 for a row that is alone. A row of noise gets 0 too, and counts in no other row's distances. The metric
 * defaults to Euclidean. It takes O(n²) time but O(n) memory.
 */
export function silhouetteValues(a: MatrixLike, labels: Labels, options: DistanceOptions = {}): Float64Array {
  const data = withWorkspace(() => {
    const { pairwise, toDistance } = loadDistances('silhouette', a, options, 'euclidean');
    const clusters = labelsFor('silhouette', pairwise.rows, labels);
    const sizes = sizesOf(clusters);
    if (sizes.length < 2) throw shapeError(`silhouette: needs at least two clusters, got ${sizes.length}`);
    const values = new Float64Array(clusters.length);
    const sums = new Float64Array(sizes.length);
    forEachDistanceRow(pairwise, (i, distances) => {
      const own = clusters[i];
      if (own === NOISE) return;
      const h = heap.f64;
      sums.fill(0);
      for (let j = 0; j < clusters.length; j++)
        if (j !== i && clusters[j] !== NOISE) sums[clusters[j]] += h[distances + j];
      const within = toDistance(sums[own] / (sizes[own] - 1));
      const nearest = toDistance(
        sums.reduce((least, sum, c) => (c === own ? least : Math.min(least, sum / sizes[c])), Infinity),
      );
      values[i] =
        sizes[own] === 1 || (within === 0 && nearest === 0)
          ? 0
          : (nearest - within) / Math.max(within, nearest);
    });
    return values;
  });
  checkFinite('silhouette: the distances overflow', { rows: data.length, cols: 1, data });
  return data;
}

/** The mean of {@link silhouetteValues} over the rows that are not noise, from −1 to 1; higher is better. */
export function silhouette(a: MatrixLike, labels: Labels, options?: DistanceOptions): number {
  const values = silhouetteValues(a, labels, options);
  const kept = Float64Array.from(
    memberRows(labelsFor('silhouette', values.length, labels)),
    (i) => values[i],
  );
  return meanOf(kept, 0, kept.length, 1);
}
