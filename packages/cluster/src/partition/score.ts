import type { Compressed } from '@mx/compute/engine';
import { type DenseMatrix, type MatrixLike, NonFiniteError } from '@mx/core';
import { newStorage, shapeError, wrapDense } from '@mx/core/engine';
import { type Labels, labelsFor, NOISE, sizesOf } from '../labels.js';
import { loadUnitRows } from '../unit-rows.js';
import { type ClusterSummary, type Criterion, type CriterionName, criterionOf, meritOf } from './criteria.js';

function clusterSums(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  labels: Int32Array,
  k: number,
): DenseMatrix {
  const sums = newStorage('partition', k, cols);
  for (let i = 0; i < rows; i++) {
    if (labels[i] === NOISE) continue;
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      sums.data[labels[i] * cols + colIndices[p]] += values[p];
  }
  return wrapDense(sums);
}

/** Each cluster's size and sum of unit rows, and the criterion's value. */
export function summarize(
  unit: Compressed,
  labels: Int32Array,
  criterion: Criterion,
): { sizes: Int32Array; sums: DenseMatrix; score: number } {
  const sizes = sizesOf(labels);
  const sums = clusterSums(unit, labels, sizes.length);
  const [lengths, overlaps] = [sums.rowNorms(), sums.matvec(sums.colSums())];
  const merit = meritOf(
    criterion,
    Array.from(sizes, (size, c): ClusterSummary => [size, lengths[c] ** 2, overlaps[c]]),
  );
  return { sizes, sums, score: criterion.goal === 'max' ? merit : -merit };
}

/**
 * The `score` that {@link partition} would report for these labels, with the rows of noise left out. The default
 * criterion is `'I2'`.
 */
export function criterionScore(
  a: MatrixLike,
  labels: Labels,
  options: { readonly criterion?: CriterionName | Criterion } = {},
): number {
  const where = 'criterionScore';
  const criterion = criterionOf(where, options.criterion);
  const unit = loadUnitRows(where, a, false);
  const clusters = labelsFor(where, unit.rows, labels);
  if (!clusters.includes(0))
    throw shapeError(`${where}: every row is noise, so there is no cluster to score`);
  const { score: value } = summarize(unit, clusters, criterion);
  if (!Number.isFinite(value)) throw new NonFiniteError(`${where}: the criterion gives ${value}`, { value });
  return value;
}
