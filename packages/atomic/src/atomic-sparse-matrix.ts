import { checkIndex, MAX_DIMENSION } from '@mx/core/engine';
import { type CsrMatrix, SparseVector } from '@mx/sparse';
import { asSparseVector, compressTriplets, SparseBase, wrapCsr } from '@mx/sparse/engine';
import type { AtomicMatrix, ReadOptions } from './atomic-matrix.js';
import { BEAT_MASK, CellStore } from './cell-store.js';
import { type AtomicHandle, type AtomicOptions, attachedMemory, createMemory, handleOf } from './layout.js';
import { LineIndex } from './line-index.js';

const WHERE = 'AtomicSparseMatrix';

/**
 * An {@link AtomicMatrix} that stores only the cells that have been written. A cell set back to zero keeps its
 * room. Arithmetic, and functions that take a matrix, work on a consistent snapshot.
 */
export class AtomicSparseMatrix extends SparseBase implements AtomicMatrix {
  readonly format = 'atomic-sparse';
  private readonly store: CellStore;
  private readonly byRow: LineIndex;
  private readonly byColumn: LineIndex;

  /** @throws {@link MxError} with code `UNSUPPORTED`, and how to enable it, where memory cannot be shared. */
  constructor(options?: AtomicOptions);
  constructor(options: AtomicOptions | AtomicHandle = {}) {
    super();
    this.store = new CellStore(
      'memory' in options ? attachedMemory(WHERE, 0, options) : createMemory(WHERE, 0, options),
    );
    this.byRow = new LineIndex(this.store, true);
    this.byColumn = new LineIndex(this.store, false);
  }

  /** The same matrix, in the thread that has received its handle. */
  static attach(handle: AtomicHandle): AtomicSparseMatrix {
    return new AtomicSparseMatrix({ memory: handle?.memory } as AtomicOptions);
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

  /** The number of cells that are not zero. It takes a snapshot to count them. */
  get nnz(): number {
    return this.toCsr().nnz;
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

  override row(i: number, options?: ReadOptions): Float64Array {
    return this.sparseRow(i, options).toDense();
  }

  override col(j: number, options?: ReadOptions): Float64Array {
    return this.sparseCol(j, options).toDense();
  }

  /** Costs the row's entries, plus the cells added anywhere since this thread last read a row. */
  override sparseRow(i: number, options?: ReadOptions): SparseVector {
    return this.readLine(true, i, options);
  }

  override sparseCol(j: number, options?: ReadOptions): SparseVector {
    return this.readLine(false, j, options);
  }

  setRow(i: number, values: SparseVector | ArrayLike<number>): void {
    this.writeLine(true, i, values);
  }

  setColumn(j: number, values: SparseVector | ArrayLike<number>): void {
    this.setCol(j, values);
  }

  setCol(j: number, values: SparseVector | ArrayLike<number>): void {
    this.writeLine(false, j, values);
  }

  /** A snapshot: the matrix as it stood at one instant. Writers pause while the cells are copied. */
  toCsr(): CsrMatrix {
    const { store } = this;
    const triplets = store.gate.read(() => {
      const room = store.directory.taken;
      const [is, js, values] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
      let count = 0;
      store.forEachRecord(room, (i, j, at) => {
        is[count] = i;
        js[count] = j;
        values[count] = store.atomics.read(at);
        if (values[count] !== 0) count++;
      });
      return [
        store.rows,
        store.cols,
        is.subarray(0, count),
        js.subarray(0, count),
        values.subarray(0, count),
      ] as const;
    });
    return wrapCsr(compressTriplets(...triplets));
  }

  private cellsOf(isRow: boolean, line: number): readonly number[] {
    checkIndex(WHERE, isRow ? 'row' : 'column', line, MAX_DIMENSION);
    return (isRow ? this.byRow : this.byColumn).cellsOf(line);
  }

  private readLine(isRow: boolean, line: number, { consistent = true }: ReadOptions = {}): SparseVector {
    const { store } = this;
    const read = (): [length: number, indices: number[], values: number[]] => {
      const cells = this.cellsOf(isRow, line);
      const indices: number[] = [];
      const values: number[] = [];
      for (let p = 0; p < cells.length; p += 2) {
        if ((p & BEAT_MASK) === BEAT_MASK - 1) store.gate.beat();
        const value = store.atomics.read(cells[p + 1]);
        if (value === 0) continue;
        indices.push(cells[p]);
        values.push(value);
      }
      return [isRow ? store.cols : store.rows, indices, values];
    };
    // Most of the catching up is done before writers have to pause.
    if (consistent) this.cellsOf(isRow, line);
    return SparseVector.fromEntries(...(consistent ? store.gate.read(read) : read()));
  }

  private writeLine(isRow: boolean, line: number, values: SparseVector | ArrayLike<number>): void {
    const vector = asSparseVector(values);
    this.cellsOf(isRow, line);
    this.store.writeLine(isRow, line, vector, () => this.cellsOf(isRow, line).filter((_, p) => p % 2 === 1));
  }
}
