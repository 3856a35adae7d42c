// Turns any input into bytes in which ASCII stands for itself, and label bytes into text.

import { ParseError } from '@mx/core';

/** Text, or the bytes of a file. */
export type Source = string | Uint8Array | ArrayBuffer;

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  // Without a mark, text that opens with ASCII has a zero in every other byte.
  if (bytes.length < 4) return undefined;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'utf-16be';
  return undefined;
}

/** Recodes UTF-16 as UTF-8 and drops a byte-order mark. */
export function textBytes(source: Source, file: string | undefined): Uint8Array {
  let bytes: Uint8Array;
  if (typeof source === 'string') bytes = new TextEncoder().encode(source);
  else if (ArrayBuffer.isView(source))
    bytes = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  else if (typeof source?.byteLength === 'number') bytes = new Uint8Array(source);
  else throw new RangeError(`expected text or bytes, got ${source === null ? 'null' : typeof source}`);

  if (startsWith(bytes, 0x1f, 0x8b))
    throw new ParseError('the data is gzip-compressed; unpack it first', { file });
  const order = utf16Order(bytes);
  if (order) return new TextEncoder().encode(new TextDecoder(order).decode(bytes));
  return startsWith(bytes, 0xef, 0xbb, 0xbf) ? bytes.subarray(3) : bytes;
}

/** Decodes UTF-8, or Windows-1252 where the bytes are not valid UTF-8. */
export function decodeText(bytes: Uint8Array): { text: string; legacy: boolean } {
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), legacy: false };
  } catch {
    // Streaming avoids a shortcut in some Node releases that takes this encoding for Latin-1.
    return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), legacy: true };
  }
}
