import { newStorage } from '@mx/core/engine';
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
