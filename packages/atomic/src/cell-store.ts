import { ShapeError } from '@mx/core';
import { asVector, hashCell, MAX_DIMENSION } from '@mx/core/engine';
import type { SparseVector } from '@mx/sparse';
import { asIndices, checkCell, UNLIMITED } from '@mx/sparse/engine';
import { Directory } from './directory.js';
import { type FloatAtomics, floatAtomics } from './float-atomics.js';
import { Gate } from './gate.js';
import { COLS, ROWS, TILE_BITS } from './layout.js';
import type { SharedMemory } from './shared-memory.js';

/** Cells whose amounts `addMany` gathers privately, and cells whose cache misses it overlaps. */
const GATHERED = 1 << 16;
const QUEUED = 256;
/** Cells between a gate holder's signs of life. */
export const BEAT_MASK = 1023;

/** The cells of an atomic matrix, as one thread sees them. */
export class CellStore {
  readonly directory: Directory;
  readonly atomics: FloatAtomics;
  readonly gate: Gate;
  private readonly header: Int32Array;
  private readonly tileBits: number;
  private readonly queue = {
    keys: new Int32Array(2 * QUEUED),
    tiles: new Int32Array(2 * QUEUED),
    amounts: new Float64Array(QUEUED),
    records: new Int32Array(QUEUED),
  };

  constructor(memory: SharedMemory) {
    this.directory = new Directory(memory);
    this.atomics = floatAtomics(memory);
    this.header = this.directory.words;
    this.gate = new Gate(this.header);
    this.tileBits = this.header[TILE_BITS];
  }

  get rows(): number {
    return Atomics.load(this.header, ROWS);
  }

  get cols(): number {
    return Atomics.load(this.header, COLS);
  }

  extend(rows: number, cols: number): void {
    if (rows > this.header[ROWS]) this.raise(ROWS, rows);
    if (cols > this.header[COLS]) this.raise(COLS, cols);
  }

  /** The float64 offset of a cell; 0 if it has no record and none is to be made. */
  locate(i: number, j: number, create: boolean): number {
    const record = this.directory.find(i >> this.tileBits, j >> this.tileBits, create);
    return record && this.within(record, i, j);
  }

  get(i: number, j: number): number {
    checkCell('get', UNLIMITED, i, j, 0);
    this.gate.pass();
    const at = this.locate(i, j, false);
    return at && this.atomics.read(at);
  }

  set(i: number, j: number, value: number): void {
    const at = this.prepare('set', i, j, value, value !== 0);
    if (at) this.atomics.write(at, value);
  }

  getAndAdd(i: number, j: number, amount: number): number {
    return this.atomics.add(this.prepare('add', i, j, amount, true), amount);
  }

  compareAndSet(i: number, j: number, expected: number, value: number): boolean {
    checkCell('compareAndSet', UNLIMITED, i, j, expected);
    checkCell('compareAndSet', UNLIMITED, i, j, value);
    // A cell that is not zero has a record, and lies within the shape, already.
    if (expected !== 0 && this.locate(i, j, false) === 0) return false;
    return this.atomics.replace(this.prepare('compareAndSet', i, j, value, true), expected, value) === 1;
  }

  /** Amounts for one cell are first added up in a private cache, so hot cells are seldom contended. */
  addMany(rows: ArrayLike<number>, cols: ArrayLike<number>, amounts: ArrayLike<number> | number): void {
    if (rows.length !== cols.length)
      throw new ShapeError(`addMany: ${rows.length} rows, but ${cols.length} columns`);
    const is = asIndices('addMany', 'row', rows, MAX_DIMENSION);
    const js = asIndices('addMany', 'column', cols, MAX_DIMENSION);
    const values =
      typeof amounts === 'number' ? Float64Array.of(amounts) : asVector('addMany', amounts, rows.length);
    const step = typeof amounts === 'number' ? 0 : 1;
    const size = Math.min(GATHERED, 2 ** Math.ceil(Math.log2(is.length + 1)));
    // A slot is a key and a sum side by side, on one cache line.
    const keys = new Int32Array(4 * size).fill(-1);
    const sums = new Float64Array(keys.buffer);
    let queued = 0;
    for (let p = 0; p < is.length; p++) {
      const i = is[p];
      const j = js[p];
      const slot = (hashCell(i, j) >>> 12) & (size - 1);
      if (((keys[4 * slot] ^ i) | (keys[4 * slot + 1] ^ j)) !== 0) {
        queued = this.enqueue(queued, keys, sums, slot);
        keys[4 * slot] = i;
        keys[4 * slot + 1] = j;
        sums[2 * slot + 1] = 0;
      }
      sums[2 * slot + 1] += values[step * p];
    }
    for (let slot = 0; slot < size; slot++) queued = this.enqueue(queued, keys, sums, slot);
    this.flush(queued);
  }

  /**
   * Replaces a row or column indivisibly.
   *
   * @param clear - Returns the offsets of all the line's cells.
   */
  writeLine(
    isRow: boolean,
    line: number,
    { length, indices, values }: SparseVector,
    clear: () => number[],
  ): void {
    // Records come first: if the matrix is full, nothing has changed.
    const offsets = indices.map((index) =>
      isRow ? this.locate(line, index, true) : this.locate(index, line, true),
    );
    this.gate.write(isRow ? 1 : 2, line, () => {
      this.extend(isRow ? line + 1 : length, isRow ? length : line + 1);
      const writes = new Map(clear().map((at) => [at, 0]));
      for (const [p, at] of offsets.entries()) writes.set(at, values[p]);
      for (const [at, value] of writes) if (this.gate.beat()) this.atomics.write(at, value);
    });
  }

  /** Visits those of the first `count` records that have a key, with the position of its first cell and that cell's offset. */
  forEachRecord(count: number, visit: (i: number, j: number, at: number) => void): void {
    const { directory, tileBits } = this;
    for (let serial = 0; serial < count; serial++) {
      if ((serial & BEAT_MASK) === 0) this.gate.beat();
      const record = directory.recordAt(serial);
      const key = Atomics.load(directory.words, record);
      if (key !== 0) visit((key - 1) << tileBits, directory.words[record + 1] << tileBits, (record >> 1) + 1);
    }
  }

  /** Checks a write, passes the gate and extends the shape, which a full matrix leaves as it was. */
  private prepare(where: string, i: number, j: number, value: number, create: boolean): number {
    checkCell(where, UNLIMITED, i, j, value);
    this.gate.pass();
    const at = this.locate(i, j, create);
    this.extend(i + 1, j + 1);
    return at;
  }

  private within(record: number, i: number, j: number): number {
    const mask = (1 << this.tileBits) - 1;
    return (record >> 1) + 1 + (((i & mask) << this.tileBits) | (j & mask));
  }

  private raise(word: number, size: number): void {
    for (let old = Atomics.load(this.header, word); old < size; ) {
      const found = Atomics.compareExchange(this.header, word, old, size);
      old = found === old ? size : found;
    }
  }

  private enqueue(queued: number, keys: Int32Array, sums: Float64Array, slot: number): number {
    if (keys[4 * slot] < 0) return queued;
    const { queue } = this;
    queue.keys[2 * queued] = keys[4 * slot];
    queue.keys[2 * queued + 1] = keys[4 * slot + 1];
    queue.amounts[queued] = sums[2 * slot + 1];
    if (queued + 1 < QUEUED) return queued + 1;
    this.flush(QUEUED);
    return 0;
  }

  private flush(count: number): void {
    const { keys, tiles, amounts, records } = this.queue;
    for (let p = 0; p < 2 * count; p++) tiles[p] = keys[p] >> this.tileBits;
    this.directory.findMany(tiles, count, records);
    // The additions of one batch have no order, so all of these can be under way at once.
    this.gate.pass();
    for (let p = 0; p < count; p++) {
      const record = records[p] || this.directory.findSurely(tiles[2 * p], tiles[2 * p + 1], true);
      this.extend(keys[2 * p] + 1, keys[2 * p + 1] + 1);
      this.atomics.add(this.within(record, keys[2 * p], keys[2 * p + 1]), amounts[p]);
    }
  }
}
