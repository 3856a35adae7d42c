// A block in the forms that the searches need.

import { Float32Matrix, type Matrix } from '@mx/core';
import { newStorage, wrapDense } from '@mx/core/engine';
import { type Block, type DenseBlock, denseBlock } from '../blocks/block.js';

/** The block itself if it is dense, and otherwise a dense copy. */
export function asDenseBlock(where: string, block: Block): DenseBlock {
  if (block.kind === 'dense') return block;
  const { rows, cols, rowPointers, colIndices, values } = block;
  const { data } = newStorage(where, rows, cols);
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) data[i * cols + colIndices[p]] = values[p];
  return denseBlock(rows, cols, data);
}

/**
 * The block as a matrix for `loadPairwise`, without a copy. This package lies below the sparse formats, so a sparse
 * block gets only the members by which that function recognises it, reads it and, within its limit, makes it dense.
 */
export function asMatrix(where: string, block: Block): Matrix {
  const { rows, cols } = block;
  if (block.kind === 'dense')
    return block.precision === 'single'
      ? Float32Matrix.fromRowMajor(rows, cols, block.data)
      : wrapDense(block);
  const toDense = (): Block => asDenseBlock(where, block);
  return {
    rows,
    cols,
    nnz: block.values.length,
    toCsr: () => block,
    toDense,
    forEachNonZero(): void {},
  } as unknown as Matrix;
}
