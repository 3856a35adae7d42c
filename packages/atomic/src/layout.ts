// The shared memory of an atomic matrix: a header, then one region for each generation.
//
// A region holds a hash index, twice as large as the one before, and room for more records. A record is a key
// and a square tile of values. Records never move, so only the index is rebuilt when the matrix grows.

import { MxError } from '@mx/core';
import { checkInteger, PAGE_BYTES, type WasmMemory } from '@mx/core/engine';
import { obtainSharedMemory, SharedMemory } from './shared-memory.js';

/** Header words. Those that change often have cache lines of their own. */
const LAYOUT_VERSION = 0;
export const TILE_BITS = 1;
export const FIRST_SLOTS = 2;
export const MAX_PAGES = 3;
export const TIMEOUT_MS = 4;
export const GENERATION = 5;
/** The pages that `maxBytes` asked for. `MAX_PAGES` is less if the system granted less. */
export const WANTED_PAGES = 6;
export const ROWS = 16;
export const COLS = 17;
export const GATE = 32;
export const RECORDS_TAKEN = 48;
export const TICKETS = 64;
export const HEARTBEAT = 65;
export const WAITED = 66;
/** The row or column that the gate's holder is writing: its index, and 1 for a row, 2 for a column, else 0. */
export const LINE = 67;
export const LINE_KIND = 68;
const HEADER_WORDS = 80;

/** Slots that are moved to a new index as one piece of work. */
export const MIGRATION_SLOTS = 4096;
/** Records for each slot of the newest index. With 16-byte records, all regions take under 58 bytes each. */
const LOAD = 5 / 8;

export interface AtomicOptions {
  /** Cells to make room for at the start. The matrix grows as needed; the default is the least. */
  readonly capacity?: number;
  /** The most memory to take. Default 2 GiB, at most 4 GiB. `engineInfo` tells if the system grants less. */
  readonly maxBytes?: number;
  /** How long to wait for a thread that has stopped in the middle of a consistent read or write. Default 2000. */
  readonly timeoutMs?: number;
}

/** What another thread needs to attach to a matrix. Send it with `postMessage` or as `workerData`. */
export interface AtomicHandle {
  /** Where the system refuses a WebAssembly memory, this is a stand-in that has only its `buffer`. */
  readonly memory: WasmMemory;
}

/** Offsets count int32 words. */
export interface Region {
  /** One word for each piece of this index that has been moved to the next. */
  readonly moved: number;
  readonly index: number;
  readonly slots: number;
  /** Records `firstRecord` up to `capacity` lie from `records` on. */
  readonly records: number;
  readonly firstRecord: number;
  readonly capacity: number;
  readonly end: number;
}

export function recordWords(tileBits: number): number {
  // A multiple of four, which leaves room for a tag beside each offset in the index.
  return 4 * Math.ceil((2 + 2 * 4 ** tileBits) / 4);
}

export function regionAfter(previous: Region | undefined, firstSlots: number, tileBits: number): Region {
  const slots = previous ? 2 * previous.slots : firstSlots;
  const moved = previous?.end ?? HEADER_WORDS;
  const index = moved + 4 * Math.ceil(slots / MIGRATION_SLOTS / 4);
  const firstRecord = previous?.capacity ?? 0;
  const capacity = slots * LOAD;
  const records = index + slots;
  return {
    moved,
    index,
    slots,
    records,
    firstRecord,
    capacity,
    end: records + (capacity - firstRecord) * recordWords(tileBits),
  };
}

function requireSharing(where: string): void {
  if (typeof SharedArrayBuffer !== 'undefined') return;
  throw new MxError(
    'UNSUPPORTED',
    `${where} needs SharedArrayBuffer. In a browser, serve the page over HTTPS or from localhost with the headers "Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp"`,
  );
}

export function createMemory(
  where: string,
  tileBits: number,
  { capacity = 0, maxBytes, timeoutMs = 2000 }: AtomicOptions,
): SharedMemory {
  requireSharing(where);
  if (maxBytes !== undefined) checkInteger(where, 'maxBytes', maxBytes, PAGE_BYTES, 2 ** 32);
  checkInteger(where, 'timeoutMs', timeoutMs, 1, 2 ** 31 - 1);
  checkInteger(where, 'capacity', capacity, 0);
  const wanted = Math.min(65535, Math.floor((maxBytes ?? 2 ** 31) / PAGE_BYTES));
  const slots = 2 ** Math.max(3, Math.ceil(Math.log2(capacity / 4 ** tileBits / LOAD)));
  const initial = Math.ceil((4 * regionAfter(undefined, slots, tileBits).end) / PAGE_BYTES);
  if (initial > wanted)
    throw new RangeError(
      `${where}: a capacity of ${capacity} needs a maxBytes of at least ${initial * PAGE_BYTES}`,
    );
  // A program may keep many matrices, so one that does not state its size gets a small part of a limited space.
  const { memory, maximum } = obtainSharedMemory(where, initial, wanted, maxBytes ? 3 / 4 : 1 / 8);
  new Int32Array(memory.buffer).set([1, tileBits, slots, maximum, timeoutMs, 0, wanted]);
  return memory;
}

export function attachedMemory(where: string, tileBits: number, handle: AtomicHandle): SharedMemory {
  requireSharing(where);
  const words = handle?.memory?.buffer ? new Int32Array(handle.memory.buffer) : undefined;
  if (words?.[LAYOUT_VERSION] === 1 && words[TILE_BITS] === tileBits) return new SharedMemory(handle.memory);
  throw new RangeError(`${where}: expected the result of share() on a matrix of this class`);
}

export function handleOf(memory: SharedMemory): AtomicHandle {
  return { memory: memory.source as WasmMemory };
}
