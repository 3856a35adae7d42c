// A lock-free hash from a pair of indices to a record, which grows while it is in use.
//
// To insert, a thread takes a record, writes its key, and claims an empty slot of the index for it. To grow,
// empty slots of the old index are sealed and the others copied to a new one. Any thread that meets a seal does
// that work too, and doing a piece twice is harmless, so nobody ever waits for a thread that may have died.

import { LimitError } from '@mx/core';
import { hashCell, PAGE_BYTES, shortageOf, showBytes } from '@mx/core/engine';
import {
  FIRST_SLOTS,
  GENERATION,
  MAX_PAGES,
  MIGRATION_SLOTS,
  RECORDS_TAKEN,
  type Region,
  recordWords,
  regionAfter,
  TILE_BITS,
  WANTED_PAGES,
} from './layout.js';
import type { SharedMemory } from './shared-memory.js';

const EMPTY = 0;
const SEALED = -1;
/** In a large matrix, threads take this many records at a time, so as not to contend for the counter. */
const RUN = 32;
const LARGE = 1 << 14;

/** A slot holds a record's offset and three bits of its key's hash, which spare most probes a look at the record. */
const TAG = 7;
const tagOf = (hash: number): number => hash >>> 29;
const recordIn = (entry: number): number => (entry & ~TAG) >> 1;

/** One thread's view. A record is named by its word offset; its key is stored as i + 1 and j, so 0 is unwritten. */
export class Directory {
  /** Covers every region that this thread knows of. */
  words: Int32Array;
  readonly recordWords: number;
  private readonly regions: Region[];
  private region: Region;
  /** Records taken by this thread and not yet used. */
  private spare = 0;
  private spareEnd = 0;
  /** Keeps the compiler from dropping the loads of `findMany` and `movePiece`. */
  touched = 0;

  constructor(readonly memory: SharedMemory) {
    this.words = new Int32Array(memory.buffer);
    this.recordWords = recordWords(this.words[TILE_BITS]);
    this.region = regionAfter(undefined, this.words[FIRST_SLOTS], this.words[TILE_BITS]);
    this.regions = [this.region];
  }

  get byteLength(): number {
    return PAGE_BYTES * this.memory.pages;
  }

  /** How many records have been handed out. Some may never get a key. */
  get taken(): number {
    return Atomics.load(this.words, RECORDS_TAKEN);
  }

  /** The record with a serial number below `taken`. */
  recordAt(serial: number): number {
    if (serial >= this.region.capacity) this.catchUp();
    let generation = this.regions.length - 1;
    while (serial < this.regions[generation].firstRecord) generation--;
    const { records, firstRecord } = this.regions[generation];
    return records + (serial - firstRecord) * this.recordWords;
  }

  /** The record for a key. If there is none, it is made when `create` is set, and otherwise the result is 0. */
  find(i: number, j: number, create: boolean): number {
    const { words } = this;
    const { index, slots } = this.region;
    const hash = hashCell(i, j);
    // Keys never change, so a match found with ordinary reads is right even in an outdated index.
    let slot = hash & (slots - 1);
    for (let entry = words[index + slot]; entry > 0; entry = words[index + slot]) {
      const record = recordIn(entry);
      if ((entry & TAG) === tagOf(hash) && words[record] === i + 1 && words[record + 1] === j) return record;
      slot = (slot + 1) & (slots - 1);
    }
    return this.findSurely(i, j, create);
  }

  /**
   * Writes each key's record to `work`, or 0 if a quick look does not find it. Going through the keys in stages
   * lets their cache misses overlap.
   */
  findMany(keys: Int32Array, count: number, work: Int32Array): void {
    const { words } = this;
    const { index, slots } = this.region;
    const mask = slots - 1;
    let sum = 0;
    for (let p = 0; p < count; p++) work[p] = hashCell(keys[2 * p], keys[2 * p + 1]);
    for (let p = 0; p < count; p++) sum ^= words[index + (work[p] & mask)];
    for (let p = 0; p < count; p++) {
      let slot = work[p] & mask;
      while (words[index + slot] > 0 && (words[index + slot] & TAG) !== tagOf(work[p]))
        slot = (slot + 1) & mask;
      work[p] = recordIn(Math.max(0, words[index + slot]));
    }
    for (let p = 0; p < count; p++) {
      const record = work[p];
      work[p] =
        record & -Number(((words[record] ^ (keys[2 * p] + 1)) | (words[record + 1] ^ keys[2 * p + 1])) === 0);
    }
    this.touched = sum & 0xffff;
  }

  /** `find` with atomic reads only. */
  findSurely(i: number, j: number, create: boolean): number {
    const hash = hashCell(i, j);
    for (let made = 0; ; ) {
      const { words, region } = this;
      const mask = region.slots - 1;
      for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
        let entry = Atomics.load(words, region.index + slot);
        if (entry === EMPTY) {
          if (!create) return 0;
          made ||= this.newRecord(i, j);
          if (this.region !== region) break;
          entry = Atomics.compareExchange(words, region.index + slot, EMPTY, (made << 1) | tagOf(hash));
          if (entry === EMPTY) return made;
        }
        if (entry === SEALED) {
          this.grow(region);
          break;
        }
        // A record made in vain keeps its zeros, and so stands for nothing.
        const record = recordIn(entry);
        if ((entry & TAG) === tagOf(hash) && words[record] === i + 1 && words[record + 1] === j)
          return record;
      }
    }
  }

  private newRecord(i: number, j: number): number {
    while (this.spare === this.spareEnd) {
      const { region, taken } = this;
      const end = Math.min(region.capacity, taken + (taken < LARGE ? 1 : RUN));
      if (end <= taken) this.grow(region);
      else if (Atomics.compareExchange(this.words, RECORDS_TAKEN, taken, end) === taken) {
        this.spare = taken;
        this.spareEnd = end;
      }
    }
    const record = this.recordAt(this.spare++);
    this.words[record + 1] = j;
    Atomics.store(this.words, record, i + 1);
    return record;
  }

  private catchUp(): void {
    const generation = Atomics.load(this.words, GENERATION);
    while (this.regions.length <= generation) this.regions.push(this.nextRegion());
    this.region = this.regions[generation];
    this.cover(this.region);
  }

  private nextRegion(): Region {
    return regionAfter(this.regions.at(-1), 0, this.words[TILE_BITS]);
  }

  /** Grows the memory to hold a region. */
  private cover({ end }: Region): void {
    const pages = Math.ceil((4 * end) / PAGE_BYTES);
    const limit = this.words[MAX_PAGES];
    if (pages > limit || !this.memory.growTo(pages)) {
      const facts = { needed: pages * PAGE_BYTES, limit: limit * PAGE_BYTES };
      const wanted = Math.max(limit, this.words[WANTED_PAGES]);
      const cause =
        pages > wanted ? `maxBytes allows ${showBytes(wanted * PAGE_BYTES)}` : shortageOf('that much');
      throw new LimitError(
        `the atomic matrix is full: more cells need ${showBytes(facts.needed)}, and ${cause}`,
        facts,
      );
    }
    if (this.words.length < end) this.words = new Int32Array(this.memory.buffer);
  }

  /** Moves on from a region that is full or sealed, finishing its move if nobody has. */
  private grow(old: Region): void {
    this.catchUp();
    if (this.region !== old) return;
    const generation = this.regions.length - 1;
    const next = this.nextRegion();
    this.cover(next);
    const { words } = this;
    const pieces = Math.ceil(old.slots / MIGRATION_SLOTS);
    // A piece is 0 when untouched, 1 when begun and 2 when done. Pieces that others have begun come last.
    for (const round of [0, 1]) {
      for (let piece = 0; piece < pieces; piece++) {
        if (Atomics.compareExchange(words, old.moved + piece, 0, 1) > round) continue;
        this.movePiece(old, piece * MIGRATION_SLOTS, next);
        Atomics.store(words, old.moved + piece, 2);
      }
    }
    Atomics.compareExchange(words, GENERATION, generation, generation + 1);
    this.catchUp();
  }

  private movePiece(old: Region, first: number, next: Region): void {
    const { words } = this;
    const start = old.index + first;
    const end = start + Math.min(MIGRATION_SLOTS, old.slots);
    const mask = next.slots - 1;
    let sum = 0;
    for (let at = start; at < end; at++) sum ^= words[recordIn(Math.max(0, words[at]))];
    this.touched = sum & 0xffff;
    for (let at = start; at < end; at++) {
      const entry = words[at] || Atomics.compareExchange(words, at, EMPTY, SEALED);
      if (entry <= 0) continue;
      const record = recordIn(entry);
      for (
        let slot = hashCell(Atomics.load(words, record) - 1, words[record + 1]) & mask;
        ;
        slot = (slot + 1) & mask
      ) {
        const found =
          words[next.index + slot] || Atomics.compareExchange(words, next.index + slot, EMPTY, entry);
        if (found === EMPTY || found === entry) break;
      }
    }
  }
}
