// The generalised Kullback–Leibler divergence Σ a·ln(a/fit) − a + fit, by Lee and Seung's multiplicative
// updates. Only the ratios a/fit at the non-zero entries are needed, so a round costs O(nnz·k).

import { askStep, type Method, type Step, withLoaded } from '@mx/compute';
import { addArrays, asSparse, loadScaled, plainOf, type ResidentCsr, viewOf } from '@mx/compute/engine';
import type { PlainMatrix } from '@mx/core';
import { allocate, heap, threadsFor, View } from '@mx/core/engine';
import {
  columnSums,
  type Loss,
  MULTIPLICATIVE_FLOOR,
  type Problem,
  penalty,
  rowsOfW,
  type UpdateRule,
} from '../factors.js';
import { kernels } from '../kernels.js';

/** Stands in for a fit of zero, so that the ratio stays finite. */
const SMALLEST_FIT = 1e-200;

/** Minimises the bound that majorises the objective: the positive root of l2·x² + (sum + l1)·x = old·pull. */
function update(x: View, pulls: View, sums: Float64Array, { l1, l2 }: UpdateRule): void {
  const { f64 } = heap;
  for (let i = 0, p = 0; i < x.rows; i++) {
    for (let t = 0; t < x.cols; t++, p++) {
      const target = f64[x.at + p] * f64[pulls.at + p];
      const slope = sums[t] + l1;
      const next =
        l2 === 0 ? target / slope : (2 * target) / (slope + Math.sqrt(slope * slope + 4 * l2 * target));
      f64[x.at + p] = next > MULTIPLICATIVE_FLOOR ? next : 0;
    }
  }
}

/** The matrix of the ratios a/fit, whose values are written at `out`. */
function ratiosOf(a: ResidentCsr, w: View, h: View, out = allocate(a.nnz)): ResidentCsr {
  const { rows, pointers, indices, values } = a;
  const threads = threadsFor(2 * a.nnz * (w.cols + 4));
  const chunk = Math.ceil(rows / (8 * threads)) || 1;
  kernels.run('fitRatios', Math.ceil(rows / chunk), threads, {
    rows,
    k: w.cols,
    pointers,
    indices,
    values,
    w: w.at,
    h: h.at,
    floor: SMALLEST_FIT,
    out,
    chunk,
  });
  return a.withValues(out);
}

/** Loads the non-zero entries of a block of either kind, times a factor. */
export const entriesLoader: Step<number, ResidentCsr> = {
  name: 'nmf.loadEntries',
  run: ({ block }, factor) => loadScaled('nmf', asSparse(block), factor),
};

/** The total is the pull of the ratios on H, and the result is the sums of W's columns. */
export const pullOnHStep: Step<PlainMatrix, Float64Array, ResidentCsr> = {
  name: 'nmf.pullOnH',
  run(part, h) {
    const w = rowsOfW(part);
    ratiosOf(part.loaded, w, viewOf(h)).transposeTimes(w, viewOf(part.total));
    return columnSums(w);
  },
  add: addArrays,
};

export const divergenceRowsStep: Step<
  { h: PlainMatrix; sums: Float64Array; rule: UpdateRule },
  void,
  ResidentCsr
> = {
  name: 'nmf.divergenceRows',
  run(part, input): void {
    const [w, h] = [rowsOfW(part), viewOf(input.h)];
    const pulls = View.byRows(w.rows, w.cols);
    const ratios = allocate(part.loaded.nnz);
    for (let sweep = 0; sweep < input.rule.sweeps; sweep++) {
      ratiosOf(part.loaded, w, h, ratios).times(h, pulls);
      update(w, pulls, input.sums, input.rule);
    }
  },
};

/** Σ a·ln(a/fit) + fit, and the penalty on W. */
export const divergenceStep: Step<
  { h: PlainMatrix; sums: Float64Array; rule: UpdateRule },
  Float64Array,
  ResidentCsr
> = {
  name: 'nmf.divergence',
  run(part, { h, sums, rule }) {
    const w = rowsOfW(part);
    const { nnz, values } = part.loaded;
    const ratios = ratiosOf(part.loaded, w, viewOf(h)).values;
    const { f64 } = heap;
    let sum = columnSums(w).reduce((fit, wSum, t) => fit + wSum * sums[t], 0);
    for (let p = 0; p < nnz; p++) if (f64[ratios + p] > 0) sum += f64[values + p] * Math.log(f64[ratios + p]);
    return Float64Array.of(sum, penalty(w, rule));
  },
  add: addArrays,
};

export function withKullbackLeiblerLoss<Result>(
  { factor, total, h, rule }: Problem,
  use: (loss: Loss) => Method<Result>,
): Method<Result> {
  return withLoaded(entriesLoader, factor, () => {
    const pulls = View.byRows(h.rows, h.cols);
    return use({
      testEvery: 10,
      *round(): Method<void> {
        for (let sweep = 0; sweep < rule.sweeps; sweep++)
          update(h, pulls, yield* askStep(pullOnHStep, plainOf(h), plainOf(pulls)), rule);
        yield* askStep(divergenceRowsStep, { h: plainOf(h), sums: columnSums(h), rule });
      },
      *measure(): ReturnType<Loss['measure']> {
        const [sum, penaltyOfW] = yield* askStep(divergenceStep, {
          h: plainOf(h),
          sums: columnSums(h),
          rule,
        });
        return { value: Math.max(0, sum - total), penaltyOfW };
      },
    });
  });
}
