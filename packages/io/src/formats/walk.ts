// The orders in which writers go through a matrix, in memory that does not grow with a matrix in blocks.

import { transposeOf } from '@mx/core/engine';
import {
  type Compressed,
  compress,
  filterEntries,
  type Source,
  stack,
  transposeCompressed,
} from '@mx/sparse/engine';

export interface SparseLine {
  readonly index: number;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

function* linesOf(
  { rows, rowPointers, colIndices, values }: Compressed,
  first: number,
  from = 0,
  to = rows,
): Generator<SparseLine> {
  for (let i = from; i < to; i++) {
    yield {
      index: first + i,
      indices: colIndices.subarray(rowPointers[i], rowPointers[i + 1]),
      values: values.subarray(rowPointers[i], rowPointers[i + 1]),
    };
  }
}

export function* sparseRows(source: Source): Generator<SparseLine> {
  for (const [block, first] of source.blocks()) yield* linesOf(compress(block), first);
}

export function spread(length: number, { indices, values }: SparseLine): Float64Array {
  const line = new Float64Array(length);
  for (let p = 0; p < indices.length; p++) line[indices[p]] = values[p];
  return line;
}

export function* denseRows(source: Source): Generator<Float64Array> {
  for (const [block] of source.blocks()) {
    if ('data' in block)
      for (let i = 0; i < block.rows; i++) yield block.data.subarray(i * block.cols, (i + 1) * block.cols);
    else for (const line of linesOf(block, 0)) yield spread(block.cols, line);
  }
}

export function columnCounts(source: Source): Float64Array {
  const counts = new Float64Array(source.cols);
  for (const [block] of source.blocks()) for (const j of compress(block).colIndices) counts[j]++;
  return counts;
}

export function entryCount(source: Source): number {
  let count = 0;
  for (const [block] of source.blocks()) count += compress(block).values.length;
  return count;
}

/** Entries of a matrix in blocks that are gathered in one pass when it is read by columns. */
const BAND_ENTRIES = 1 << 22;

export function* sparseColumns(source: Source): Generator<SparseLine> {
  if (source.whole || source.rows === 0) {
    yield* linesOf(
      transposeCompressed(
        compress(source.whole ?? { rows: 0, cols: source.cols, data: new Float64Array(0) }),
      ),
      0,
    );
    return;
  }
  const counts = columnCounts(source);
  for (let from = 0, to = 0; from < source.cols; from = to) {
    for (let entries = 0; to < source.cols && (to === from || entries + counts[to] <= BAND_ENTRIES); )
      entries += counts[to++];
    const parts = Array.from(source.blocks(), ([block]) =>
      filterEntries(compress(block), (_, _i, j) => j >= from && j < to),
    );
    yield* linesOf(transposeCompressed(stack('write', parts, true)), 0, from, to);
  }
}

export function* denseColumns(source: Source): Generator<Float64Array> {
  const { whole, rows } = source;
  if (whole && 'data' in whole) {
    const { data } = transposeOf(whole);
    for (let j = 0; j < whole.cols; j++) yield data.subarray(j * rows, (j + 1) * rows);
  } else for (const line of sparseColumns(source)) yield spread(rows, line);
}
