// From the rows as they were given to rows that the methods can take: gaps are filled, rows that cannot be used are
// left out, and the rest are stored in the way that suits them.

import type { Block } from '@mx/compute';
import { asBlock, asDataSet, asSparse, checkBlock, valuesOf } from '@mx/compute/engine';
import type { Precision } from '@mx/core';
import { largestIn } from '@mx/core/engine';
import { mapBlocks, matrixOf, type Rows, rowStart, rowsOf, withValues } from './rows.js';

export interface Cleaning {
  /** The value for a gap in each column. */
  readonly fills: Float64Array;
  /** 1 for each column that had no values in the fitted data. Gaps there are not held against a row. */
  readonly blank: Uint8Array;
  /** A row with more gaps than this is skipped. */
  readonly mostGaps: number;
  /** Whether a row of zeros is skipped, because it has no direction. */
  readonly skipsEmpty: boolean;
  readonly nonNegative: boolean;
  readonly sparse: boolean;
  readonly precision: Precision;
}

export interface Cleaned {
  /** The rows that can be used. */
  readonly rows: Rows;
  /** Their indices in the input. */
  readonly used: Int32Array;
  /** How many of them had gaps filled. */
  readonly filled: number;
  /** How many rows were skipped because of their gaps. The other skipped rows are empty. */
  readonly incomplete: number;
}

/** The block with its gaps filled, and the number of gaps in each row. */
function fillGaps(block: Block, { fills, blank }: Cleaning): { full: Block; gaps: Int32Array } {
  const gaps = new Int32Array(block.rows);
  if (largestIn(valuesOf(block)) < Infinity) return { full: block, gaps };
  const values = valuesOf(block).slice();
  for (let i = 0; i < block.rows; i++) {
    for (let start = rowStart(block, i), end = rowStart(block, i + 1), p = start; p < end; p++) {
      if (!Number.isNaN(values[p])) continue;
      const j = block.kind === 'sparse' ? block.colIndices[p] : p - start;
      values[p] = fills[j];
      if (!blank[j]) gaps[i]++;
    }
  }
  return { full: withValues(block, values), gaps };
}

function isEmpty(block: Block, i: number): boolean {
  const values = valuesOf(block);
  for (let p = rowStart(block, i), end = rowStart(block, i + 1); p < end; p++)
    if (values[p] !== 0) return false;
  return true;
}

function usableRows(full: Block, gaps: Int32Array, { mostGaps, skipsEmpty }: Cleaning): Int32Array {
  return gaps.map((_, i) => i).filter((i) => gaps[i] <= mostGaps && !(skipsEmpty && isEmpty(full, i)));
}

/** Checks the rows in one pass. Blocks are then cleaned again each time that they pass. */
export function cleanRows(where: string, a: Rows, cleaning: Cleaning): Cleaned {
  const { nonNegative, precision, mostGaps, sparse } = cleaning;
  const used = new Int32Array(a.rows);
  let [count, filled, incomplete] = [0, 0, 0];
  for (const { block, first } of asDataSet(where, a).blocks()) {
    const { full, gaps } = fillGaps(block, cleaning);
    checkBlock(full, { where, nonNegative, precision }, first);
    for (const i of usableRows(full, gaps, cleaning)) {
      used[count++] = first + i;
      if (gaps[i] > 0) filled++;
    }
    for (const inRow of gaps) if (inRow > mostGaps) incomplete++;
  }
  const clean = (block: Block): Block => {
    const { full, gaps } = fillGaps(block, cleaning);
    const kept = rowsOf(where, matrixOf(sparse ? asSparse(full) : full), usableRows(full, gaps, cleaning));
    return asBlock(where, !sparse && full.kind === 'sparse' ? kept.toDense() : kept);
  };
  const rows = mapBlocks(where, a, clean, { rows: count, cols: a.cols });
  return { rows, used: used.slice(0, count), filled, incomplete };
}
