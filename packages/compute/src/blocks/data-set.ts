// Input in memory and input in blocks, behind one shape: a matrix in memory is a data set of one block.

import type { MatrixLike, RowBlocks } from '@mx/core';
import { shapeError } from '@mx/core/engine';
import { asBlock, type Block, denseBlock } from './block.js';

/** A block with its identity within the data. */
export interface PlacedBlock {
  readonly block: Block;
  /** The block's place among all blocks, from 0. */
  readonly index: number;
  /** The index in the whole data of the block's first row. */
  readonly first: number;
}

/** All that a method knows of its data without asking for a step. */
export interface DataShape {
  readonly rows: number;
  readonly cols: number;
  /** Whether the data is one block in memory, so that a pass over it costs only its arithmetic. */
  readonly resident: boolean;
}

export interface DataSet extends DataShape {
  /** Starts a new pass. There is always a block, and only data without rows has an empty one. */
  blocks(): Iterable<PlacedBlock>;
}

export function isRowBlocks(a: unknown): a is RowBlocks {
  return typeof (a as RowBlocks | undefined)?.blocks === 'function';
}

export function dataSetOf(block: Block): DataSet {
  return {
    rows: block.rows,
    cols: block.cols,
    resident: true,
    blocks: () => [{ block, index: 0, first: 0 }],
  };
}

/** The data set of any input. `where` names the public function for errors. */
export function asDataSet(where: string, a: MatrixLike | RowBlocks): DataSet {
  if (!isRowBlocks(a)) return dataSetOf(asBlock(where, a));
  const { rows, cols } = a;
  return {
    rows,
    cols,
    resident: false,
    *blocks(): Generator<PlacedBlock> {
      let first = 0;
      let index = 0;
      for (const matrix of a.blocks()) {
        if (matrix.cols !== cols || first + matrix.rows > rows)
          throw shapeError(
            `${where}: the block at row ${first} does not fit the ${rows}×${cols} matrix`,
            a,
            matrix,
          );
        if (matrix.rows > 0) yield { block: asBlock(where, matrix), index: index++, first };
        first += matrix.rows;
      }
      if (first < rows) {
        const reason = `the blocks ended after ${first} of ${rows} rows; each call of blocks() must start anew`;
        throw shapeError(`${where}: ${reason}`, a);
      }
      if (rows === 0) yield { block: denseBlock(0, cols, new Float64Array(0)), index, first };
    },
  };
}

/**
 * A matrix, or blocks of rows, as a data set for `runMethod` and `createHolder`. Nothing is copied from a
 * `DenseMatrix`, a `Float32Matrix` or a `CsrMatrix`.
 */
export function dataSet(a: MatrixLike | RowBlocks): DataSet {
  return asDataSet('dataSet', a);
}
