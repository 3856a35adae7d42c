// Weightings that compare a count a with what its document's total d, its term's total t and the grand total
// lead one to expect. A term that the fitted data lacks gets weight 0.

import { askStep, type Method } from '@mx/compute';
import { checkChoice, sumOf } from '@mx/core/engine';
import { sumsStep } from '../column-steps.js';
import { asFunction, type WeightingFunction } from '../fit.js';
import { type Rule, type Statistics, type Weighting, weighEntries } from '../weighting.js';

type Measure = (a: number, d: number, t: number, total: number) => number;

/** What all of these weightings have in common: they learn each term's total. */
const FROM_TOTALS = {
  needsCounts: true,
  statistics: (): string[] => ['totals'],
  *fit(): Method<Statistics> {
    return { totals: yield* askStep(sumsStep, undefined) };
  },
};

/** Binds a measure to the fitted totals. */
function ruleOf({ totals }: Statistics, measure: Measure, withZeros = false): Rule {
  const total = sumOf(totals, 0, totals.length, 1);
  const weigh = (count: number, j: number, rowSum: number): number =>
    totals[j] === 0 ? 0 : measure(count, rowSum, totals[j], total);
  return (counts) => weighEntries(counts, weigh, withZeros);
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
  ...FROM_TOTALS,
  name: 'pmi',
  settings: ({ positive = false }) => ({ positive: Boolean(positive) }),
  rule: (statistics, { positive }) =>
    ruleOf(statistics, (a, d, t, total) => Math.max(positive ? 0 : -Infinity, Math.log(a / d / (t / total)))),
};

/** 2·Σ O·ln(O/E) over the table's four cells. Each O − E is ± one number, which keeps the sum from cancelling. */
const gSquared: Measure = (a, d, t, total) => {
  const excess = a - (d / total) * t;
  const cell = (observed: number, sign: number): number =>
    observed <= 0 ? 0 : -observed * Math.log1p(Math.max(Number.EPSILON - 1, (-sign * excess) / observed));
  return Math.max(0, 2 * (cell(a, 1) + cell(d - a, -1) + cell(t - a, -1) + cell(total - d - t + a, 1)));
};

export const logLikelihoodWeighting: Weighting<object> = {
  ...FROM_TOTALS,
  name: 'logLikelihood',
  settings: () => ({}),
  rule: (statistics) => ruleOf(statistics, onTable(gSquared)),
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
  ...FROM_TOTALS,
  name: 'correlation',
  settings({ form = 'root' }) {
    checkChoice('correlation', 'form', form, ['root', 'positive', 'signed']);
    return { form };
  },
  fillsZeros: ({ form }) => form === 'signed',
  rule(statistics, { form }) {
    const measure = onTable(phi);
    if (form === 'signed') return ruleOf(statistics, measure, true);
    return ruleOf(
      statistics,
      (a, d, t, total) => Math.max(0, measure(a, d, t, total)) ** (form === 'root' ? 0.5 : 1),
    );
  },
};

/** Pointwise mutual information, ln(a·total/(d·t)), of each non-zero count. */
export const pmi: WeightingFunction<PmiOptions> = asFunction(pmiWeighting);

/** The log-likelihood ratio G² of each non-zero count. */
export const logLikelihood: WeightingFunction<object> = asFunction(logLikelihoodWeighting);

/** The correlation of each document with each term. */
export const correlation: WeightingFunction<CorrelationOptions> = asFunction(correlationWeighting);
