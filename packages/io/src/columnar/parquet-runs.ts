// Parquet packs nesting levels and dictionary indices as runs. The library trusts a run's length, so one damaged
// byte could make it fill the memory. The lengths are therefore checked first.

import { viewOf } from '../bytes/byte-reader.js';

/** Checks that no run has more than `most` values of `width` bits, and returns how many they have together. */
function checkRuns(bytes: Uint8Array, width: number, most: number): number {
  let total = 0;
  for (let at = 0; at < bytes.length && total < most; ) {
    let header = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      header += (bytes[at] & 127) * scale;
      more = bytes[at++] > 127;
    }
    // An odd header counts groups of eight packed values, of which some writers add spare ones. An even one
    // counts the repeats of one value.
    const [count, isPacked] = [Math.floor(header / 2), header % 2 === 1];
    if (!(count <= most + (isPacked ? 256 : 0))) throw new Error('a run is longer than its page');
    total += isPacked ? 8 * count : count;
    at += isPacked ? count * width : Math.ceil(width / 8);
  }
  return total;
}

/** Checks the runs of a page's levels, none of which is above `highest`. */
export function checkLevels(bytes: Uint8Array, highest: number, count: number): void {
  if (highest > 0 && checkRuns(bytes, 32 - Math.clz32(highest), count) < count)
    throw new Error('a page has too few levels');
}

/** The same for levels that follow their length in bytes. Returns what comes after them. */
export function checkCountedLevels(bytes: Uint8Array, highest: number, count: number): Uint8Array {
  if (highest === 0) return bytes;
  const end = 4 + viewOf(bytes).getUint32(0, true);
  checkLevels(bytes.subarray(4, end), highest, count);
  return bytes.subarray(end);
}

export function checkValues(bytes: Uint8Array, encoding: string, type: string, count: number): void {
  if (!/^RLE|_DICTIONARY$/.test(encoding)) return;
  if (type === 'BOOLEAN') checkRuns(bytes.subarray(4), 1, count);
  else checkRuns(bytes.subarray(1), bytes[0], count);
}
