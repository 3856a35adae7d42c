// Decides how the contents of typed arrays reach the other thread: moved, copied or placed in shared memory.

import { type TypedArray, tagOf } from './encoded.js';

/** Below this size, listing a buffer for transfer costs more than cloning it. */
export const LARGE_BYTES = 65_536;

export interface BufferRules {
  /** Whether the owner gives up this buffer. All others are copied. */
  readonly mayMove?: (buffer: ArrayBuffer) => boolean;
  /** Make large copies in shared memory, where the runtime allows that. */
  readonly share?: boolean;
}

export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
}

export function isDetached(buffer: ArrayBufferLike): boolean {
  if (buffer.byteLength > 0) return false;
  try {
    buffer.slice(0);
    return false;
  } catch {
    return true;
  }
}

/** The buffers of one message. */
export class Buffers {
  /** Those that were taken from their owners. */
  readonly moved = new Set<ArrayBuffer>();
  /** The large ones that were made for the message. */
  readonly copies: ArrayBuffer[] = [];
  sharedBytes = 0;

  constructor(private readonly rules: BufferRules) {}

  /** A new array of the class that is named, which belongs to the message. */
  allocate(tag: string, length: number): TypedArray {
    const Class = Reflect.get(globalThis, tag) as Float64ArrayConstructor;
    const bytes = length * Class.BYTES_PER_ELEMENT;
    if (bytes < LARGE_BYTES) return new Class(length);
    // Bytes may be text, which browsers refuse to decode from shared memory.
    if (this.rules.share && Class.BYTES_PER_ELEMENT > 1 && canShareMemory()) {
      this.sharedBytes += bytes;
      return new Class(new SharedArrayBuffer(bytes));
    }
    const array = new Class(length);
    this.copies.push(array.buffer);
    return array;
  }

  /** The array itself if it may be moved, and otherwise a copy. Part of a buffer is never moved. */
  take(array: TypedArray): TypedArray {
    const buffer = array.buffer as ArrayBuffer;
    const isWhole = array.byteLength === buffer.byteLength && tagOf(buffer) === 'ArrayBuffer';
    if (isWhole && array.length > 0 && this.rules.mayMove?.(buffer)) {
      this.moved.add(buffer);
      return array;
    }
    const copy = this.allocate(tagOf(array), array.length);
    copy.set(array);
    return copy;
  }

  /** The transfer list of the message. */
  transferList(): ArrayBuffer[] {
    return [...this.moved, ...this.copies];
  }
}
