// The options of `analyze`.

import type { Precision, Progress } from '@mx/core';
import { checkChoice, checkInteger, show } from '@mx/core/engine';
import type { CountTermsOptions } from '@mx/transform';

/** The values that each of the named options of {@link analyze} can take. */
export const analysisChoices = {
  kind: ['counts', 'measurements', 'coordinates', 'embeddings'],
  gaps: ['fill', 'skip'],
  weighting: ['none', 'dampedTfidf', 'tfidf', 'logEntropy', 'standardize', 'normalize'],
  reduction: ['none', 'svd', 'pca', 'nmf'],
  method: ['consensus', 'lowestCut', 'kmeans', 'partition', 'ward', 'genie', 'spectral', 'leiden', 'hdbscan'],
} as const;

/** One of the values that `analysisChoices` lists for an option. */
export type Choice<Name extends keyof typeof analysisChoices> = (typeof analysisChoices)[Name][number];

/** Whatever is left out is chosen from the data, by the rules in this package's README. */
export interface AnalyzeOptions {
  /** The number of clusters. The methods `'leiden'` and `'hdbscan'` find their own number, and refuse this. */
  readonly k?: number;
  /** A name for each column. Descriptions use the names, and the model matches new columns by them. */
  readonly colLabels?: readonly string[];
  /** How the terms of texts are counted. These options are laid over the ones that the rules choose. */
  readonly terms?: CountTermsOptions;
  /** What the values are. The other choices follow from it. Texts are always counts. */
  readonly kind?: Choice<'kind'>;
  /**
   * What becomes of a row with gaps (NaN). `'fill'`, the default, puts the column's mean in each gap (0 for counts),
   * and skips only rows in which more than half of the values are missing. `'skip'` skips every row with a gap.
   */
  readonly gaps?: Choice<'gaps'>;
  readonly precision?: Precision;
  /**
   * `'dampedTfidf'` is TF-IDF of the square roots of the counts. `'normalize'` scales each row to unit length, and
   * `'standardize'` each column to unit variance.
   */
  readonly weighting?: Choice<'weighting'>;
  /** How the factors are found. `'pca'` is the SVD of the centred columns. */
  readonly reduction?: Choice<'reduction'>;
  /** The number of factors. */
  readonly dimensions?: number;
  readonly method?: Choice<'method'>;
  /** Whether to place the rows on a two-dimensional map as well. It never changes the clusters. Default false. */
  readonly layout?: boolean;
  /** Default 0. */
  readonly seed?: number;
  /** Called as each stage starts, and during the longer ones. */
  readonly onProgress?: (progress: Progress & { readonly stage: string }) => void;
  readonly signal?: AbortSignal;
}

/** Refuses options that are not valid, or that contradict each other. */
export function checkOptions(options: AnalyzeOptions): void {
  const where = 'analyze';
  const { k, dimensions, reduction, method, precision, layout = false, seed = 0, terms = {} } = options;
  for (const [name, choices] of Object.entries(analysisChoices)) {
    const given = options[name as keyof typeof analysisChoices];
    if (given !== undefined) checkChoice<string>(where, name, given, choices);
  }
  if (precision !== undefined) checkChoice(where, 'precision', precision, ['single', 'double']);
  if (k !== undefined) checkInteger(where, 'k', k, 1);
  if (dimensions !== undefined) checkInteger(where, 'dimensions', dimensions, 1);
  checkChoice(where, 'layout', layout, [true, false]);
  checkInteger(where, 'seed', seed, Number.MIN_SAFE_INTEGER);
  if (typeof terms !== 'object' || terms === null)
    throw new RangeError(`${where}: terms must be an object of options, got ${show(terms)}`);
  if (dimensions !== undefined && reduction === 'none')
    throw new RangeError(`${where}: dimensions needs a reduction, but the reduction is "none"`);
  if (k !== undefined && findsOwnK(method))
    throw new RangeError(
      `${where}: the method "${method}" finds the number of clusters itself, so it takes no k`,
    );
}

export function findsOwnK(method: Choice<'method'> | undefined): boolean {
  return method === 'leiden' || method === 'hdbscan';
}
