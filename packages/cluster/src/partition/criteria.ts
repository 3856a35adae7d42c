// The criterion functions of Zhao and Karypis, for rows of unit length.

import { checkChoice, show } from '@mx/core/engine';

/**
 * A cluster's share of a criterion, from its size, the squared length q of the sum of its rows, and the dot
 * product t of that sum with the sum of all rows.
 */
export type ClusterTerm = (size: number, q: number, t: number) => number;

/** Σ term over the clusters or, with a `divisor`, Σ term / Σ divisor. Any such score allows O(nnz) moves. */
export interface Criterion {
  readonly goal: 'max' | 'min';
  readonly term: ClusterTerm;
  readonly divisor?: ClusterTerm;
}

export type CriterionName = 'I1' | 'I2' | 'E1' | 'G1' | 'H1' | 'H2';

/** A cluster whose rows sum to nothing, or to rounding error, scores 0. */
const guarded =
  (term: ClusterTerm): ClusterTerm =>
  (size, q, t) =>
    q > 1e-12 ? term(size, q, t) : 0;

const meanSimilarity = guarded((size, q) => q / size);
const length = guarded((_, q) => Math.sqrt(q));
const external = guarded((size, q, t) => (size * t) / Math.sqrt(q));

/** A criterion's place here is its code in the kernel. */
export const CRITERIA: Readonly<Record<CriterionName, Criterion>> = {
  I1: { goal: 'max', term: meanSimilarity },
  I2: { goal: 'max', term: length },
  E1: { goal: 'min', term: external },
  G1: { goal: 'min', term: guarded((_, q, t) => (t - q) / q) },
  H1: { goal: 'max', term: meanSimilarity, divisor: external },
  H2: { goal: 'max', term: length, divisor: external },
};

/**
 * The criterion that spectral clustering minimises when it chooses k: `alpha` for each unit of dissimilarity
 * within a cluster, and 1 − `alpha` for each unit of similarity across.
 */
export function relaxedCorrelation(alpha = 0.2): Criterion {
  if (!(alpha > 0 && alpha < 1))
    throw new RangeError(`relaxed correlation: alpha must lie between 0 and 1, got ${show(alpha)}`);
  return { goal: 'min', term: (size, q, t) => (alpha * (size * size - q) + (1 - alpha) * (t - q)) / 2 };
}

export function criterionOf(where: string, given: CriterionName | Criterion = 'I2'): Criterion {
  if (typeof given !== 'object' || given === null) {
    checkChoice(where, 'criterion', given as string, Object.keys(CRITERIA));
    return CRITERIA[given];
  }
  checkChoice(where, "the criterion's goal", given.goal, ['max', 'min']);
  if (typeof given.term !== 'function')
    throw new RangeError(`${where}: the criterion's term must be a function`);
  return given;
}

/** The score from its two totals, signed so that higher is better. */
export function merit({ goal, divisor }: Criterion, terms: number, divisors: number): number {
  const score = !divisor ? terms : divisors === 0 ? 0 : terms / divisors;
  return goal === 'max' ? score : -score;
}

export type ClusterSummary = readonly [size: number, q: number, t: number];

export function meritOf(criterion: Criterion, clusters: readonly ClusterSummary[]): number {
  const total = (term?: ClusterTerm): number =>
    clusters.reduce((sum, cluster) => sum + (term?.(...cluster) ?? 0), 0);
  return merit(criterion, total(criterion.term), total(criterion.divisor));
}
