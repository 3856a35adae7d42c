// HDF5 keeps strings in global heaps. The library walks a heap by the sizes of its objects, and never returns if a
// damaged size leaves it where it is. So each heap is walked here first.

import { viewOf } from '../bytes/byte-reader.js';
import { startsWith } from '../bytes/encoding.js';
import { bytesAt, type Seekable } from '../bytes/input.js';

/** "GCOL", and version 1. */
const SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1];
/** Of the heap, and of each object in it. Both end in a size, of which the lower four bytes are enough. */
const HEADER_BYTES = 16;

/** Whether `bytes`, which were read at `position`, start a heap that cannot be walked to its end. */
export function isBrokenHeap(source: Seekable, bytes: Uint8Array, position: number): boolean {
  if (bytes.length < HEADER_BYTES || !startsWith(bytes, ...SIGNATURE)) return false;
  const heap = viewOf(bytesAt(source, position, viewOf(bytes).getUint32(8, true)));
  for (let at = HEADER_BYTES; at + HEADER_BYTES <= heap.byteLength; ) {
    const size = heap.getUint32(at + 8, true);
    // Object 0 is the free space, whose size includes its header.
    const step = heap.getUint16(at, true) === 0 ? size : HEADER_BYTES + 8 * Math.ceil(size / 8);
    if (step === 0 || at + step > heap.byteLength) return true;
    at += step;
  }
  return false;
}
