// After the header comes a log of rows, each an int32 row and count, then the columns and the values. A row's
// latest record holds it. Records are only appended, and the header's length moves only once they are durable.

import { checkIndex, shapeError } from '@mx/core/engine';
import { type CsrMatrix, SparseVector } from '@mx/sparse';
import { asSparseVector, checkCell, lowerBound, RowBuilder, setSorted, wrapCsr } from '@mx/sparse/engine';
import type { OpenFile } from '../files/open-file.js';
import { type PathLike, toPath } from '../files/paths.js';
import { DiskMatrix } from './disk-matrix.js';
import { createFile, type DiskOptions, damaged, HEADER_BYTES, openFile, writeHeader } from './header.js';
import { PageCache } from './page-cache.js';

const MAGIC = 'MXSPARSE';
const BLOCK_ENTRIES = 1 << 19;
/** The log is rewritten when outdated records take more than this, and more than the live ones. */
const MAX_WASTE = 1 << 20;

interface Row {
  indices: number[];
  values: number[];
}

const recordBytes = (count: number): number => 8 + 12 * count;

/** A {@link DiskMatrix} whose file grows with its entries. Memory holds the cache and 12 bytes a row. */
export class DiskSparseMatrix extends DiskMatrix {
  readonly format = 'disk-sparse';
  private readonly cache: PageCache<Row>;
  /** Where each row's record starts, and its count; zero if there is none. Untouched parts take no memory. */
  private places: Float64Array;
  private readonly counts: Int32Array;
  /** The log's extent. It starts right after the header, unless a compaction was cut short. */
  private start = HEADER_BYTES;
  private end = HEADER_BYTES;
  private waste = 0;

  private constructor(file: OpenFile, rows: number, cols: number, { cacheBytes }: DiskOptions) {
    super(file, rows, cols);
    this.places = new Float64Array(rows);
    this.counts = new Int32Array(rows);
    this.cache = new PageCache(
      {
        load: (i) => this.load(i),
        save: (i, row) => this.save(i, row),
        bytes: ({ values }) => 200 + 16 * values.length,
      },
      cacheBytes,
    );
  }

  /** A matrix of zeros in a new file. */
  static create(path: PathLike, rows: number, cols: number, options: DiskOptions = {}): DiskSparseMatrix {
    const shape = { rows, cols, size: HEADER_BYTES };
    return createFile(toPath(path), MAGIC, shape, (file) => new DiskSparseMatrix(file, rows, cols, options));
  }

  static open(path: PathLike, options: DiskOptions = {}): DiskSparseMatrix {
    return openFile(toPath(path), MAGIC, (file, { rows, cols, start, flushed }) => {
      const matrix = new DiskSparseMatrix(file, rows, cols, options);
      [matrix.start, matrix.end, matrix.waste] = [start, start, start - HEADER_BYTES];
      for (const head = new Int32Array(2); matrix.end < flushed; ) {
        file.read(head, matrix.end);
        const [i, count] = head;
        if (
          !(i >= 0 && i < rows && count >= 0 && count <= cols && matrix.end + recordBytes(count) <= flushed)
        )
          throw damaged(file, `the record at byte ${matrix.end} is damaged`);
        matrix.enter(i, count);
      }
      return matrix;
    });
  }

  get(i: number, j: number): number {
    checkCell('get', this, i, j, 0);
    const { indices, values } = this.rowAt(i);
    const p = lowerBound(indices, 0, indices.length, j);
    return indices[p] === j ? values[p] : 0;
  }

  set(i: number, j: number, value: number): void {
    if (Object.is(this.get(i, j), value)) return;
    checkCell('set', this, i, j, value);
    this.cache.change(i, (row) => setSorted(row.indices, row.values, j, value));
  }

  row(i: number): Float64Array {
    return this.sparseRow(i).toDense();
  }

  sparseRow(i: number): SparseVector {
    const { indices, values } = this.rowAt(i);
    return SparseVector.fromEntries(this.cols, indices, values);
  }

  setRow(i: number, values: SparseVector | ArrayLike<number>): void {
    this.rowAt(i);
    const vector = asSparseVector(values);
    if (vector.length !== this.cols)
      throw shapeError(`setRow: expected a vector of length ${this.cols}, got ${vector.length}`);
    this.cache.change(i, (row) =>
      Object.assign(row, { indices: Array.from(vector.indices), values: Array.from(vector.values) }),
    );
  }

  *blocks(): Generator<CsrMatrix> {
    this.cache.flush();
    for (let from = 0, to = 0; from < this.rows; from = to) {
      let entries = 0;
      while (to < this.rows && entries + to - from < BLOCK_ENTRIES) entries += this.counts[to++];
      const builder = new RowBuilder('blocks', to - from, this.cols, entries);
      for (let i = from; i < to; i++) {
        const [indices, values] = this.readRecord(i);
        for (let p = 0; p < values.length; p++) builder.push(indices[p], values[p]);
        builder.endRow();
      }
      yield wrapCsr(builder.finish());
    }
  }

  flush(): void {
    this.cache.flush();
    this.commit(this.start, this.end);
  }

  /** Makes the log between these places durable, and then the header that points to it. */
  private commit(start: number, flushed: number): void {
    this.file.sync();
    writeHeader(this.file, MAGIC, { rows: this.rows, cols: this.cols, start, flushed });
    this.file.sync();
  }

  private rowAt(i: number): Row {
    checkIndex('row', 'row', i, this.rows);
    this.file.checkOpen();
    return this.cache.read(i);
  }

  private readRecord(i: number): [Int32Array, Float64Array] {
    const count = this.counts[i];
    const [indices, values] = [new Int32Array(count), new Float64Array(count)];
    this.file.read(values, this.places[i] + 8 + this.file.read(indices, this.places[i] + 8));
    if (indices.some((j, p) => j <= (indices[p - 1] ?? -1) || j >= this.cols))
      throw damaged(this.file, `the record of row ${i} is damaged`);
    return [indices, values];
  }

  private load(i: number): Row {
    const [indices, values] = this.readRecord(i);
    return { indices: Array.from(indices), values: Array.from(values) };
  }

  private save(i: number, { indices, values }: Row): void {
    this.file.write(this.end, Int32Array.from([i, values.length, ...indices]), Float64Array.from(values));
    this.enter(i, values.length);
    if (this.waste > MAX_WASTE + 8 * this.rows && 2 * this.waste > this.end) this.compact();
  }

  /** Notes the record at the end of the log. */
  private enter(i: number, count: number): void {
    if (this.places[i] > 0) this.waste += recordBytes(this.counts[i]);
    this.places[i] = this.end;
    this.counts[i] = count;
    this.end += recordBytes(count);
  }

  /**
   * Copies the live records to the end of the file, and from there to its start. At every moment the header points
   * to a complete log. All of it happens in the open file, so the file's name, links, owner and mode play no part.
   */
  private compact(): void {
    const { file, end: start } = this;
    const places = new Float64Array(this.rows);
    let end = start;
    try {
      for (let i = 0; i < this.rows; i++) {
        if (this.counts[i] === 0) continue;
        places[i] = end;
        end = file.write(end, Int32Array.of(i, this.counts[i]), ...this.readRecord(i));
      }
    } catch (error) {
      // If the disk is full, the unfinished copy must not keep it so.
      if (file.isOpen) file.resize(start);
      throw error;
    }
    const shift = start - HEADER_BYTES;
    [this.places, this.start, this.end, this.waste] = [places, start, end, shift];
    this.commit(start, end);

    file.copy(file, start, HEADER_BYTES, end - start);
    this.commit(HEADER_BYTES, end - shift);
    for (let i = 0; i < this.rows; i++) if (places[i] > 0) places[i] -= shift;
    [this.start, this.end, this.waste] = [HEADER_BYTES, end - shift, 0];
    file.resize(this.end);
  }
}
