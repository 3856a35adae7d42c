import type { MutableMatrix } from '@mx/core';
import type { AtomicHandle } from './layout.js';

export interface ReadOptions {
  /**
   * By default a row or column is read as it stood at one instant, and writers pause for that. With `false`
   * nobody pauses, and each entry is from some moment during the call.
   */
  readonly consistent?: boolean;
}

/**
 * A matrix in shared memory that many threads write at once. It starts 0×0; a write, even of zero, extends the
 * shape to include its cell; a read beyond the edge gives 0 and extends nothing. Operations on one cell are
 * linearisable and take no lock. A full matrix throws `LimitError` and keeps what it holds.
 */
export interface AtomicMatrix extends MutableMatrix {
  /** The shared memory in use, old hash tables included. */
  readonly byteLength: number;
  /** A handle for `attach` in another thread. It stays valid however the matrix grows. */
  share(): AtomicHandle;
  /** Adds to a cell and returns its new value. */
  addAndGet(i: number, j: number, amount: number): number;
  /** Adds to a cell and returns its old value. */
  getAndAdd(i: number, j: number, amount: number): number;
  /** Writes `value` if the cell equals `expected`, where NaN equals NaN, and tells whether it did. */
  compareAndSet(i: number, j: number, expected: number, value: number): boolean;
  /**
   * Adds `amounts[p]` (default 1) to each cell (`rows[p]`, `cols[p]`), several times faster than one by one.
   * Each addition is indivisible but the batch is not: its order is unspecified, and if the matrix fills up,
   * some of it has been added.
   */
  addMany(rows: ArrayLike<number>, cols: ArrayLike<number>, amounts?: ArrayLike<number> | number): void;
  row(i: number, options?: ReadOptions): Float64Array;
  col(j: number, options?: ReadOptions): Float64Array;
  /** Replaces a whole row indivisibly, extending the shape to hold the values. */
  setRow(i: number, values: ArrayLike<number>): void;
  /** Replaces a whole column indivisibly, extending the shape to hold the values. */
  setCol(j: number, values: ArrayLike<number>): void;
  /** `setCol`, spelled out. */
  setColumn(j: number, values: ArrayLike<number>): void;
}
