// The binary types of numbers, and their conversion a run at a time.

import { viewOf } from '../bytes/byte-reader.js';

/** NumPy's names: the kind and then the size in bytes. `bf2` is bfloat16, the upper half of a float32. */
export type NumberCode = 'f8' | 'f4' | 'f2' | 'bf2' | 'i8' | 'u8' | 'i4' | 'u4' | 'i2' | 'u2' | 'i1' | 'u1';

export interface NumberType {
  readonly code: NumberCode;
  readonly bigEndian?: boolean;
}

export type Numbers =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export const ROUNDING_WARNING = 'integers beyond 2^53 were rounded';

export function sizeOf({ code }: NumberType): number {
  return Number(code.at(-1));
}

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  const size = exponent < 31 ? finite : fraction ? Number.NaN : Infinity;
  return bits & 0x8000 ? -size : size;
}

let halves: Float32Array | undefined;

function fromHalves(bits: Uint16Array): Float32Array {
  halves ??= new Float32Array(1 << 16).map((_, p) => half(p));
  const table = halves;
  const values = new Float32Array(bits.length);
  for (let p = 0; p < bits.length; p++) values[p] = table[bits[p]];
  return values;
}

function fromBrainFloats(bits: Uint16Array): Float32Array {
  const words = new Int32Array(bits.length);
  for (let p = 0; p < bits.length; p++) words[p] = bits[p] << 16;
  return new Float32Array(words.buffer);
}

function fromLongs(words: Int32Array, signed: boolean, warnings: string[]): Float64Array {
  const values = new Float64Array(words.length / 2);
  let rounded = false;
  for (let p = 0; p < values.length; p++) {
    const high = words[2 * p + 1];
    values[p] = (signed ? high : high >>> 0) * 2 ** 32 + (words[2 * p] >>> 0);
    if (Math.abs(values[p]) >= 2 ** 53) rounded = true;
  }
  if (rounded && !warnings.includes(ROUNDING_WARNING)) warnings.push(ROUNDING_WARNING);
  return values;
}

/** A copy with the bytes of each value in the opposite order. */
function swapped(bytes: Uint8Array, size: number): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  const [from, to] = [viewOf(bytes), viewOf(copy)];
  if (size === 2) for (let at = 0; at < bytes.length; at += 2) to.setInt16(at, from.getInt16(at), true);
  // In a value of eight bytes, the two words change places as well.
  else for (let at = 0; at < bytes.length; at += 4) to.setInt32(at ^ (size - 4), from.getInt32(at), true);
  return copy;
}

const ARRAYS = {
  f8: Float64Array,
  f4: Float32Array,
  i4: Int32Array,
  u4: Uint32Array,
  i2: Int16Array,
  u2: Uint16Array,
  i1: Int8Array,
  u1: Uint8Array,
} as const;

/** The values that the bytes hold. They share the bytes' memory where they can, and must not be changed. */
export function decodeNumbers(stored: Uint8Array, type: NumberType, warnings: string[]): Numbers {
  const { code, bigEndian } = type;
  const size = sizeOf(type);
  const ordered = bigEndian && size > 1 ? swapped(stored, size) : stored;
  const bytes = ordered.byteOffset % size === 0 ? ordered : new Uint8Array(ordered);
  const [buffer, start, count] = [bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / size];
  if (code === 'f2') return fromHalves(new Uint16Array(buffer, start, count));
  if (code === 'bf2') return fromBrainFloats(new Uint16Array(buffer, start, count));
  if (code === 'i8' || code === 'u8')
    return fromLongs(new Int32Array(buffer, start, 2 * count), code === 'i8', warnings);
  return new ARRAYS[code](buffer, start, count);
}
