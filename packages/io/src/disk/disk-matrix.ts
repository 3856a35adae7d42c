import type { DenseMatrix, Matrix, MutableMatrix, RowBlocks } from '@mx/core';
import { asVector, checkIndex, newStorage, wrapDense } from '@mx/core/engine';
import type { OpenFile } from '../files/open-file.js';

/**
 * A matrix of fixed shape that lives in a file, behind a bounded cache. What has been flushed survives a kill or
 * a crash; later writes may or may not. One process at a time may have the file open.
 */
export abstract class DiskMatrix implements MutableMatrix, RowBlocks {
  abstract readonly format: string;

  readonly rows: number;
  readonly cols: number;
  /** @internal */
  protected readonly file: OpenFile;

  /** @internal */
  protected constructor(file: OpenFile, rows: number, cols: number) {
    this.file = file;
    this.rows = rows;
    this.cols = cols;
  }

  abstract get(i: number, j: number): number;
  abstract set(i: number, j: number, value: number): void;
  abstract row(i: number): Float64Array;
  abstract setRow(i: number, values: ArrayLike<number>): void;
  abstract blocks(): Iterable<Matrix>;
  /** Makes all writes so far durable. */
  abstract flush(): void;

  /** A column touches every row's page. */
  col(j: number): Float64Array {
    checkIndex('col', 'column', j, this.cols);
    return new Float64Array(this.rows).map((_, i) => this.get(i, j));
  }

  setCol(j: number, values: ArrayLike<number>): void {
    checkIndex('setCol', 'column', j, this.cols);
    for (const [i, value] of asVector('setCol', values, this.rows).entries()) this.set(i, j, value);
  }

  forEachNonZero(visit: (i: number, j: number, value: number) => void): void {
    let first = 0;
    for (const block of this.blocks()) {
      block.forEachNonZero((i, j, value) => visit(first + i, j, value));
      first += block.rows;
    }
  }

  toDense(): DenseMatrix {
    const storage = newStorage('toDense', this.rows, this.cols);
    for (let i = 0; i < this.rows && this.cols > 0; i++) storage.data.set(this.row(i), i * this.cols);
    return wrapDense(storage);
  }

  toArray(): number[][] {
    return this.toDense().toArray();
  }

  /** Flushes, and closes the file. The file is closed even if the flush fails. */
  close(): void {
    try {
      if (this.file.isOpen) this.flush();
    } finally {
      this.file.close();
    }
  }
}
