// The memory that the threads of an atomic matrix share: a WebAssembly memory where the system grants one, and
// otherwise a SharedArrayBuffer, on which the plain twins of the kernels work.

/// <reference lib="es2024.sharedmemory" />

import { LimitError } from '@mx/core';
import {
  collectSharedIfDue,
  countSharedBytes,
  hasRoomForWasm,
  largestGranted,
  PAGE_BYTES,
  recordFallback,
  shortageOf,
  showBytes,
  sparePages,
  type WasmMemory,
} from '@mx/core/engine';

/** What travels between threads. A plain buffer goes in an object of the same form as a WebAssembly memory. */
type Source = WasmMemory | { readonly buffer: SharedArrayBuffer };

/** What a matrix costs beyond its pages, in page tables and kernel instances, so that small ones add up too. */
const OVERHEAD_BYTES = 4 * PAGE_BYTES;
/** Attaching counts for no more than this, since a thread may attach to one large matrix again and again. */
const MOST_COUNTED_AT_FIRST = 16 * 2 ** 20;

/** One thread's hold on the memory. */
export class SharedMemory {
  readonly wasm: WasmMemory | undefined;
  private counted: number;

  constructor(readonly source: Source) {
    this.wasm = 'grow' in source ? source : undefined;
    // Dead matrices pile up only if new ones are made, so one matrix that grows never pays for a collection.
    collectSharedIfDue();
    this.counted = source.buffer.byteLength;
    countSharedBytes(OVERHEAD_BYTES + Math.min(this.counted, MOST_COUNTED_AT_FIRST));
  }

  get buffer(): ArrayBufferLike {
    return this.source.buffer;
  }

  /** The present size, which any thread may have raised. */
  get pages(): number {
    return this.wasm ? this.wasm.grow(0) : this.buffer.byteLength / PAGE_BYTES;
  }

  /** Tells whether the memory has this many pages, after growing it if need be. */
  growTo(pages: number): boolean {
    try {
      // A WebAssembly memory grows by a difference, so it goes in steps: other threads may be growing it too.
      for (let size = this.pages; size < pages; size = this.pages) {
        if (this.wasm) this.wasm.grow(Math.min(pages - size, Math.ceil(pages / 24)));
        else (this.buffer as SharedArrayBuffer).grow(pages * PAGE_BYTES);
      }
    } catch {
      if (this.pages < pages) return false;
    }
    const added = Math.max(0, pages * PAGE_BYTES - this.counted);
    this.counted += added;
    countSharedBytes(added);
    return true;
  }
}

/** Where shared buffers cannot grow, this has its full size at once. Untouched pages are free. */
function plainSource(initial: number, maximum: number): Source {
  const maxByteLength = maximum * PAGE_BYTES;
  return {
    buffer:
      'grow' in SharedArrayBuffer.prototype
        ? new SharedArrayBuffer(initial * PAGE_BYTES, { maxByteLength })
        : new SharedArrayBuffer(maxByteLength),
  };
}

/**
 * A memory of `initial` pages, and the number up to `wanted` to which it can grow.
 *
 * @param share - The part of a limited address space that it may reserve.
 */
export function obtainSharedMemory(
  where: string,
  initial: number,
  wanted: number,
  share: number,
): { memory: SharedMemory; maximum: number } {
  const largest = (make: (maximum: number) => Source): { source: Source; maximum: number } | undefined =>
    largestGranted(initial, Math.min(wanted, sparePages(share)), (maximum) => ({
      source: make(maximum),
      maximum,
    }));
  // If only one more WebAssembly memory fits, it is left for the engine, which gains far more from it.
  const isTight = !hasRoomForWasm(2);
  const hasWasm = typeof WebAssembly !== 'undefined';
  const wasm =
    hasWasm && !isTight
      ? largest((maximum) => new WebAssembly.Memory({ initial, maximum, shared: true }))
      : undefined;
  const granted = wasm ?? largest((maximum) => plainSource(initial, maximum));
  if (!granted) {
    const needed = initial * PAGE_BYTES;
    throw new LimitError(`${where}: ${shortageOf(`${showBytes(needed)} of shared memory`)}`, { needed });
  }
  const { source, maximum } = granted;
  if (hasWasm && !wasm) {
    const reason = shortageOf('a shared WebAssembly memory');
    recordFallback(
      'atomic kernels',
      `An atomic matrix uses the slower JavaScript kernels, because ${reason}.`,
    );
  }
  if (maximum < wanted) {
    const sizes = `${showBytes(maximum * PAGE_BYTES)} instead of ${showBytes(wanted * PAGE_BYTES)}`;
    recordFallback('atomic size', `An atomic matrix can hold ${sizes}, because ${shortageOf('more')}.`);
  }
  const memory = new SharedMemory(source);
  // When address space is scarce, what a dead matrix has reserved matters as much as what it has used.
  if (isTight) countSharedBytes(maximum * PAGE_BYTES);
  return { memory, maximum };
}
