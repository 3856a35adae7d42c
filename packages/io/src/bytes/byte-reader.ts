import { ParseError } from '@mx/core';
import { concatenate } from './encoding.js';
import type { Input } from './input.js';

/** Reads runs of bytes across chunks. */
export class ByteReader {
  private readonly chunks: Iterator<Uint8Array>;
  private bytes: Uint8Array = new Uint8Array(0);
  private offset = 0;

  constructor(private readonly input: Input) {
    this.chunks = input.chunks()[Symbol.iterator]();
  }

  /** Bytes not yet read; Infinity if that is unknown. */
  get remaining(): number {
    return this.input.size - this.offset;
  }

  error(reason: string): ParseError {
    return new ParseError(`at byte ${this.offset}: ${reason}`, { file: this.input.name });
  }

  take(count: number): DataView {
    if (!this.has(count)) throw this.error('the file ends too soon');
    const view = new DataView(this.bytes.buffer, this.bytes.byteOffset, count);
    this.bytes = this.bytes.subarray(count);
    this.offset += count;
    return view;
  }

  checkEnd(): void {
    if (this.has(1)) throw this.error('more data follows than the header promises');
  }

  private has(count: number): boolean {
    const parts = [this.bytes];
    for (let length = this.bytes.length; length < count; ) {
      const next = this.chunks.next();
      if (next.done) return false;
      parts.push(next.value);
      length += next.value.length;
    }
    this.bytes = concatenate(parts);
    return true;
  }
}
