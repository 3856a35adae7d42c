// The garbage collector does not count shared memory, so it feels no need to free any.

import { PAGE_BYTES, sparePages } from './address-space.js';

/** V8 starts a full collection for one ordinary buffer of this size, and carries it further for each one after. */
const BALLAST_BYTES = 128 * 2 ** 20;
const BALLASTS = 8;
const BYTES_BETWEEN_COLLECTIONS = 64 * 2 ** 20;

let uncounted = 0;

/** Prompts a collection with ordinary buffers, which the collector counts and which cost nothing while untouched. */
export function promptCollection(): void {
  uncounted = 0;
  const count = Math.min(BALLASTS, Math.floor((sparePages(3 / 4) * PAGE_BYTES) / BALLAST_BYTES));
  try {
    for (let i = 0; i < count; i++) void new ArrayBuffer(BALLAST_BYTES);
  } catch {
    // The runtime collects all that it can before it refuses a buffer.
  }
}

/** Records that this thread has come to hold more shared memory. */
export function countSharedBytes(bytes: number): void {
  uncounted += bytes;
}

/** Prompts a collection if enough shared memory has been counted since the last one. */
export function collectSharedIfDue(): void {
  if (uncounted >= BYTES_BETWEEN_COLLECTIONS) promptCollection();
}
