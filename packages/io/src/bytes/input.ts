import { LimitError, ParseError } from '@mx/core';
import { showBytes } from '@mx/core/engine';
import { concatenate, startsWith, textChunks } from './encoding.js';
import { gunzipChunks } from './gzip.js';

export const CHUNK_BYTES = 1 << 18;

/** Bytes that can be read from the start any number of times. */
export interface RawInput {
  readonly name?: string;
  readonly size: number;
  /** Each chunk is the reader's to keep. */
  chunks(): Iterable<Uint8Array>;
}

/** The content of an input, unpacked if need be. */
export interface Input {
  readonly name?: string;
  /** Infinity if it is compressed and longer than its head. */
  readonly size: number;
  /** The first chunk or so, for recognising the format. */
  readonly head: Uint8Array;
  /** The most memory that the result, and the most bytes that unpacking, may take. */
  readonly maxBytes: number;
  chunks(): Iterable<Uint8Array>;
}

export function inMemory(bytes: Uint8Array, name?: string): RawInput {
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** The same input, telling how far it has been read. A pass from the start is silent until it gets further. */
export function reporting(raw: RawInput, onProgress: (progress: { done: number }) => void): RawInput {
  let furthest = 0;
  return {
    ...raw,
    *chunks() {
      let position = 0;
      for (const chunk of raw.chunks()) {
        position += chunk.length;
        if (position > furthest) onProgress({ done: position / raw.size });
        furthest = Math.max(furthest, position);
        yield chunk;
      }
    },
  };
}

export function tooLarge(
  { name, maxBytes }: Pick<Input, 'name' | 'maxBytes'>,
  what: string,
  needed: number,
  line?: number,
): LimitError {
  const { message } = new ParseError(
    `${what} ${showBytes(needed)}, more than the ${showBytes(maxBytes)} allowed; raise maxBytes (--max-bytes) to read it`,
    { file: name, line },
  );
  return new LimitError(message, { needed, limit: maxBytes });
}

function headOf(chunks: Iterable<Uint8Array>): { head: Uint8Array; whole: boolean } {
  const parts: Uint8Array[] = [];
  let length = 0;
  for (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length >= CHUNK_BYTES) return { head: concatenate(parts).subarray(0, CHUNK_BYTES), whole: false };
  }
  return { head: concatenate(parts), whole: true };
}

export function openInput(raw: RawInput, maxBytes = Math.max(2 ** 28, 64 * raw.size)): Input {
  const { name } = raw;
  const { head } = headOf(raw.chunks());
  if (!startsWith(head, 0x1f, 0x8b))
    return { name, size: raw.size, head, maxBytes, chunks: () => raw.chunks() };
  function* chunks(): Generator<Uint8Array> {
    let length = 0;
    for (const chunk of gunzipChunks(raw.chunks(), name)) {
      length += chunk.length;
      if (length > maxBytes) throw tooLarge({ name, maxBytes }, 'the data unpacks to over', length);
      yield chunk;
    }
  }
  const unpacked = headOf(chunks());
  return {
    name,
    size: unpacked.whole ? unpacked.head.length : Infinity,
    head: unpacked.head,
    maxBytes,
    chunks,
  };
}

/** The content as bytes in which ASCII stands for itself. */
export function textOf(input: Input): Iterable<Uint8Array> {
  return textChunks(input.chunks(), input.head);
}
