import type { DenseMatrix } from '@mx/core';
import { checkIndex, MAX_DIMENSION, newFloats, newStorage, wrapDense } from '@mx/core/engine';
import { SparseVector } from '@mx/sparse';
import type { AtomicMatrix, ReadOptions } from './atomic-matrix.js';
import { BEAT_MASK, CellStore } from './cell-store.js';
import { type AtomicHandle, type AtomicOptions, attachedMemory, createMemory, handleOf } from './layout.js';

const WHERE = 'AtomicDenseMatrix';
const TILE_BITS = 3;
const TILE = 1 << TILE_BITS;

/** An {@link AtomicMatrix} stored in 8×8 tiles, so that it grows in either direction without moving a value. */
export class AtomicDenseMatrix implements AtomicMatrix {
  readonly format = 'atomic-dense';
  private readonly store: CellStore;

  /** @throws {@link MxError} with code `UNSUPPORTED`, and how to enable it, where memory cannot be shared. */
  constructor(options?: AtomicOptions);
  constructor(options: AtomicOptions | AtomicHandle = {}) {
    this.store = new CellStore(
      'memory' in options
        ? attachedMemory(WHERE, TILE_BITS, options)
        : createMemory(WHERE, TILE_BITS, options),
    );
  }

  /** The same matrix, in the thread that has received its handle. */
  static attach(handle: AtomicHandle): AtomicDenseMatrix {
    return new AtomicDenseMatrix({ memory: handle?.memory } as AtomicOptions);
  }

  share(): AtomicHandle {
    return handleOf(this.store.directory.memory);
  }

  get rows(): number {
    return this.store.rows;
  }

  get cols(): number {
    return this.store.cols;
  }

  get byteLength(): number {
    return this.store.directory.byteLength;
  }

  get(i: number, j: number): number {
    return this.store.get(i, j);
  }

  set(i: number, j: number, value: number): void {
    this.store.set(i, j, value);
  }

  addAndGet(i: number, j: number, amount: number): number {
    return this.store.getAndAdd(i, j, amount) + amount;
  }

  getAndAdd(i: number, j: number, amount: number): number {
    return this.store.getAndAdd(i, j, amount);
  }

  compareAndSet(i: number, j: number, expected: number, value: number): boolean {
    return this.store.compareAndSet(i, j, expected, value);
  }

  addMany(rows: ArrayLike<number>, cols: ArrayLike<number>, amounts: ArrayLike<number> | number = 1): void {
    this.store.addMany(rows, cols, amounts);
  }

  row(i: number, options?: ReadOptions): Float64Array {
    return this.readLine(true, i, options);
  }

  col(j: number, options?: ReadOptions): Float64Array {
    return this.readLine(false, j, options);
  }

  setRow(i: number, values: ArrayLike<number>): void {
    this.writeLine(true, i, values);
  }

  setColumn(j: number, values: ArrayLike<number>): void {
    this.setCol(j, values);
  }

  setCol(j: number, values: ArrayLike<number>): void {
    this.writeLine(false, j, values);
  }

  /** A snapshot: the matrix as it stood at one instant. Writers pause while the cells are copied. */
  toDense(): DenseMatrix {
    const { store } = this;
    return store.gate.read(() => {
      // A write beyond this shape is still under way, and so counts as coming after the snapshot.
      const storage = newStorage('toDense', store.rows, store.cols);
      const { rows, cols, data } = storage;
      store.forEachRecord(store.directory.taken, (top, left, at) => {
        for (let i = top; i < Math.min(rows, top + TILE); i++) {
          // Two records can have one key, but only one of them holds values.
          for (let j = left; j < Math.min(cols, left + TILE); j++)
            data[i * cols + j] += store.atomics.read(at + (i - top) * TILE + j - left);
        }
      });
      return wrapDense(storage);
    });
  }

  toArray(): number[][] {
    return this.toDense().toArray();
  }

  forEachNonZero(visit: (i: number, j: number, value: number) => void): void {
    this.toDense().forEachNonZero(visit);
  }

  /** Visits the offset of each cell of a line that has one. */
  private forEachInLine(
    isRow: boolean,
    line: number,
    length: number,
    visit: (index: number, at: number) => void,
  ): void {
    for (let index = 0; index < length; index++) {
      if ((index & BEAT_MASK) === BEAT_MASK) this.store.gate.beat();
      const at = isRow ? this.store.locate(line, index, false) : this.store.locate(index, line, false);
      if (at) visit(index, at);
    }
  }

  private readLine(isRow: boolean, line: number, { consistent = true }: ReadOptions = {}): Float64Array {
    checkIndex(WHERE, isRow ? 'row' : 'column', line, MAX_DIMENSION);
    const read = (): Float64Array => {
      const values = newFloats(WHERE, isRow ? this.cols : this.rows);
      this.forEachInLine(isRow, line, values.length, (index, at) => {
        values[index] = this.store.atomics.read(at);
      });
      return values;
    };
    return consistent ? this.store.gate.read(read) : read();
  }

  private writeLine(isRow: boolean, line: number, values: ArrayLike<number>): void {
    checkIndex(WHERE, isRow ? 'row' : 'column', line, MAX_DIMENSION);
    this.store.writeLine(isRow, line, SparseVector.from(values), () => {
      const offsets: number[] = [];
      this.forEachInLine(isRow, line, isRow ? this.cols : this.rows, (_, at) => offsets.push(at));
      return offsets;
    });
  }
}
