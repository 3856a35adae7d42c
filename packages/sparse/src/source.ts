// The form in which the file writers still take their input, until they use `@mx/compute` themselves.

import type { Block } from '@mx/compute';
import { asDataSet, asSparse, type Compressed, denseBlock } from '@mx/compute/engine';
import type { MatrixLike, RowBlocks } from '@mx/core';
import type { RowMajor } from '@mx/core/engine';

export { type Compressed, transposeCompressed } from '@mx/compute/engine';
export { stack } from './arithmetic/rearrange.js';

export interface Source {
  readonly rows: number;
  readonly cols: number;
  readonly whole?: RowMajor | Compressed;
  blocks(): Iterable<[block: RowMajor | Compressed, first: number]>;
}

function stored(block: Block): RowMajor | Compressed {
  return block.precision === 'single' ? { ...block, data: new Float64Array(block.data) } : block;
}

export function asSource(where: string, a: MatrixLike | RowBlocks): Source {
  const data = asDataSet(where, a);
  const [only] = data.resident ? data.blocks() : [];
  const whole = only && stored(only.block);
  return {
    rows: data.rows,
    cols: data.cols,
    whole,
    *blocks() {
      if (whole) yield [whole, 0];
      else for (const { block, first } of data.blocks()) yield [stored(block), first];
    },
  };
}

export function compress(a: RowMajor | Compressed): Compressed {
  return 'data' in a ? asSparse(denseBlock(a.rows, a.cols, a.data)) : a;
}
