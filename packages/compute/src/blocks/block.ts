// A block is some rows of a matrix as plain data, tagged with how they are stored.

import type { MatrixLike, Precision, SparseMatrix } from '@mx/core';
import {
  asRowMajor,
  beyondSingle,
  checkFiniteValues,
  checkNoNegativeValues,
  isFloat32,
  type PositionOf,
  positionInDense,
  positionInSparse,
} from '@mx/core/engine';
import type { Compressed } from './compressed.js';

/** Dense float64 rows: entry (i, j) is `data[i * cols + j]`. */
export interface DoubleBlock {
  readonly kind: 'dense';
  readonly precision: 'double';
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
}

/** Dense float32 rows: entry (i, j) is `data[i * cols + j]`. */
export interface SingleBlock {
  readonly kind: 'dense';
  readonly precision: 'single';
  readonly rows: number;
  readonly cols: number;
  readonly data: Float32Array;
}

export type DenseBlock = DoubleBlock | SingleBlock;

/** Compressed sparse rows. */
export interface SparseBlock extends Compressed {
  readonly kind: 'sparse';
  readonly precision: 'double';
}

export type Block = DenseBlock | SparseBlock;

export function isSparse(source: MatrixLike): source is SparseMatrix {
  return typeof (source as SparseMatrix | undefined)?.toCsr === 'function';
}

export function sparseBlock({ rows, cols, rowPointers, colIndices, values }: Compressed): SparseBlock {
  return { kind: 'sparse', precision: 'double', rows, cols, rowPointers, colIndices, values };
}

export function denseBlock(rows: number, cols: number, data: Float64Array | Float32Array): DenseBlock {
  const precision = data.BYTES_PER_ELEMENT === 4 ? 'single' : 'double';
  return { kind: 'dense', precision, rows, cols, data } as DenseBlock;
}

/** The block of any matrix. `where` names the public function for errors. */
export function asBlock(where: string, a: MatrixLike): Block {
  if (isSparse(a)) return sparseBlock(a.toCsr());
  const { rows, cols, data } = isFloat32(a) ? a : asRowMajor(where, a);
  return denseBlock(rows, cols, data);
}

/** The entries of a dense block, or the stored entries of a sparse one. */
export function valuesOf(block: Block): Float64Array | Float32Array {
  return block.kind === 'dense' ? block.data : block.values;
}

/** What a method demands of its data, beyond finite entries. */
export interface Demands {
  /** The public function, which opens each message. */
  readonly where: string;
  readonly nonNegative?: boolean;
  /** Single precision demands entries within float32's range. */
  readonly precision?: Precision;
}

/** Refuses entries that do not meet the demands, and returns the largest magnitude. `first` is the block's first row. */
export function checkBlock(block: Block, { where, nonNegative, precision }: Demands, first = 0): number {
  const values = valuesOf(block);
  const positionOf: PositionOf =
    block.kind === 'dense' ? positionInDense(block, first) : positionInSparse(block, first);
  const largest = checkFiniteValues(where, values, positionOf);
  if (nonNegative) checkNoNegativeValues(where, values, positionOf);
  if (precision === 'single' && Math.fround(largest) === Infinity) {
    const index = values.findIndex((value) => !Number.isFinite(Math.fround(value)));
    throw beyondSingle(where, values[index], positionOf(index));
  }
  return largest;
}
