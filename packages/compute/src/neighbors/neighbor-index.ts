// Fitted rows as plain data, and the search for the nearest of them to new rows.

import { type MatrixLike, type Metric, type Model, metricNames, type Precision } from '@mx/core';
import {
  allocate,
  checkFittedColumns,
  checkInteger,
  checkModelKind,
  checkModelPart,
  isPrecision,
  needsNonNegative,
  precisionOf,
  withWorkspace,
} from '@mx/core/engine';
import { asBlock, type Block, checkBlock } from '../blocks/block.js';
import { stackBlocks } from '../blocks/convert.js';
import { densePairs } from '../pairwise/dense-pairs.js';
import { sparsePairs } from '../pairwise/sparse-pairs.js';
import { keepNearest } from './exact-search.js';
import { emptyNeighbors, type MeasuredNeighbors, type Neighbors, type SearchOptions } from './neighbors.js';
import { type GraphMethodOptions, resolveMetric } from './resolve-neighbors.js';

/** Rows among which {@link queryNeighbors} searches, as plain data. */
export interface NeighborIndex extends Model {
  readonly kind: 'neighborIndex';
  readonly metric: Metric;
  readonly precision: Precision;
  /** A copy of the fitted rows. */
  readonly points: Block;
}

export type QueryOptions = SearchOptions;

/** As {@link neighborIndex}, for callers that have their own name in errors. */
export function buildIndex(where: string, a: MatrixLike, options: GraphMethodOptions): NeighborIndex {
  const metric = resolveMetric(where, a, options);
  const precision = precisionOf(where, a, options);
  const block = asBlock(where, a);
  checkBlock(block, { where, nonNegative: needsNonNegative(metric), precision });
  const points =
    block.kind === 'dense'
      ? ({ ...block, data: block.data.slice() } as Block)
      : {
          ...block,
          rowPointers: block.rowPointers.slice(),
          colIndices: block.colIndices.slice(),
          values: block.values.slice(),
        };
  return { kind: 'neighborIndex', version: 1, metric, precision, points };
}

export function checkIndexModel(where: string, index: NeighborIndex): void {
  checkModelKind(where, index, ['neighborIndex'], 1);
  checkModelPart(where, 'metric', metricNames.includes(index.metric));
  checkModelPart(where, 'precision', isPrecision(index.precision));
}

/** As {@link queryNeighbors}, for callers that have their own name in errors. */
export function searchIndex(
  where: string,
  index: NeighborIndex,
  rows: MatrixLike,
  wanted: number,
  options: QueryOptions = {},
): MeasuredNeighbors {
  checkIndexModel(where, index);
  checkInteger(where, 'k', wanted, 1);
  const { metric, precision, points } = index;
  const queries = asBlock(where, rows);
  checkFittedColumns(where, points.cols, queries);
  checkBlock(queries, { where, nonNegative: needsNonNegative(metric), precision });
  const found = emptyNeighbors(where, queries.rows, Math.min(wanted, points.rows), metric);
  const all = stackBlocks([points, queries]);
  const largest = checkBlock(all, { where });
  withWorkspace(() => {
    const pairs =
      all.kind === 'dense' ? densePairs(all, metric, largest, precision) : sparsePairs(all, metric, largest);
    if (!pairs) throw new RangeError(`${where}: ${metric} needs dense rows`);
    const out = allocate(all.rows);
    for (let i = 0; i < queries.rows; i++) {
      options.signal?.throwIfAborted();
      pairs.fill({ first: points.rows + i, count: 1, out, table: false });
      keepNearest(found, i, out, points.rows, -1);
    }
  });
  return found;
}

/** Keeps rows, so that {@link queryNeighbors} can find the nearest of them to new rows. */
export function neighborIndex(a: MatrixLike, options: GraphMethodOptions = {}): NeighborIndex {
  return buildIndex('neighborIndex', a, options);
}

/** The k nearest rows of the index to each new row. */
export function queryNeighbors(
  index: NeighborIndex,
  rows: MatrixLike,
  k: number,
  options: QueryOptions = {},
): Neighbors {
  return searchIndex('queryNeighbors', index, rows, k, options);
}
