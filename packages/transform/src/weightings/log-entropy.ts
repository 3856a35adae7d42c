import {
  asFunction,
  columnTotals,
  type Weighting,
  type WeightingFunction,
  weighEntries,
} from '../weighting.js';

export const logEntropyWeighting: Weighting<object> = {
  name: 'logEntropy',
  needsCounts: true,
  fit(data) {
    const totals = columnTotals(data, (count) => count);
    const negativeEntropies = columnTotals(
      data,
      (count, j) => (count / totals[j]) * (Math.log(count) - Math.log(totals[j])),
    );
    // Rounding can take an evenly spread term's weight just below zero.
    const weights = negativeEntropies.map((sum) =>
      data.rows > 1 ? Math.max(0, 1 + sum / Math.log(data.rows)) : 1,
    );
    return (counts) => weighEntries(counts, (count, j) => Math.log1p(count) * Math.LOG2E * weights[j]);
  },
};

/** Turns a count a into log₂(1 + a)·(1 − H/ln N), where H is the entropy of its term over the N documents. */
export const logEntropy: WeightingFunction<object> = asFunction(logEntropyWeighting);
