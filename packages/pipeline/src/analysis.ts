// The result of `analyze`. It holds only plain data and matrices, so that it can be sent to another thread.

import type { HeldRows } from '@mx/compute/engine';
import type { DenseMatrix } from '@mx/core';
import type { PipelineModel } from './model/model.js';

/**
 * One choice. Passing `choice` as the option called `name` makes the same choice again. The only exception is the step
 * `'terms'`, whose choice is the number of terms that were counted.
 */
export interface AnalysisStep {
  readonly name:
    | 'terms'
    | 'kind'
    | 'gaps'
    | 'precision'
    | 'weighting'
    | 'reduction'
    | 'dimensions'
    | 'method'
    | 'k';
  readonly choice: string | number;
  /** One or more full sentences. */
  readonly reason: string;
  /** Whether the caller made the choice. */
  readonly given: boolean;
}

/** A term or a feature that sets a cluster apart. */
export interface DistinctiveFeature {
  readonly column: number;
  /** The term or the column's label, or else `column 1`, `column 2` and so on. */
  readonly label: string;
  readonly direction: 'above' | 'below';
  /** The column's mean within the cluster, in the units of the input. */
  readonly mean: number;
  /** The column's mean over all rows that were used. */
  readonly overallMean: number;
  /** How strongly the column sets the cluster apart. It is positive, and comparable within one analysis. */
  readonly score: number;
}

export interface ClusterDescription {
  readonly cluster: number;
  readonly size: number;
  /** One line, such as `wing, flow, pressure` or `high alcohol, low hue`. */
  readonly summary: string;
  /** The most distinctive first, and up to ten unless `top` says otherwise. */
  readonly features: readonly DistinctiveFeature[];
  /** The indices of up to five rows, the most typical first. */
  readonly typicalRows: readonly number[];
}

/** One factor of a non-negative factorization. */
export interface Topic {
  /** Up to ten, the heaviest first. */
  readonly terms: readonly { readonly column: number; readonly label: string; readonly weight: number }[];
}

/** One join in the tree of the clusters. With k clusters, node c < k is cluster c, and join i makes node k + i. */
export interface ClusterMerge {
  readonly left: number;
  readonly right: number;
  readonly height: number;
}

export interface Analysis {
  /** Each row's cluster, counted from 0 in order of first appearance. Skipped rows and noise have −1. */
  readonly labels: Int32Array;
  /** The number of clusters. */
  readonly clusters: number;
  /** The indices of the rows that could not be used, in rising order: empty rows, and rows with too many gaps. */
  readonly skipped: Int32Array;
  /** Every choice that was made, in order. */
  readonly steps: readonly AnalysisStep[];
  /** One for each cluster. */
  readonly descriptions: readonly ClusterDescription[];
  /**
   * Each row's coordinates after the reduction. Without a reduction they are the weighted rows, or absent if those
   * have more than 100 columns. Skipped rows hold NaN.
   */
  readonly factors?: DenseMatrix;
  /** The weight of each column in each factor, with one row for each factor, if there was a reduction. */
  readonly components?: DenseMatrix;
  /** The columns' names: the terms of texts, or else the `colLabels` that were given. */
  readonly colLabels?: readonly string[];
  /** Each row's place on a two-dimensional map, if `layout` was asked for. Skipped rows hold NaN. */
  readonly layout?: DenseMatrix;
  /** How the clusters join into larger groups, the most alike first. It needs at least three clusters. */
  readonly tree?: readonly ClusterMerge[];
  /** One for each factor, if the reduction was `'nmf'`. */
  readonly topics?: readonly Topic[];
  /** What {@link applyModel} needs to place new rows. */
  readonly model: PipelineModel;
}

/** An analysis whose results for each row are with the blocks. */
export interface HeldAnalysis extends Omit<Analysis, 'labels' | 'skipped' | 'factors' | 'layout'> {
  readonly labels: HeldRows;
  /** The number of rows that could not be used. */
  readonly skippedRows: number;
  readonly factors?: HeldRows;
  readonly layout?: HeldRows;
}
