// Input in memory and input in blocks, behind one shape: a matrix in memory is a source of one block.

import type { MatrixLike, RowBlocks } from '@mx/core';
import { asRowMajor, checkFinite, checkNoNegatives, type RowMajor, shapeError } from '@mx/core/engine';
import type { Compressed } from '../formats/compressed.js';
import { isSparse } from '../formats/from-matrix.js';

export interface Source {
  readonly rows: number;
  readonly cols: number;
  /** The whole matrix, if it is in memory. */
  readonly whole?: RowMajor | Compressed;
  /** Each block with the index of its first row. */
  blocks(): Iterable<[block: RowMajor | Compressed, first: number]>;
}

/** Sparse input as compressed rows, and any other by rows; neither is copied if it has that form. */
export function asStored(where: string, a: MatrixLike): RowMajor | Compressed {
  return isSparse(a) ? a.toCsr() : asRowMajor(where, a);
}

export function isRowBlocks(a: unknown): a is RowBlocks {
  return typeof (a as RowBlocks | undefined)?.blocks === 'function';
}

export function sourceOf(whole: RowMajor | Compressed): Source {
  return { rows: whole.rows, cols: whole.cols, whole, blocks: () => [[whole, 0]] };
}

export function asSource(where: string, a: MatrixLike | RowBlocks): Source {
  if (!isRowBlocks(a)) return sourceOf(asStored(where, a));
  const { rows, cols } = a;
  return {
    rows,
    cols,
    *blocks() {
      let first = 0;
      for (const block of a.blocks()) {
        if (block.cols !== cols || first + block.rows > rows)
          throw shapeError(
            `${where}: the block at row ${first} does not fit the ${rows}×${cols} matrix`,
            a,
            block,
          );
        yield [asStored(where, block), first];
        first += block.rows;
      }
      if (first < rows)
        throw shapeError(
          `${where}: the blocks ended after ${first} of ${rows} rows; each call of blocks() must start anew`,
          a,
        );
    },
  };
}

/** Refuses NaN, Infinity and, if asked, negative entries. Returns the largest magnitude. */
export function checkSource(where: string, source: Source, nonNegative = false): number {
  let largest = 0;
  for (const [block, first] of source.blocks()) {
    largest = Math.max(largest, checkFinite(where, block, first));
    if (nonNegative) checkNoNegatives(where, block, first);
  }
  return largest;
}
