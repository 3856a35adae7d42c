// Fitted rows as plain data, and the search for the nearest of them to new rows.

import { type MatrixLike, type Metric, type Model, metricNames, type Precision } from '@mx/core';
import {
  checkFittedColumns,
  checkInteger,
  checkModelKind,
  checkModelPart,
  isPrecision,
  largestIn,
  needsNonNegative,
  precisionOf,
} from '@mx/core/engine';
import { asBlock, type Block, checkBlock, denseBlock, type SparseBlock, valuesOf } from '../blocks/block.js';
import { asSparse, rowsAt, stackBlocks } from '../blocks/convert.js';
import { asDenseBlock } from './block-forms.js';
import { isApproximate, runSearch, usesGraph } from './choose-search.js';
import { findNeighbors } from './nearest-neighbors.js';
import { emptyNeighbors, type MeasuredNeighbors, type Neighbors, type SearchOptions } from './neighbors.js';
import { type GraphMethodOptions, resolveMetric, resolveNeighbors } from './resolve-neighbors.js';
import { reporterOf, rowsBetween } from './search.js';

/** Rows among which {@link queryNeighbors} searches, as plain data. */
export interface NeighborIndex extends Model {
  readonly kind: 'neighborIndex';
  readonly metric: Metric;
  readonly precision: Precision;
  /** A copy of the fitted rows. */
  readonly points: Block;
  /** Whether queries may be approximate unless they say otherwise. */
  readonly approximate?: boolean;
  /** Equally many neighbours of each fitted row, along which approximate queries of dense rows walk. */
  readonly graph?: Int32Array;
}

export interface QueryOptions extends SearchOptions {
  /** Whether the search may miss a few of the nearest rows. By default it may if the index was built for that. */
  readonly approximate?: boolean;
}

/** The graph of an index has this many neighbours of each row by default, and within these limits if they are given. */
const GRAPH_NEIGHBORS = 15;
const FEWEST_GRAPH_NEIGHBORS = 10;
const MOST_GRAPH_NEIGHBORS = 24;
/** New rows are taken in batches of as many as were fitted, but of at least this many. */
const BATCH_ROWS = 256;

function copyOf(block: Block): Block {
  if (block.kind === 'dense') return denseBlock(block.rows, block.cols, block.data.slice());
  return rowsAt(block, rowsBetween(0, block.rows));
}

function graphOf({ rows, k, indices }: Neighbors): Int32Array {
  const kept = Math.min(k, MOST_GRAPH_NEIGHBORS);
  return new Int32Array(rows * kept).map((_, p) => indices[Math.floor(p / kept) * k + (p % kept)]);
}

/** As {@link neighborIndex}, for callers that have their own name in errors. */
export function buildIndex(where: string, a: MatrixLike, options: GraphMethodOptions): NeighborIndex {
  const { neighbors = GRAPH_NEIGHBORS } = options;
  const metric = resolveMetric(where, a, options);
  const precision = precisionOf(where, a, options);
  const block = asBlock(where, a);
  const report = reporterOf(where, options);
  const ready =
    typeof neighbors === 'object'
      ? resolveNeighbors(where, a, { ...options, approximate: undefined }, 1)
      : undefined;
  const count = ready?.k ?? (neighbors as number);
  if (!ready) {
    checkInteger(where, 'neighbors', count, 1);
    checkBlock(block, { where, nonNegative: needsNonNegative(metric), precision });
  }
  const approximate = isApproximate(where, block, metric, GRAPH_NEIGHBORS, options.approximate);
  const index = {
    kind: 'neighborIndex',
    version: 1,
    metric,
    precision,
    points: copyOf(block),
    approximate,
  } as const;
  if (!approximate || !usesGraph(block)) {
    report(1);
    return index;
  }
  const degree = Math.max(FEWEST_GRAPH_NEIGHBORS, Math.min(count, MOST_GRAPH_NEIGHBORS));
  const found =
    ready && ready.k >= degree ? ready : findNeighbors(where, a, degree, { ...options, metric, approximate });
  return { ...index, graph: graphOf(found) };
}

function isInts(values: Int32Array | undefined): values is Int32Array {
  return values?.[Symbol.toStringTag] === 'Int32Array';
}

function hasValidPattern({ rows, cols, rowPointers, colIndices, values }: SparseBlock): boolean {
  if (!isInts(rowPointers) || !isInts(colIndices) || rowPointers.length !== rows + 1) return false;
  if (rowPointers[0] !== 0 || rowPointers[rows] !== values.length || colIndices.length !== values.length)
    return false;
  for (let i = 0; i < rows; i++) {
    if (rowPointers[i + 1] < rowPointers[i]) return false;
    for (let p = rowPointers[i], previous = -1; p < rowPointers[i + 1]; previous = colIndices[p++])
      if (!(colIndices[p] > previous && colIndices[p] < cols)) return false;
  }
  return true;
}

function isValidBlock(block: Block | undefined): boolean {
  if (block?.kind !== 'dense' && block?.kind !== 'sparse') return false;
  const values = valuesOf(block);
  const single = block.kind === 'dense' && block.precision === 'single';
  return (
    [block.rows, block.cols].every((size) => Number.isInteger(size) && size >= 0) &&
    isPrecision(block.precision) &&
    values?.[Symbol.toStringTag] === (single ? 'Float32Array' : 'Float64Array') &&
    largestIn(values) < Infinity &&
    (block.kind === 'dense' ? values.length === block.rows * block.cols : hasValidPattern(block))
  );
}

/** Refuses an index that is damaged, of another kind, or from a later release. */
export function checkIndexModel(where: string, index: NeighborIndex): void {
  checkModelKind(where, index, ['neighborIndex'], 1);
  const { metric, precision, points, approximate = false, graph } = index;
  checkModelPart(where, 'metric', metricNames.includes(metric));
  checkModelPart(where, 'precision', isPrecision(precision));
  checkModelPart(where, 'points', isValidBlock(points));
  checkModelPart(where, 'approximate', typeof approximate === 'boolean');
  const { rows } = points;
  checkModelPart(
    where,
    'graph',
    graph === undefined ||
      (isInts(graph) && graph.length % rows === 0 && graph.every((row) => row >= -1 && row < rows)),
  );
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
  const report = reporterOf(where, options);
  const { metric, precision, points, graph } = index;
  const { seed = 0 } = options;
  const queries = asBlock(where, rows);
  checkFittedColumns(where, points.cols, queries);
  const demands = { where, nonNegative: needsNonNegative(metric), precision };
  const largest = Math.max(checkBlock(queries, demands), checkBlock(points, demands));
  const fitted = points.rows;
  const k = Math.min(wanted, fitted);
  const approximate = isApproximate(
    where,
    points,
    metric,
    k,
    options.approximate ?? index.approximate ?? false,
  );
  if (options.approximate && approximate && !graph && usesGraph(points))
    throw new RangeError(`${where}: the index was built for exact queries; build it with approximate: true`);
  const all = emptyNeighbors(where, queries.rows, k);
  const batch = Math.max(fitted, BATCH_ROWS);
  for (let top = 0; top < queries.rows && k > 0; top += batch) {
    const end = Math.min(queries.rows, top + batch);
    const taken = rowsAt(queries, rowsBetween(top, end));
    const block = stackBlocks([
      points,
      points.kind === 'dense' ? asDenseBlock(where, taken) : asSparse(taken),
    ]);
    const found = {
      rows: end - top,
      k,
      indices: all.indices.subarray(top * k, end * k),
      distances: all.distances.subarray(top * k, end * k),
    };
    const reportBatch = (done: number): void => report((top + done * found.rows) / queries.rows);
    runSearch(
      { where, block, fitted, first: fitted, found, metric, precision, largest, seed, report: reportBatch },
      approximate,
      graph,
    );
  }
  report(1);
  return { ...all, metric };
}

/**
 * Keeps a copy of the rows as plain data, so that {@link queryNeighbors} can find the nearest of them to new rows.
 *
 * The default metric is Euclidean for dense rows and cosine for sparse ones. Unless `approximate` is given, the index
 * is built for approximate queries if the rows are many. For dense rows it then holds a graph of `neighbors` neighbours
 * (15 by default, and kept between 10 and 24). Ready neighbours spare the search for that graph.
 *
 * @example
 * ```js
 * import { neighborIndex, queryNeighbors } from '@mx/compute';
 *
 * const index = neighborIndex([[0, 0], [3, 4], [0, 1]]);
 * queryNeighbors(index, [[3, 3]], 2).indices; // => [1, 2]
 * ```
 */
export function neighborIndex(a: MatrixLike, options: GraphMethodOptions = {}): NeighborIndex {
  return buildIndex('neighborIndex', a, options);
}

/**
 * The k nearest rows of the index to each new row, or all of them if there are fewer. The result has a list for each
 * new row, and its indices are those of the fitted rows.
 *
 * @example
 * ```js
 * import { neighborIndex, queryNeighbors } from '@mx/compute';
 *
 * queryNeighbors(neighborIndex([[0, 0], [3, 4]]), [[3, 3]], 1).distances; // => [1]
 * ```
 */
export function queryNeighbors(
  index: NeighborIndex,
  rows: MatrixLike,
  k: number,
  options: QueryOptions = {},
): Neighbors {
  return searchIndex('queryNeighbors', index, rows, k, options);
}
