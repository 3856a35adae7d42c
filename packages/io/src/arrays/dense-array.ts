// Dense arrays of binary numbers. Where the caller wants the whole matrix, they go straight into its storage, a run
// at a time; otherwise they pass through the batch like any entries.

import { MAX_DIMENSION, newFloats, newSingles } from '@mx/core/engine';
import { type ByteReader, bytesOf } from '../bytes/byte-reader.js';
import { newBytes } from '../bytes/input.js';
import { declare, type Reading } from '../formats/codec.js';
import { checkSingles } from '../singles.js';
import { decodeNumbers, type Numbers, type NumberType, sizeOf } from './number-types.js';

/** Values converted at a time: few enough to stay in the cache. */
const RUN = 1 << 16;
/** Values transposed at a time, as whole columns. */
const COLUMN_RUN = 1 << 21;
const TILE = 64;

/** The rows and columns of an array of this shape. A vector becomes one column. */
export function matrixShape(
  shape: readonly number[],
  error: (reason: string) => Error,
): { rows: number; cols: number } {
  const [rows = 1, cols = 1] = shape;
  if (
    shape.length > 2 ||
    !shape.every((size) => Number.isInteger(size) && size >= 0 && size <= MAX_DIMENSION)
  )
    throw error(`an array of shape (${shape.join(', ')}) is not a matrix`);
  return { rows, cols };
}

function newStorage({ description }: Reading): Float32Array | Float64Array {
  const { rows, cols, precision } = description;
  description.values = (precision === 'single' ? newSingles : newFloats)('the matrix', rows * cols);
  return description.values;
}

/** Copies whole columns, from column `first` on, into storage by rows. */
function placeColumns(storage: Numbers, rows: number, cols: number, columns: Numbers, first: number): void {
  const count = columns.length / rows;
  for (let top = 0; top < rows; top += TILE) {
    const bottom = Math.min(rows, top + TILE);
    for (let j = 0; j < count; j++)
      for (let i = top, at = top * cols + first + j; i < bottom; i++, at += cols)
        storage[at] = columns[j * rows + i];
  }
}

/**
 * Delivers the values of the dense matrix that has been declared. They come by rows, or by columns in runs of whole
 * columns.
 */
export function* deliverDense(reading: Reading, runs: Iterable<Numbers>, byColumns = false): Generator<void> {
  const { description, batch } = reading;
  const { rows, cols } = description;
  const storage = reading.streamed ? undefined : newStorage(reading);
  const length = byColumns ? rows : cols;
  let [first, line, place] = [0, 0, 0];
  for (const run of runs) {
    if (storage) {
      const start = first;
      checkSingles(reading, run, run.length, (p) => {
        const [outer, inner] = [Math.floor((start + p) / length), (start + p) % length];
        return byColumns ? { row: inner, col: outer } : { row: outer, col: inner };
      });
      if (byColumns) placeColumns(storage, rows, cols, run, first / rows);
      else storage.set(run, first);
      first += run.length;
      continue;
    }
    for (let p = 0; p < run.length; p++) {
      if (byColumns ? batch.push(place, line, run[p]) : batch.push(line, place, run[p])) yield;
      if (++place === length) [line, place] = [line + 1, 0];
    }
  }
}

/** Reads an array whose values start at the reader's place and follow each other without gaps. */
export function* readDenseArray(
  reading: Reading,
  reader: ByteReader,
  array: { readonly shape: readonly number[]; readonly type: NumberType; readonly byColumns?: boolean },
): Generator<void> {
  const { description, input } = reading;
  const { type } = array;
  const { rows, cols } = matrixShape(array.shape, (reason) => reader.error(reason));
  const size = sizeOf(type);
  if (description.mayNarrow && (size < 4 || type.code === 'f4')) description.precision = 'single';
  declare(reading, reader, { rows, cols, dense: true }, size * rows * cols + 1);
  input.allowance.expect(size * rows * cols);
  const byColumns = !!array.byColumns && rows > 1 && cols > 1;
  const matches = !type.bigEndian && type.code === (description.precision === 'single' ? 'f4' : 'f8');
  if (!reading.streamed && matches && !byColumns) {
    reader.fill(bytesOf(newStorage(reading)));
    return;
  }
  const runLength = byColumns && !reading.streamed ? rows * Math.ceil(COLUMN_RUN / rows) : RUN;
  function* runs(): Generator<Numbers> {
    const buffer = newBytes(size * Math.min(runLength, rows * cols));
    for (let left = size * rows * cols; left > 0; left -= buffer.length) {
      const bytes = buffer.subarray(0, Math.min(left, buffer.length));
      reader.fill(bytes);
      yield decodeNumbers(bytes, type, description.warnings);
    }
  }
  yield* deliverDense(reading, runs(), byColumns);
}
