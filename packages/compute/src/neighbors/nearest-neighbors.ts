import { type MatrixLike, metricNames } from '@mx/core';
import { checkChoice, checkInteger, needsNonNegative, precisionOf } from '@mx/core/engine';
import { asBlock, checkBlock } from '../blocks/block.js';
import { loadPairwise } from '../pairwise/pairwise.js';
import { searchExactly } from './exact-search.js';
import { emptyNeighbors, type MeasuredNeighbors, type NeighborOptions, type Neighbors } from './neighbors.js';

/** As {@link nearestNeighbors}, for callers that have their own name in errors. */
export function findNeighbors(
  where: string,
  a: MatrixLike,
  wanted: number,
  options: NeighborOptions,
): MeasuredNeighbors {
  const { metric = 'euclidean' } = options;
  checkInteger(where, 'k', wanted, 1);
  checkChoice(where, 'metric', metric, metricNames);
  const precision = precisionOf(where, a, options);
  const block = asBlock(where, a);
  const largest = checkBlock(block, { where, nonNegative: needsNonNegative(metric), precision });
  options.signal?.throwIfAborted();
  const found = emptyNeighbors(where, block.rows, Math.max(0, Math.min(wanted, block.rows - 1)), metric);
  if (found.k > 0)
    searchExactly(found, block, largest, precision, () => loadPairwise(where, a, metric, options));
  return found;
}

/** The k nearest other rows of each row. No n×n array is formed. */
export function nearestNeighbors(a: MatrixLike, k: number, options: NeighborOptions = {}): Neighbors {
  return findNeighbors('nearestNeighbors', a, k, options);
}
