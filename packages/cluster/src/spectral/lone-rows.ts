// A row that has no affinity with any other can be cut off at no cost, so a spectral method would spend a cluster
// on it. Such rows are set aside while the others are clustered.

import { sizesOf } from '../labels.js';

/** The rows whose component holds another row. */
export function linkedRows(components: Int32Array): Int32Array {
  const sizes = sizesOf(components);
  return components.map((_, i) => i).filter((i) => sizes[components[i]] > 1);
}

/**
 * Labels for all the rows, given those of the rows in `kept`. If these fill all k clusters, the rows that were set
 * aside join the largest. Otherwise they are dealt out among the clusters that are left.
 */
export function withLoneRows(rows: number, kept: Int32Array, keptLabels: Int32Array, k: number): Int32Array {
  const sizes = sizesOf(keptLabels);
  const largest = sizes.reduce((best, size, c) => (size > sizes[best] ? c : best), 0);
  const spare = k - sizes.length;
  const labels = new Int32Array(rows).fill(-1);
  for (const [r, i] of kept.entries()) labels[i] = keptLabels[r];
  let dealt = 0;
  return labels.map((label) => {
    if (label >= 0) return label;
    return spare > 0 ? sizes.length + (dealt++ % spare) : largest;
  });
}
