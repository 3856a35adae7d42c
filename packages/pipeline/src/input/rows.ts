// Rows in memory and rows in blocks, handled alike.

import { type Block, runMethod } from '@mx/compute';
import { asBlock, asDataSet, isRowBlocks, pickRows, valuesOf } from '@mx/compute/engine';
import { DenseMatrix, Float32Matrix, type Matrix, type MatrixLike, type RowBlocks } from '@mx/core';
import { wrapDense } from '@mx/core/engine';
import { wrapCsr } from '@mx/sparse/engine';

export type Rows = Matrix | RowBlocks;

/** A matrix that shares the block's values. */
export function matrixOf(block: Block): Matrix {
  if (block.kind === 'sparse') return wrapCsr(block);
  const { rows, cols } = block;
  return block.precision === 'single'
    ? Float32Matrix.fromRowMajor(rows, cols, block.data)
    : wrapDense({ rows, cols, data: block.data });
}

/** Any input as rows. Nested arrays are copied once, so that later passes need not do it again. */
export function asRows(where: string, a: MatrixLike | RowBlocks): Rows {
  if (isRowBlocks(a)) return a;
  return matrixOf(asBlock(where, a));
}

/** Converts a matrix at once, and blocks as they pass. `shape` is that of the whole result. */
export function mapBlocks(
  where: string,
  a: Rows,
  convert: (block: Block, first: number) => Block,
  shape: { readonly rows: number; readonly cols: number } = a,
): Rows {
  function* blocks(): Generator<Matrix> {
    for (const { block, first } of asDataSet(where, a).blocks()) yield matrixOf(convert(block, first));
  }
  if (isRowBlocks(a)) return { rows: shape.rows, cols: shape.cols, blocks };
  const [whole] = blocks();
  return whole;
}

/** The block with other values in the places of its own. */
export function withValues(block: Block, values: Float64Array | Float32Array): Block {
  return (block.kind === 'dense' ? { ...block, data: values } : { ...block, values }) as Block;
}

/** Where row i starts among the block's values. */
export function rowStart(block: Block, i: number): number {
  return block.kind === 'dense' ? i * block.cols : block.rowPointers[i];
}

/** The stored values of one row. `columns` is absent for a dense row, in which value p belongs to column p. */
export type RowVisitor = (row: number, values: Float64Array | Float32Array, columns?: Int32Array) => void;

/** Makes one pass over the rows. */
export function forEachRow(where: string, a: Rows, visit: RowVisitor): void {
  for (const { block, first } of asDataSet(where, a).blocks()) {
    const values = valuesOf(block);
    for (let i = 0; i < block.rows; i++) {
      const [start, end] = [rowStart(block, i), rowStart(block, i + 1)];
      const columns = block.kind === 'sparse' ? block.colIndices.subarray(start, end) : undefined;
      visit(first + i, values.subarray(start, end), columns);
    }
  }
}

/** The rows at some rising indices, in memory. */
export function rowsOf(where: string, a: Rows, indices: Int32Array): Matrix {
  if (indices.length === a.rows && !isRowBlocks(a)) return a;
  return matrixOf(runMethod(asDataSet(where, a), pickRows(indices)));
}

/** All rows but those at some rising indices. */
export function rowsExcept(where: string, a: Rows, indices: Int32Array): Rows {
  const others = complement(indices, a.rows);
  const select = (block: Block, first: number): Block => {
    const within = others.filter((i) => i >= first && i < first + block.rows).map((i) => i - first);
    return asBlock(where, rowsOf(where, matrixOf(block), within));
  };
  return mapBlocks(where, a, select, { rows: others.length, cols: a.cols });
}

/** Each row's label, by a function that takes only rows in memory. */
export function labelsByBlock(where: string, a: Rows, labelsOf: (block: Matrix) => Int32Array): Int32Array {
  const labels = new Int32Array(a.rows);
  for (const { block, first } of asDataSet(where, a).blocks()) labels.set(labelsOf(matrixOf(block)), first);
  return labels;
}

/** Each row's coordinates, in a new matrix, by a function that takes only rows in memory. */
export function coordinatesByBlock(
  where: string,
  a: Rows,
  convert: (block: Matrix) => DenseMatrix,
): DenseMatrix {
  let all: DenseMatrix | undefined;
  for (const { block, first } of asDataSet(where, a).blocks()) {
    const { cols, data } = convert(matrixOf(block));
    all ??= DenseMatrix.zeros(a.rows, cols);
    all.data.set(data, first * cols);
  }
  // A data set always has a block.
  return all as DenseMatrix;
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

/** Puts the labels of the `used` rows in their places among `count` rows, and −1 in the other places. */
export function spreadLabels(labels: Int32Array, used: Int32Array, count: number): Int32Array {
  const all = new Int32Array(count).fill(-1);
  for (let r = 0; r < used.length; r++) all[used[r]] = labels[r];
  return all;
}

/** Puts the `used` rows in their places among `count` rows, and NaN in the other places. */
export function spreadRows(a: DenseMatrix, used: Int32Array, count: number): DenseMatrix {
  if (used.length === count) return a;
  const all = DenseMatrix.filled(count, a.cols, Number.NaN);
  all.setSubmatrix(used, {}, a);
  return all;
}
