import {
  closeSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  readSync,
  writeSync,
} from 'node:fs';
import { CHUNK_BYTES, inMemory, type RawInput } from '../bytes/input.js';
import { asFileError } from './file-error.js';

/** A file read and written at given places, whose failures are `FileError`s. */
export class OpenFile {
  private descriptor: number;

  constructor(
    readonly path: string,
    flags: string,
  ) {
    try {
      this.descriptor = openSync(path, flags);
    } catch (error) {
      throw asFileError(flags.startsWith('r') ? 'read' : 'write', path, error);
    }
  }

  get size(): number {
    return this.attempt('read', (descriptor) => fstatSync(descriptor).size);
  }

  /** Fills `into` as far as the file reaches, and returns how many bytes that was. */
  read(into: ArrayBufferView, position: number): number {
    const bytes = new Uint8Array(into.buffer, into.byteOffset, into.byteLength);
    let done = 0;
    for (let more = 1; more > 0 && done < bytes.length; done += more) {
      more = this.attempt('read', (descriptor) =>
        readSync(descriptor, bytes, done, bytes.length - done, position + done),
      );
    }
    return done;
  }

  /** Writes arrays one after another, and returns the position after them. */
  write(position: number, ...arrays: ArrayBufferView[]): number {
    let at = position;
    for (const array of arrays) {
      const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
      for (let done = 0; done < bytes.length; )
        done += this.attempt('write', (descriptor) =>
          writeSync(descriptor, bytes, done, bytes.length - done, at + done),
        );
      at += bytes.length;
    }
    return at;
  }

  resize(size: number): void {
    this.attempt('write', (descriptor) => ftruncateSync(descriptor, size));
  }

  sync(): void {
    this.attempt('write', fsyncSync);
  }

  /** The content, for a reader. A pipe cannot be read twice, so it is taken into memory. */
  asInput(): RawInput {
    const { path: name } = this;
    if (!this.attempt('read', (descriptor) => fstatSync(descriptor).isFile()))
      return inMemory(
        this.attempt('read', (descriptor) => readFileSync(descriptor)),
        name,
      );
    const { size } = this;
    const read = (position: number): Uint8Array => {
      const chunk = new Uint8Array(Math.min(CHUNK_BYTES, size - position));
      return chunk.subarray(0, this.read(chunk, position));
    };
    return {
      name,
      size,
      *chunks() {
        for (let position = 0; position < size; position += CHUNK_BYTES) yield read(position);
      },
    };
  }

  checkOpen(): void {
    if (this.descriptor < 0) throw new RangeError(`${this.path} has been closed`);
  }

  get isOpen(): boolean {
    return this.descriptor >= 0;
  }

  close(): void {
    if (this.isOpen) closeSync(this.descriptor);
    this.descriptor = -1;
  }

  private attempt<T>(action: 'read' | 'write', work: (descriptor: number) => T): T {
    this.checkOpen();
    try {
      return work(this.descriptor);
    } catch (error) {
      throw asFileError(action, this.path, error);
    }
  }
}
