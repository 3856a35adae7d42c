import { askStep } from '@mx/compute';
import { negativeEntropiesStep, sumsStep } from '../column-steps.js';
import { asFunction, type WeightingFunction } from '../fit.js';
import { type Weighting, weighEntries } from '../weighting.js';

export const logEntropyWeighting: Weighting<object> = {
  name: 'logEntropy',
  needsCounts: true,
  settings: () => ({}),
  statistics: () => ['weights'],
  *fit({ rows }) {
    const negativeEntropies = yield* askStep(negativeEntropiesStep, yield* askStep(sumsStep, undefined));
    // Rounding can take an evenly spread term's weight just below zero.
    return {
      weights: negativeEntropies.map((sum) => (rows > 1 ? Math.max(0, 1 + sum / Math.log(rows)) : 1)),
    };
  },
  rule:
    ({ weights }) =>
    (counts) =>
      weighEntries(counts, (count, j) => Math.log1p(count) * Math.LOG2E * weights[j]),
};

/** Turns a count a into log₂(1 + a)·(1 − H/ln N), where H is the entropy of its term over the N documents. */
export const logEntropy: WeightingFunction<object> = asFunction(logEntropyWeighting);
