import {
  type Clustering,
  type DenseMatrix,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
} from '@mx/core';
import { checkChoice, checkInteger, iterationSettings, newStorage, wrapDense } from '@mx/core/engine';
import type { Compressed } from '@mx/sparse/engine';
import { relabel, sizesOf } from '../labels.js';
import { loadUnitRows } from '../unit-rows.js';
import { bisect } from './bisection.js';
import { type ClusterSummary, CRITERIA, type Criterion, type CriterionName, meritOf } from './criteria.js';
import { bestTrial } from './trials.js';

export interface PartitionOptions extends IterationOptions {
  /** A built-in criterion or your own. Default `'I2'`, the total cosine of rows with their centroids. */
  readonly criterion?: CriterionName | Criterion;
  /** All k at once (the default); by repeated bisection; or that followed by refining all k. */
  readonly method?: 'direct' | 'bisecting' | 'bisectingRefined';
  /** Which cluster to bisect next: the one whose split scores best (the default), or the largest. */
  readonly split?: 'best' | 'largest';
  /** Trials of each search; the best wins. Default 10. */
  readonly restarts?: number;
  /** Passes over the rows in a trial. Default 100. */
  readonly maxIterations?: number;
  /** A move must improve the score by more than this share. Default 1e-12. */
  readonly tolerance?: number;
  readonly seed?: number;
}

export interface PartitionResult extends Clustering, IterationReport {
  /** The mean of each cluster's rows, taken at unit length. */
  readonly centroids: DenseMatrix;
  readonly sizes: Int32Array;
  /** The criterion's value. */
  readonly score: number;
}

export const SEARCH_DEFAULTS = { maxIterations: 100, tolerance: 1e-12 };

function criterionOf(given: CriterionName | Criterion): Criterion {
  if (typeof given !== 'object' || given === null) {
    checkChoice('partition', 'criterion', given as string, Object.keys(CRITERIA));
    return CRITERIA[given];
  }
  checkChoice('partition', "the criterion's goal", given.goal, ['max', 'min']);
  if (typeof given.term !== 'function')
    throw new RangeError("partition: the criterion's term must be a function");
  return given;
}

function clusterSums(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  labels: Int32Array,
  k: number,
): DenseMatrix {
  const sums = newStorage('partition', k, cols);
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      sums.data[labels[i] * cols + colIndices[p]] += values[p];
  return wrapDense(sums);
}

/**
 * Divides the rows into exactly k clusters by optimising a criterion of their cosines. Rows are first scaled
 * to unit length; a zero row stays in the cluster where it starts. Progress is reported after each search.
 */
export function partition(a: MatrixLike, k: number, options: PartitionOptions = {}): PartitionResult {
  const { method = 'direct', split = 'best', restarts = 10, seed = 0 } = options;
  const criterion = criterionOf(options.criterion ?? 'I2');
  checkChoice('partition', 'method', method, ['direct', 'bisecting', 'bisectingRefined']);
  checkChoice('partition', 'split', split, ['best', 'largest']);
  checkInteger('partition', 'restarts', restarts, 1);
  const settings = {
    ...iterationSettings('partition', options, SEARCH_DEFAULTS),
    criterion,
    restarts,
    random: new Random(seed),
  };
  const unit = loadUnitRows('partition', a, false);
  checkInteger('partition', 'k', k, 1, unit.rows);

  let found = method === 'direct' ? bestTrial(unit, k, settings) : bisect(unit, k, split, settings);
  if (method === 'bisectingRefined') {
    const refined = bestTrial(unit, k, settings, found.labels);
    found = { ...refined, iterations: found.iterations + refined.iterations };
  }
  const { labels } = relabel(found.labels);
  const sizes = sizesOf(labels);
  const sums = clusterSums(unit, labels, k);
  const [lengths, overlaps] = [sums.rowNorms(), sums.matvec(sums.colSums())];
  const value = meritOf(
    criterion,
    Array.from(sizes, (size, c): ClusterSummary => [size, lengths[c] ** 2, overlaps[c]]),
  );
  if (method !== 'bisecting') settings.onProgress?.({ iteration: found.iterations, objective: -value });
  return {
    ...found,
    labels,
    sizes,
    centroids: sums.scaleRowsInPlace(Float64Array.from(sizes, (size) => 1 / size)),
    score: criterion.goal === 'max' ? value : -value,
  };
}
