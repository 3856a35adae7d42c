// Shares out a limited address space. V8 aborts the process when its own heap or a new thread finds no room, so
// the engine must not take all that the system would grant.

import { freeAddressSpace } from './system.js';

export const PAGE_BYTES = 65536;
/** One page short of 4 GiB, so that an address just past any array still fits 32 bits. */
export const MAX_PAGES = 65535;

/** What is always left to the JavaScript heap and the runtime's own threads. */
const HEADROOM_BYTES = 384 * 2 ** 20;

function isNode(): boolean {
  const versions = globalThis.process?.versions;
  return versions?.node !== undefined && !versions.bun && !versions.deno;
}

/**
 * The address space that a WebAssembly memory can take. To do without bounds checks, V8 surrounds each one with
 * guard pages, however small its maximum is, unless Node has turned that off, as `--disable-wasm-trap-handler` does.
 */
function wasmReservation(): number {
  if (!isNode()) return 4 * 2 ** 30;
  return (Number.parseInt(process.versions.v8, 10) < 13 ? 10 : 8) * 2 ** 30;
}

/** Whether this many more WebAssembly memories are sure to fit. */
export function hasRoomForWasm(memories: number): boolean {
  return freeAddressSpace() >= memories * wasmReservation() + HEADROOM_BYTES;
}

/** Keeps a buffer alive for as long as it has to take up room. */
const held = new Set<ArrayBuffer>();

/**
 * Runs `make` so that it is refused a WebAssembly memory whose guard pages would fit but leave too little for the
 * rest of the program. A runtime that does without guard pages still gets its memory.
 */
export function keepingHeadroom<T>(make: () => T): T {
  if (!hasRoomForWasm(1) && freeAddressSpace() >= wasmReservation())
    held.add(new ArrayBuffer(HEADROOM_BYTES));
  try {
    return make();
  } finally {
    held.clear();
  }
}

/** The pages in a share of the spare address space, up to {@link MAX_PAGES}. */
export function sparePages(share: number): number {
  const free = freeAddressSpace();
  const spare = Math.max(free - HEADROOM_BYTES, free / 4);
  return Math.min(MAX_PAGES, Math.floor((share * spare) / PAGE_BYTES));
}

/** The workers that fit into half of the spare address space. Only Node lets the pool make them small. */
export function affordableWorkers(): number {
  const workerBytes = (isNode() ? 256 : 1280) * 2 ** 20;
  return Math.max(0, Math.floor((freeAddressSpace() - HEADROOM_BYTES) / 2 / workerBytes));
}

/** Makes the largest memory that the system grants, halving its pages from `most` down to `least`. */
export function largestGranted<T>(least: number, most: number, make: (pages: number) => T): T | undefined {
  const attempt = (pages: number): T | undefined => {
    try {
      return make(pages);
    } catch {
      return undefined;
    }
  };
  let pages = Math.max(least, most);
  let memory = attempt(pages);
  // A refusal costs several garbage collections, so the sizes between are tried only if the least is granted.
  if (memory !== undefined || pages === least || attempt(least) === undefined) return memory;
  while (memory === undefined && pages > least) {
    pages = Math.max(least, Math.ceil(pages / 2));
    memory = attempt(pages);
  }
  return memory;
}
