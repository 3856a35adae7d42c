// The options of `analyze`.

import type { Precision, Progress } from '@mx/core';

/** The values that each of the named options of {@link analyze} can take. */
export const analysisChoices = {
  kind: ['counts', 'measurements', 'coordinates', 'embeddings'],
  gaps: ['fill', 'skip'],
  weighting: ['none', 'tfidf', 'logEntropy', 'standardize', 'normalize'],
  reduction: ['none', 'svd', 'pca', 'nmf'],
  method: ['consensus', 'partition', 'kmeans', 'mixture', 'ward', 'genie', 'spectral', 'leiden', 'hdbscan'],
} as const;

/** One of the values that `analysisChoices` lists for an option. */
export type Choice<Name extends keyof typeof analysisChoices> = (typeof analysisChoices)[Name][number];

/** Whatever is left out is chosen from the data, by the rules in this package's README. */
export interface AnalyzeOptions {
  /** The number of clusters. */
  readonly k?: number;
  /** A name for each column. Descriptions use the names, and the model matches new columns by them. */
  readonly colLabels?: readonly string[];
  /** What the values are. The other choices follow from it. Texts are always counts. */
  readonly kind?: Choice<'kind'>;
  /**
   * What becomes of a row with gaps (NaN). `'fill'`, the default, puts the column's mean in each gap (0 for counts),
   * and skips only rows in which more than half of the values are missing. `'skip'` skips every row with a gap.
   */
  readonly gaps?: Choice<'gaps'>;
  readonly precision?: Precision;
  /** `'normalize'` scales each row to unit length, and `'standardize'` each column to unit variance. */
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
