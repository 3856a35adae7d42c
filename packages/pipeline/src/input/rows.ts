// Rows in memory and rows in blocks, handled alike.

import { askStep, type Block, type DataShape, type Method, type Step } from '@mx/compute';
import { asBlock, pickRows, rowsAt, valuesOf } from '@mx/compute/engine';
import { Float32Matrix, type Matrix } from '@mx/core';
import { wrapDense } from '@mx/core/engine';
import { wrapCsr } from '@mx/sparse/engine';

/** A matrix that shares the block's values. */
export function matrixOf(block: Block): Matrix {
  if (block.kind === 'sparse') return wrapCsr(block);
  const { rows, cols } = block;
  return block.precision === 'single'
    ? Float32Matrix.fromRowMajor(rows, cols, block.data)
    : wrapDense({ rows, cols, data: block.data });
}

/** The block with other values in the places of its own. */
export function withValues(block: Block, values: Float64Array | Float32Array): Block {
  return (block.kind === 'dense' ? { ...block, data: values } : { ...block, values }) as Block;
}

/** Where row i starts among the block's values. */
export function rowStart(block: Block, i: number): number {
  return block.kind === 'dense' ? i * block.cols : block.rowPointers[i];
}

/** The stored values of one row, which is counted within its block. `columns` is absent for a dense row, in which value p belongs to column p. */
export type RowVisitor = (row: number, values: Float64Array | Float32Array, columns?: Int32Array) => void;

export function forEachRow(block: Block, visit: RowVisitor): void {
  const values = valuesOf(block);
  for (let i = 0; i < block.rows; i++) {
    const [start, end] = [rowStart(block, i), rowStart(block, i + 1)];
    const columns = block.kind === 'sparse' ? block.colIndices.subarray(start, end) : undefined;
    visit(i, values.subarray(start, end), columns);
  }
}

/** The rows at some rising indices. If those are all of them, it is the block itself. */
export function selected(block: Block, indices: Int32Array): Block {
  return indices.length === block.rows ? block : rowsAt(block, indices);
}

/** The same for a matrix. */
export function rowsOf(where: string, a: Matrix, indices: Int32Array): Matrix {
  return matrixOf(selected(asBlock(where, a), indices));
}

export const onlyBlockStep: Step<undefined, Block> = {
  name: 'analysis.onlyBlock',
  run: ({ block }) => block,
};

/** Fetches the rows at some rising indices. Data in memory is not copied if all of it is wanted. */
export function* fetchRows({ rows, resident }: DataShape, indices: Int32Array): Method<Matrix> {
  return matrixOf(
    yield* resident && indices.length === rows ? askStep(onlyBlockStep, undefined) : pickRows(indices),
  );
}

/** The numbers below `count` that are not among the rising `indices`. */
export function complement(indices: Int32Array, count: number): Int32Array {
  const others = new Int32Array(count - indices.length);
  for (let i = 0, p = 0; i < count; i++) {
    if (indices[p] === i) p++;
    else others[i - p] = i;
  }
  return others;
}
