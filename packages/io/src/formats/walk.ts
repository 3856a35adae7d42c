// The orders in which writers go through a matrix, in memory that does not grow with a matrix in blocks.

import { narrowRow } from '@mx/core/engine';
import { type Compressed, compress, filterEntries, stack, transposeCompressed } from '@mx/sparse/engine';
import { shortestSingle } from '../text/shortest-single.js';
import { PAUSE, type Pause, RUN_VALUES } from './pieces.js';
import type { WrittenSource } from './written-source.js';

export interface SparseLine {
  readonly index: number;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** The values as they are to be written. */
function shown({ shortened }: WrittenSource, values: Float64Array): Float64Array {
  return shortened ? values.map(shortestSingle) : values;
}

function lineOf(source: WrittenSource, a: Compressed, i: number, first: number): SparseLine {
  const { rowPointers, colIndices, values } = a;
  return {
    index: first + i,
    indices: colIndices.subarray(rowPointers[i], rowPointers[i + 1]),
    values: shown(source, values.subarray(rowPointers[i], rowPointers[i + 1])),
  };
}

function* linesOf(
  source: WrittenSource,
  a: Compressed,
  first: number,
  from = 0,
  to = a.rows,
): Generator<SparseLine> {
  for (let i = from; i < to; i++) yield lineOf(source, a, i, first);
}

/** A dense block is compressed in parts of about this many rows and values. */
const PART_SIZE = 1 << 20;

/** The matrix as compressed rows, each part with the index of its first row. */
function* sparseParts(source: WrittenSource): Generator<[part: Compressed, first: number]> {
  for (const [block, first] of source.blocks()) {
    if (!('data' in block)) {
      yield [block, first];
      continue;
    }
    const { rows, cols, data } = block;
    const height = Math.ceil(PART_SIZE / (cols + 1));
    for (let from = 0; from < rows; from += height) {
      const to = Math.min(rows, from + height);
      yield [compress({ rows: to - from, cols, data: data.subarray(from * cols, to * cols) }), first + from];
    }
  }
}

export function* sparseRows(source: WrittenSource): Generator<SparseLine> {
  for (const [part, first] of sparseParts(source)) yield* linesOf(source, part, first);
}

/** The rows that have entries. */
export function* filledRows(source: WrittenSource): Generator<SparseLine | Pause> {
  if (source.cols === 0) return;
  for (const [a, first] of sparseParts(source)) {
    for (let i = 0; i < a.rows && a.values.length > a.rowPointers[i]; i++)
      if (a.rowPointers[i + 1] > a.rowPointers[i]) yield lineOf(source, a, i, first);
    yield PAUSE;
  }
}

function spread(length: number, { indices, values }: SparseLine): Float64Array {
  const line = new Float64Array(length);
  for (let p = 0; p < indices.length; p++) line[indices[p]] = values[p];
  return line;
}

export function* denseRows(source: WrittenSource): Generator<Float64Array> {
  for (const [block] of source.blocks()) {
    if ('data' in block)
      for (let i = 0; i < block.rows; i++)
        yield shown(source, block.data.subarray(i * block.cols, (i + 1) * block.cols));
    else for (const line of linesOf(source, block, 0)) yield spread(block.cols, line);
  }
}

/** Every value, by rows, in runs that pay no regard to where a row ends. */
export function* denseValues(source: WrittenSource): Generator<Float64Array> {
  if (source.cols === 0) return;
  for (const [block] of source.blocks()) {
    if ('data' in block)
      for (const run of runsOf(block.data.subarray(0, block.rows * block.cols))) yield shown(source, run);
    else for (const line of linesOf(source, block, 0)) yield* runsOf(spread(block.cols, line));
  }
}

/** Every value, by rows and in its own precision, in runs that stay as they are. A matrix in memory is not copied. */
export function* storedValues(source: WrittenSource): Generator<Float32Array | Float64Array> {
  if (source.values) yield source.values;
  else if (!source.single) for (const run of denseValues(source)) yield run.slice();
  else if (source.cols > 0) {
    let i = 0;
    for (const row of denseRows(source)) {
      const singles = new Float32Array(row.length);
      narrowRow('write', row, i++, singles, 0);
      yield singles;
    }
  }
}

function* runsOf(values: Float64Array): Generator<Float64Array> {
  for (let at = 0; at < values.length; at += RUN_VALUES) yield values.subarray(at, at + RUN_VALUES);
}

export function* columnCounts(source: WrittenSource): Generator<Pause, Float64Array> {
  const counts = new Float64Array(source.cols);
  if (source.cols === 0) return counts;
  for (const [part] of sparseParts(source)) {
    for (const j of part.colIndices) counts[j]++;
    yield PAUSE;
  }
  return counts;
}

export function* entryCount(source: WrittenSource): Generator<Pause, number> {
  let count = 0;
  if (source.cols === 0) return count;
  for (const [part] of sparseParts(source)) {
    count += part.values.length;
    yield PAUSE;
  }
  return count;
}

/** Entries of a matrix in blocks that are gathered in one pass when it is read by columns. */
const BAND_ENTRIES = 1 << 22;

export function* sparseColumns(source: WrittenSource): Generator<SparseLine | Pause> {
  if (source.rows === 0 || source.cols === 0) {
    const empty = { indices: new Int32Array(0), values: new Float64Array(0) };
    for (let index = 0; index < source.cols; index++) yield { index, ...empty };
    return;
  }
  if (source.whole) {
    yield* linesOf(source, transposeCompressed(compress(source.whole)), 0);
    return;
  }
  const counts = yield* columnCounts(source);
  for (let from = 0, to = 0; from < source.cols; from = to) {
    for (let entries = 0; to < source.cols && (to === from || entries + counts[to] <= BAND_ENTRIES); )
      entries += counts[to++];
    const parts: Compressed[] = [];
    for (const [block] of source.blocks()) {
      parts.push(filterEntries(compress(block), (_, _i, j) => j >= from && j < to));
      yield PAUSE;
    }
    yield* linesOf(source, transposeCompressed(stack('write', parts, true)), 0, from, to);
  }
}

/** Every value, by columns, in runs that pay no regard to where a column ends. */
export function* denseValuesByColumns(source: WrittenSource): Generator<Float64Array | Pause> {
  const { values, rows, cols } = source;
  if (rows === 0 || cols === 0) return;
  if (!values) {
    for (const line of sparseColumns(source)) yield line === PAUSE ? PAUSE : spread(rows, line);
    return;
  }
  for (let first = 0, i = 0, j = 0; first < values.length; first += RUN_VALUES) {
    const run = new Float64Array(Math.min(RUN_VALUES, values.length - first));
    for (let p = 0; p < run.length; p++) {
      run[p] = values[i * cols + j];
      if (++i === rows) [i, j] = [0, j + 1];
    }
    yield shown(source, run);
  }
}
