import { type MatrixLike, type Metric, metricNames } from '@mx/core';
import {
  allocate,
  asRowMajor,
  checkChoice,
  checkFinite,
  checkNoNegatives,
  needsNonNegative,
} from '@mx/core/engine';
import { asStored } from '../operands/source.js';
import { densePairs } from './dense-pairs.js';
import { type Pairwise, refined } from './pairs.js';
import { sparsePairs } from './sparse-pairs.js';

/** Loads a matrix into the current workspace scope for measuring distances between its rows. */
export function loadPairwise(where: string, a: MatrixLike, metric: Metric): Pairwise {
  checkChoice(where, 'metric', metric, metricNames);
  if (metric === 'inverseEuclidean')
    return refined(loadPairwise(where, a, 'euclidean'), (d) => 1 / (1 + 1 / d));
  const stored = asStored(where, a);
  const largest = checkFinite(where, stored);
  if (needsNonNegative(metric)) checkNoNegatives(where, stored);
  if ('data' in stored) return densePairs(stored, metric, largest);
  return (
    sparsePairs(stored, metric, largest) ??
    densePairs(asRowMajor(`${where} with ${metric}`, a), metric, largest)
  );
}

const BLOCK_VALUES = 1 << 20;

/** Visits each row with the offset of its distances to all rows, computed a block at a time. */
export function forEachDistanceRow(pairwise: Pairwise, visit: (i: number, distances: number) => void): void {
  const { rows } = pairwise;
  const height = Math.min(rows, Math.max(32, Math.floor(BLOCK_VALUES / rows)));
  const out = allocate(height * rows);
  for (let first = 0; first < rows; first += height) {
    const count = Math.min(height, rows - first);
    pairwise.fill({ first, count, out, table: false });
    for (let r = 0; r < count; r++) visit(first + r, out + r * rows);
  }
}
