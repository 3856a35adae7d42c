// Chooses among the ways to search for neighbours.

import type { Metric } from '@mx/core';
import { show, withWorkspace } from '@mx/core/engine';
import type { Block } from '../blocks/block.js';
import { asDenseBlock } from './block-forms.js';
import { searchDense } from './dense-search.js';
import { listWidth } from './descent.js';
import { searchAllPairs } from './exact-search.js';
import { rowsBetween, type Search } from './search.js';
import { searchSparse } from './sparse-search.js';
import { linesForTree, searchByTree } from './tree-search.js';

const APPROXIMATE_METRICS: Readonly<Record<Block['kind'], readonly Metric[]>> = {
  dense: ['euclidean', 'cosine', 'correlation', 'spearman', 'manhattan', 'hamming'],
  sparse: ['euclidean', 'cosine'],
};

/** Up to this many columns, a k-d tree finds the exact neighbours sooner than NN-descent finds most of them. */
const MAX_TREE_COLS = 6;
/** The approximate search is the cheaper one from this many rows for each entry of its lists. */
const CHEAPER_ROWS = 250;
/** Below this many rows for each entry, it would compare nearly all pairs, so the exact search takes its place. */
const FEWEST_ROWS = 10;
/** Fewer new rows than this do not repay the setting up of an approximate search. */
const FEWEST_NEW_ROWS = 32;
/** Sparse rows with at least this share of their entries stored are searched as dense ones. */
const DENSE_SHARE = 1 / 16;

/** Whether the fitted rows are to be searched approximately for k neighbours. Undefined asks for the cheaper search. */
export function isApproximate(
  where: string,
  { kind, rows, cols }: Block,
  metric: Metric,
  k: number,
  approximate: boolean | undefined,
): boolean {
  const metrics = APPROXIMATE_METRICS[kind];
  if (approximate && !metrics.includes(metric)) {
    const choices = metrics.map(show).join(', ');
    throw new RangeError(
      `${where}: the approximate search of ${kind} rows takes only the metrics ${choices}, got ${show(metric)}`,
    );
  }
  if (approximate === false || !metrics.includes(metric) || cols === 0) return false;
  if (kind === 'dense' && cols <= MAX_TREE_COLS && metric !== 'hamming') return false;
  return rows >= (approximate ? FEWEST_ROWS : CHEAPER_ROWS) * listWidth(k);
}

/** Whether the approximate search of these rows goes by way of a graph, and not of an inverted index. */
export function usesGraph(block: Block): boolean {
  return block.kind === 'dense' || block.values.length >= DENSE_SHARE * block.rows * block.cols;
}

/** Fills the search's lists. New rows are searched approximately only if they are sparse or there is a `graph`. */
export function runSearch(search: Search, approximate: boolean, graph?: Int32Array): void {
  const { where, block, found, first } = search;
  const worthwhile = approximate && (first === 0 || found.rows >= FEWEST_NEW_ROWS);
  if (worthwhile && (first === 0 ? usesGraph(block) : graph)) {
    // Sparse rows stay in float64, whatever the precision.
    const precision = block.kind === 'sparse' ? 'double' : search.precision;
    withWorkspace(() => searchDense({ ...search, precision }, asDenseBlock(where, block), graph));
    // A walk that starts in a small component of the graph finds too few rows.
    searchAllPairs(
      search,
      rowsBetween(0, found.rows).filter((i) => found.indices[(i + 1) * found.k - 1] < 0),
    );
  } else if (worthwhile && block.kind === 'sparse' && APPROXIMATE_METRICS.sparse.includes(search.metric)) {
    if (!withWorkspace(() => searchSparse(search, block))) searchAllPairs(search);
  } else {
    const lines = linesForTree(search);
    if (!lines || !withWorkspace(() => searchByTree(search, lines))) searchAllPairs(search);
  }
}
