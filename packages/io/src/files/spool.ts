// Entries set aside in a temporary file, and from there sorted into blocks of rows, all in bounded memory.

import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Compressed } from '@mx/compute/engine';
import { Float32Matrix, type Matrix, type Precision, type RowBlocks } from '@mx/core';
import { newSingles, newStorage, wrapDense } from '@mx/core/engine';
import { compressInPlace, wrapCsr } from '@mx/sparse/engine';
import type { Batch } from '../formats/codec.js';
import { OpenFile } from './open-file.js';

export interface SpoolOptions {
  /** Roughly the most memory that blocks may take. Default 256 MiB. */
  readonly memory?: number;
  /** Where the temporary copy goes, about 28 bytes an entry. Default: the system's place. */
  readonly temporaryDirectory?: string;
}

/** Rows that are read again and again from a temporary copy. Close them to free its disk space. */
export interface SpooledRows extends RowBlocks {
  close(): void;
}

/** A file without a name, which vanishes when it is closed or the process ends in any way. */
function temporaryFile({ temporaryDirectory = tmpdir() }: SpoolOptions): OpenFile {
  const file = new OpenFile(join(temporaryDirectory, `mx-${crypto.randomUUID()}.tmp`), 'wx+');
  rmSync(file.path);
  return file;
}

interface StoredBatch {
  readonly position: number;
  readonly count: number;
  readonly firstRow: number;
  readonly lastRow: number;
}

/** Methods hold a block several times over: as read, as weighted, and in the workspace. */
const BYTES_PER_BLOCK_ENTRY = 512;
const BYTES_PER_BAND_ENTRY = 128;

export class Spool {
  private readonly file: OpenFile;
  private readonly batches: StoredBatch[] = [];
  private rowCounts = new Float64Array(0);
  private end = 0;
  /** Entries that repeated a position, once the rows are sorted. */
  duplicates = 0;

  constructor(private readonly options: SpoolOptions) {
    if (!((options.memory ?? 1) > 0))
      throw new RangeError(`memory must be a positive number of bytes, got ${options.memory}`);
    this.file = temporaryFile(options);
  }

  add({ count, ...batch }: Batch, transposed = false): void {
    const [is, js] = transposed ? [batch.j, batch.i] : [batch.i, batch.j];
    let firstRow = Infinity;
    let lastRow = -1;
    for (let p = 0; p < count; p++) {
      firstRow = Math.min(firstRow, is[p]);
      lastRow = Math.max(lastRow, is[p]);
    }
    if (lastRow >= this.rowCounts.length) {
      const counts = new Float64Array(Math.max(lastRow + 1, 2 * this.rowCounts.length));
      counts.set(this.rowCounts);
      this.rowCounts = counts;
    }
    for (let p = 0; p < count; p++) this.rowCounts[is[p]]++;
    this.batches.push({ position: this.end, count, firstRow, lastRow });
    this.end = this.file.write(
      this.end,
      is.subarray(0, count),
      js.subarray(0, count),
      batch.values.subarray(0, count),
    );
  }

  close(): void {
    this.file.close();
  }

  /** Sorts the entries into a second file, and closes this one. */
  toRows(
    rows: number,
    cols: number,
    dense: boolean,
    shift: { row: number; col: number } = { row: 0, col: 0 },
    precision: Precision = 'double',
  ): SpooledRows {
    const { memory = 2 ** 28 } = this.options;
    const file = temporaryFile(this.options);
    const stored: { position: number; rows: number; count: number }[] = [];
    /** The end of the longest run of rows from `from`, at least one, with at most `limit` entries. */
    const runEnd = (from: number, last: number, limit: number): number => {
      let to = from;
      for (let size = 0; to < last && (to === from || size < limit); to++)
        size += 1 + (dense ? cols : (this.rowCounts[to + shift.row] ?? 0));
      return to;
    };
    try {
      for (let from = 0, to = 0, position = 0; from < rows; from = to) {
        to = runEnd(from, rows, memory / BYTES_PER_BAND_ENTRY);
        const { rowPointers, colIndices, values } = this.gather(
          from + shift.row,
          to + shift.row,
          cols,
          shift.col,
        );
        for (let top = from, bottom = from; top < to; top = bottom) {
          bottom = runEnd(top, to, memory / BYTES_PER_BLOCK_ENTRY);
          const [start, end] = [rowPointers[top - from], rowPointers[bottom - from]];
          stored.push({ position, rows: bottom - top, count: end - start });
          position = file.write(
            position,
            rowPointers.slice(top - from, bottom - from + 1).map((pointer) => pointer - start),
            colIndices.subarray(start, end),
            values.subarray(start, end),
          );
        }
      }
    } catch (error) {
      file.close();
      throw error;
    } finally {
      this.close();
    }
    return {
      rows,
      cols,
      ...(dense && precision === 'single' && { precision }),
      close: () => file.close(),
      *blocks() {
        for (const { position, rows: height, count } of stored) {
          const block = {
            rows: height,
            cols,
            rowPointers: new Int32Array(height + 1),
            colIndices: new Int32Array(count),
            values: new Float64Array(count),
          };
          [block.rowPointers, block.colIndices, block.values].reduce(
            (at, array) => at + file.read(array, at),
            position,
          );
          yield dense ? denseBlock(block, precision) : wrapCsr(block);
        }
      },
    };
  }

  /** Rows `from` up to `to`. Only the batches that reach them are read, which for a file in row order is few. */
  private gather(from: number, to: number, cols: number, colShift: number): Compressed {
    const total = this.rowCounts.subarray(from, to).reduce((sum, count) => sum + count, 0);
    const [is, js, values] = [new Int32Array(total), new Int32Array(total), new Float64Array(total)];
    let kept = 0;
    let buffer = new Int32Array(0);
    for (const { position, count, firstRow, lastRow } of this.batches) {
      if (lastRow < from || firstRow >= to) continue;
      if (buffer.length < 4 * count) buffer = new Int32Array(4 * count);
      this.file.read(buffer.subarray(0, 4 * count), position);
      const floats = new Float64Array(buffer.buffer, 8 * count, count);
      for (let p = 0; p < count; p++) {
        if (buffer[p] < from || buffer[p] >= to) continue;
        is[kept] = buffer[p] - from;
        js[kept] = buffer[count + p] - colShift;
        values[kept++] = floats[p];
      }
    }
    const band = compressInPlace(to - from, cols, is, js, values);
    this.duplicates += total - band.values.length;
    return band;
  }
}

/** Unlike `toDense`, this keeps the sign of a zero. */
function denseBlock(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  precision: Precision,
): Matrix {
  const fill = <Data extends Float32Array | Float64Array>(data: Data): Data => {
    for (let i = 0; i < rows; i++)
      for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) data[i * cols + colIndices[p]] = values[p];
    return data;
  };
  if (precision === 'single')
    return Float32Matrix.fromRowMajor(rows, cols, fill(newSingles('a block', rows * cols)));
  const storage = newStorage('a block', rows, cols);
  fill(storage.data);
  return wrapDense(storage);
}
