// Obtains the memory behind the workspace: the best kind that the system grants, as large as it allows.
//
// Operations keep views of the workspace across allocations, so every kind must grow without detaching them.

import { showBytes } from '../arrays.js';
import { keepingHeadroom, largestGranted, MAX_PAGES, PAGE_BYTES, sparePages } from './address-space.js';
import type { WasmMemory } from './host-types.js';
import { disableKernels, fitThreadsToAddressSpace, limitThreads, recordFallback } from './settings.js';
import { freeAddressSpace } from './system.js';

export interface Memory {
  /** What the kernels import. A plain buffer has none. */
  readonly wasm?: WasmMemory;
  readonly shared: boolean;
  readonly maxPages: number;
  /** Returns a buffer of at least this many pages. */
  growTo(pages: number): ArrayBufferLike;
}

/** Below 64 MiB, the next kind of memory is likely to serve better. */
const LEAST_WASM_PAGES = 1024;
const LEAST_PLAIN_PAGES = 16;

function sharedMemory(maxPages: number): Memory {
  const wasm = new WebAssembly.Memory({ initial: 1, maximum: maxPages, shared: true });
  return {
    wasm,
    shared: true,
    maxPages,
    growTo(pages: number): ArrayBufferLike {
      wasm.grow(pages - wasm.buffer.byteLength / PAGE_BYTES);
      return wasm.buffer;
    },
  };
}

/** Growing an unshared memory would detach its views, so it has its full size at once. Untouched pages are free. */
function unsharedMemory(maxPages: number): Memory {
  const wasm = new WebAssembly.Memory({ initial: maxPages, maximum: maxPages });
  return { wasm, shared: false, maxPages, growTo: () => wasm.buffer };
}

/** Where buffers cannot be resized, this too has its full size at once. */
function plainMemory(maxPages: number): Memory {
  const maxByteLength = maxPages * PAGE_BYTES;
  const resizable = 'resize' in ArrayBuffer.prototype;
  const buffer = resizable ? new ArrayBuffer(0, { maxByteLength }) : new ArrayBuffer(maxByteLength);
  return {
    shared: false,
    maxPages,
    growTo(pages: number): ArrayBufferLike {
      if (resizable) buffer.resize(pages * PAGE_BYTES);
      return buffer;
    },
  };
}

/** Says why the system grants less memory than was wanted, as far as that is known. */
export function shortageOf(what: string): string {
  return freeAddressSpace() === Infinity
    ? `the system refused ${what}`
    : `the limit on address space (ulimit -v) leaves no room for ${what}`;
}

function wasmMemory(): Memory | undefined {
  if (typeof WebAssembly === 'undefined') return undefined;
  const most = sparePages(1 / 2);
  return keepingHeadroom(
    () =>
      largestGranted(LEAST_WASM_PAGES, most, sharedMemory) ??
      largestGranted(LEAST_WASM_PAGES, most, unsharedMemory),
  );
}

/** A new memory, if any is granted. The settings give up whatever it cannot support. */
export function obtainMemory(): Memory | undefined {
  const memory = wasmMemory() ?? largestGranted(LEAST_PLAIN_PAGES, sparePages(1 / 2), plainMemory);
  if (!memory?.wasm) disableKernels(shortageOf('a WebAssembly memory'));
  else if (!memory.shared) limitThreads(1, shortageOf('a shared memory'));
  else fitThreadsToAddressSpace();
  const bytes = (memory?.maxPages ?? 0) * PAGE_BYTES;
  recordFallback(
    'workspace',
    bytes < MAX_PAGES * PAGE_BYTES
      ? `The workspace holds ${showBytes(bytes)} instead of 4 GiB, because ${shortageOf('more')}.`
      : undefined,
  );
  return memory;
}
