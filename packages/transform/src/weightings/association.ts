// Weightings that compare a count a with what its document's total d, its term's total t and the grand total
// lead one to expect. A term that the fitted data lacks gets weight 0.

import { asRowMajor, checkChoice, sumOf } from '@mx/core/engine';
import { type Source, wrapCsr } from '@mx/sparse/engine';
import {
  asFunction,
  columnTotals,
  type Weighting,
  type WeightingFunction,
  weighEntries,
} from '../weighting.js';

type Measure = (a: number, d: number, t: number, total: number) => number;

/** Binds a measure to the fitted totals. */
function fitMeasure(data: Source, measure: Measure): (count: number, j: number, rowSum: number) => number {
  const totals = columnTotals(data, (count) => count);
  const total = sumOf(totals, 0, totals.length, 1);
  return (count, j, rowSum) => (totals[j] === 0 ? 0 : measure(count, rowSum, totals[j], total));
}

/** A new row can exceed the fitted totals; they are raised just enough to make its 2×2 table possible. */
function onTable(measure: Measure): Measure {
  return (a, d, t, total) => measure(a, d, Math.max(t, a), Math.max(total, Math.max(t, a) + d - a));
}

export interface PmiOptions {
  /** Replace negative values with 0, which gives PPMI. Default false. */
  readonly positive?: boolean;
}

export const pmiWeighting: Weighting<PmiOptions> = {
  name: 'pmi',
  needsCounts: true,
  fit(data, { positive = false }) {
    const weigh = fitMeasure(data, (a, d, t, total) =>
      Math.max(positive ? 0 : -Infinity, Math.log(a / d / (t / total))),
    );
    return (counts) => weighEntries(counts, weigh);
  },
};

/** 2·Σ O·ln(O/E) over the table's four cells. Each O − E is ± one number, which keeps the sum from cancelling. */
const gSquared: Measure = (a, d, t, total) => {
  const excess = a - (d / total) * t;
  const cell = (observed: number, sign: number): number =>
    observed <= 0 ? 0 : -observed * Math.log1p(Math.max(Number.EPSILON - 1, (-sign * excess) / observed));
  return Math.max(0, 2 * (cell(a, 1) + cell(d - a, -1) + cell(t - a, -1) + cell(total - d - t + a, 1)));
};

export const logLikelihoodWeighting: Weighting<object> = {
  name: 'logLikelihood',
  needsCounts: true,
  fit(data) {
    const weigh = fitMeasure(data, onTable(gSquared));
    return (counts) => weighEntries(counts, weigh);
  },
};

const phi: Measure = (a, d, t, total) => {
  const [row, col] = [d / total, t / total];
  const spread = Math.sqrt(row * (1 - row) * col * (1 - col));
  return spread > 0 ? (a / total - row * col) / spread : 0;
};

export interface CorrelationOptions {
  /**
   * What becomes of the correlation φ between being in the document and being the term: `'root'` (the
   * default, as in COALS) gives √φ and `'positive'` φ, each with 0 for a negative φ. `'signed'` keeps φ, which
   * changes zero counts too and so always gives a dense matrix.
   */
  readonly form?: 'root' | 'positive' | 'signed';
}

export const correlationWeighting: Weighting<CorrelationOptions> = {
  name: 'correlation',
  needsCounts: true,
  fit(data, { form = 'root' }) {
    checkChoice('correlation', 'form', form, ['root', 'positive', 'signed']);
    const weigh = fitMeasure(data, onTable(phi));
    return (counts, wasDense) => {
      if (form !== 'signed')
        return weighEntries(
          counts,
          (count, j, sum) => Math.max(0, weigh(count, j, sum)) ** (form === 'root' ? 0.5 : 1),
        );
      const matrix = wrapCsr(counts);
      const sums = matrix.rowSums();
      const { rows, cols, data: dense } = asRowMajor('correlation', wasDense ? matrix.toDense() : matrix);
      return {
        rows,
        cols,
        data: dense.map((count, p) => weigh(count, p % cols, sums[Math.floor(p / cols)])),
      };
    };
  },
};

/** Pointwise mutual information, ln(a·total/(d·t)), of each non-zero count. */
export const pmi: WeightingFunction<PmiOptions> = asFunction(pmiWeighting);

/** The log-likelihood ratio G² of each non-zero count. */
export const logLikelihood: WeightingFunction<object> = asFunction(logLikelihoodWeighting);

/** The correlation of each document with each term. */
export const correlation: WeightingFunction<CorrelationOptions> = asFunction(correlationWeighting);
