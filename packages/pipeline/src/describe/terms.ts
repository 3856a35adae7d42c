// The profiles of clusters of counts.

import { newFloats } from '@mx/core/engine';
import { forEachRow, type Rows } from '../input/rows.js';
import { columnTotals, type Profiles } from './profiles.js';

/** A row's total, without its gaps. */
function totalOf(values: Float64Array | Float32Array): number {
  let total = 0;
  for (let p = 0; p < values.length; p++) if (values[p] > 0) total += values[p];
  return total;
}

/**
 * A row's use of a term is the square root of the term's share of the row, so that neither long rows nor one repeated
 * term dominate. With p the mean use within a cluster and q the mean use in all rows, the score is p·ln(p/q), the
 * term's part in the Kullback–Leibler divergence. A typical row makes much use of the terms that score highly.
 */
export function termProfiles(where: string, a: Rows, labels: Int32Array, sizes: Int32Array): Profiles {
  const { cols } = a;
  const [sums, uses] = [0, 0].map(() => newFloats(where, sizes.length * cols));
  forEachRow(where, a, (row, values, columns) => {
    if (labels[row] < 0) return;
    const total = totalOf(values);
    for (let p = 0; p < values.length; p++) {
      if (!(values[p] > 0)) continue;
      const at = labels[row] * cols + (columns ? columns[p] : p);
      sums[at] += values[p];
      uses[at] += Math.sqrt(values[p] / total);
    }
  });
  const rows = sizes.reduce((sum, size) => sum + size, 0);
  const [allSums, allUses] = [sums, uses].map((table) => columnTotals(table, cols));
  const means: Profiles['means'] = (cluster, j) => [
    sums[cluster * cols + j] / sizes[cluster],
    allSums[j] / rows,
  ];
  const scores = uses.map((sum, at) => {
    if (sum === 0) return 0;
    const [cluster, j] = [Math.floor(at / cols), at % cols];
    const use = sum / sizes[cluster];
    // A single cluster has nothing to differ from, and is described by the terms that it uses most.
    if (sizes[cluster] === rows) return use;
    const [within, overall] = means(cluster, j);
    return within > overall ? Math.max(0, use * Math.log(use / (allUses[j] / rows))) : 0;
  });
  return {
    means,
    score: (cluster, j) => scores[cluster * cols + j],
    typicality(cluster, values, columns): number {
      const total = totalOf(values);
      let sum = 0;
      for (let p = 0; p < values.length; p++)
        if (values[p] > 0)
          sum += Math.sqrt(values[p] / total) * scores[cluster * cols + (columns ? columns[p] : p)];
      return sum;
    },
  };
}
