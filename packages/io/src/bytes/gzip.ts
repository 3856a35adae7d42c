import { ParseError } from '@mx/core';
import { loadDeflate } from '../libraries/load.js';
import { concatenate } from './encoding.js';

/** Compressed bytes fed at a time, which bounds what one step can unpack to about 16 MiB. */
const SLICE = 1 << 14;

/** Unpacks gzip, and checks the last member's checksum, which the library does not. */
export function* gunzipChunks(chunks: Iterable<Uint8Array>, file: string | undefined): Generator<Uint8Array> {
  const { crc32, Gunzip } = loadDeflate();
  const ready: Uint8Array[] = [];
  let checksum = 0;
  const stream = new Gunzip((data) => {
    checksum = crc32(data, checksum);
    ready.push(data);
  });
  stream.onmember = (): void => {
    checksum = 0;
  };
  const damaged = (reason: string): ParseError =>
    new ParseError(`the gzip data is damaged or cut short (${reason})`, { file });
  const push = (data: Uint8Array, final: boolean): void => {
    try {
      stream.push(data, final);
    } catch (error) {
      throw damaged((error as Error).message);
    }
  };
  let tail: Uint8Array = new Uint8Array(8);
  for (const chunk of chunks) {
    tail = concatenate([tail, chunk.subarray(-8)]).slice(-8);
    for (let at = 0; at < chunk.length; at += SLICE) {
      push(chunk.subarray(at, at + SLICE), false);
      yield* ready.splice(0);
    }
  }
  push(new Uint8Array(0), true);
  if (new DataView(tail.buffer).getInt32(0, true) !== checksum) throw damaged('wrong checksum');
  yield* ready;
}

export function* gzipChunks(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const { Gzip } = loadDeflate();
  const ready: Uint8Array[] = [];
  const stream = new Gzip({ mtime: 0 }, (data) => ready.push(data));
  for (const chunk of chunks) {
    // An empty chunk is a writer's pause, and is passed on.
    if (chunk.length === 0) yield chunk;
    else stream.push(chunk);
    yield* ready.splice(0);
  }
  stream.push(new Uint8Array(0), true);
  yield* ready;
}
