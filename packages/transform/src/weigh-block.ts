// Applies a rule to a block of any kind.

import type { Block, DenseBlock } from '@mx/compute';
import { type Compressed, checkBlock, denseBlock, sparseBlock } from '@mx/compute/engine';
import { type DenseMatrix, Float32Matrix, type Precision } from '@mx/core';
import { asRowMajor, beyondSingle, newFloats, newSingles, positionInDense, wrapDense } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { wrapCsr } from '@mx/sparse/engine';
import type { Rule } from './weighting.js';

export type Weighted = CsrMatrix | DenseMatrix | Float32Matrix;

export interface Weigher {
  readonly name: string;
  readonly rule: Rule;
  readonly fillsZeros: boolean;
  /** The precision of a dense result. */
  readonly precision: Precision;
}

/** Dense rows go through the rule in panels of about this many values, so that no second copy of the whole is made. */
const PANEL_VALUES = 1 << 14;

function weighDense(
  { rows, cols, data }: DenseBlock,
  { name, rule, precision }: Weigher,
  first: number,
): DenseMatrix | Float32Matrix {
  const out = (precision === 'single' ? newSingles : newFloats)(name, rows * cols);
  const height = Math.min(rows, Math.ceil(PANEL_VALUES / Math.max(1, cols)));
  const rowPointers = new Int32Array(height + 1).map((_, i) => i * cols);
  const colIndices = new Int32Array(height * cols).map((_, p) => p % cols);
  const buffer = new Float64Array(height * cols);
  for (let top = 0; top < rows; top += height) {
    const count = Math.min(height, rows - top);
    const values = buffer.subarray(0, count * cols);
    values.set(data.subarray(top * cols, (top + count) * cols));
    const panel: Compressed = { rows: count, cols, rowPointers, colIndices, values };
    const weighted = rule(panel, true);
    const largest = checkBlock(
      denseBlock(count, cols, weighted),
      { where: `${name} overflows` },
      first + top,
    );
    if (precision === 'single' && Math.fround(largest) === Infinity) {
      const index = weighted.findIndex((value) => Math.abs(value) === largest);
      throw beyondSingle(`${name} overflows`, weighted[index], positionInDense(panel, first + top)(index));
    }
    out.set(weighted, top * cols);
  }
  return out instanceof Float32Array
    ? Float32Matrix.fromRowMajor(rows, cols, out)
    : wrapDense({ rows, cols, data: out });
}

/** The weighted rows of a block that has passed the checks. `first` is its first row, for errors. */
export function weighBlock(block: Block, weigher: Weigher, first: number): Weighted {
  if (block.kind === 'dense') return weighDense(block, weigher, first);
  if (weigher.fillsZeros) {
    const { rows, cols, data } = asRowMajor(weigher.name, wrapCsr(block));
    return weighDense(denseBlock(rows, cols, data), weigher, first);
  }
  const weighted = sparseBlock({ ...block, values: weigher.rule(block, false) });
  checkBlock(weighted, { where: `${weigher.name} overflows` }, first);
  return wrapCsr(weighted);
}
