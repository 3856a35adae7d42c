// Safetensors: the length of a JSON header, that header, which places each tensor, and then their values by rows.

import { readDenseArray } from '../arrays/dense-array.js';
import { chooseMember } from '../arrays/members.js';
import { type NumberCode, sizeOf } from '../arrays/number-types.js';
import { ByteReader } from '../bytes/byte-reader.js';
import { startsWith } from '../bytes/encoding.js';
import type { Codec } from './codec.js';

/** The format's own limit. */
const MAX_HEADER = 100_000_000;

const TYPES: ReadonlyMap<unknown, NumberCode> = new Map([
  ['F64', 'f8'],
  ['F32', 'f4'],
  ['F16', 'f2'],
  ['BF16', 'bf2'],
  ['I64', 'i8'],
  ['U64', 'u8'],
  ['I32', 'i4'],
  ['U32', 'u4'],
  ['I16', 'i2'],
  ['U16', 'u2'],
  ['I8', 'i1'],
  ['U8', 'u1'],
  ['BOOL', 'u1'],
]);

function readHeader(reader: ByteReader): Record<string, Record<string, unknown> | null> {
  const length = Number(reader.take(8).getBigUint64(0, true));
  if (length > MAX_HEADER) throw reader.error('this is not a safetensors file');
  const text = new TextDecoder().decode(reader.takeBytes(length));
  try {
    return JSON.parse(text) ?? {};
  } catch {
    throw reader.error('the header is damaged: it is not valid JSON');
  }
}

function isCounts(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((count) => Number.isSafeInteger(count) && count >= 0);
}

export const safetensors: Codec = {
  extensions: ['.safetensors'],
  options: ['member'],
  identifies: (_, { head }) => startsWith(head.subarray(4), 0, 0, 0, 0, 0x7b, 0x22),
  *read(reading) {
    const reader = new ByteReader(reading.input);
    const header = readHeader(reader);
    const names = Object.keys(header).filter((name) => name !== '__metadata__');
    const { dtype, shape, data_offsets: offsets } = header[chooseMember(reading, names, 'tensors')] ?? {};
    if (typeof dtype !== 'string' || !isCounts(shape) || !isCounts(offsets))
      throw reader.error('the header is damaged: the tensor lacks a type, a shape or a place');
    const code = TYPES.get(dtype);
    if (!code)
      throw reader.error(`the type ${JSON.stringify(dtype.slice(0, 20))} is not a supported number type`);
    if (offsets[1] - offsets[0] !== shape.reduce((x, y) => x * y, sizeOf({ code })))
      throw reader.error("the header is damaged: the tensor's shape does not fit its place");
    reader.skip(offsets[0]);
    yield* readDenseArray(reading, reader, { shape, type: { code } });
    if (names.length === 1) reader.checkEnd();
  },
};
