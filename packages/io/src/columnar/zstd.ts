import { newBytes } from '../bytes/input.js';
import type { Reading } from '../formats/codec.js';
import { libraryOf } from '../libraries/optional.js';

/** Unpacks zstd into an output of a fixed length, so that the data cannot grow beyond what it has claimed. */
export function unzstd(reading: Reading, packed: Uint8Array, length: number): Uint8Array {
  const { decompressZstd } = libraryOf(reading, 'hyparquet-compressors', 'a file compressed with zstd');
  const out = newBytes(length);
  // The library compares its output with a number, which would otherwise spell out every byte as text.
  return decompressZstd(packed, Object.assign(out, { [Symbol.toPrimitive]: () => 0 }));
}
