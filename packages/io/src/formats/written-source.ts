import type { DataSet } from '@mx/compute';
import { asDataSet } from '@mx/compute/engine';
import type { MatrixLike, RowBlocks } from '@mx/core';

/** A matrix as the writers see it. Its first block decides how it is stored. */
export interface WrittenSource extends DataSet {
  readonly dense: boolean;
  /** Whether the values are written as float32. */
  readonly single: boolean;
  /** Whether float32 values are to be given as the shortest decimals that stand for them. */
  readonly shortened: boolean;
}

/** @param asText - Whether the format writes numbers as decimals. */
export function writtenSource(where: string, matrix: MatrixLike | RowBlocks, asText: boolean): WrittenSource {
  const data = asDataSet(where, matrix);
  const [{ block }] = data.blocks();
  // Blocks that ask for single precision may still hold float64, and others may mix the two. Both are written in full.
  const single =
    block.precision === 'single' && (data.resident || (matrix as RowBlocks).precision === 'single');
  return { ...data, dense: block.kind === 'dense', single, shortened: single && asText };
}
