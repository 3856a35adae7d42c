// NumPy's .npy: a magic string, a header that is a Python literal, then the raw values.

import { MAX_DIMENSION } from '@mx/core/engine';
import { ByteReader } from '../bytes/byte-reader.js';
import { startsWith } from '../bytes/encoding.js';
import { type Codec, declare, type Reading } from './codec.js';
import { RUN_VALUES } from './pieces.js';
import { denseValues } from './walk.js';

const MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

type Getter = (view: DataView, at: number, little: boolean) => number;

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 31
      ? fraction
        ? Number.NaN
        : Infinity
      : exponent === 0
        ? fraction * 2 ** -24
        : (1024 + fraction) * 2 ** (exponent - 25);
  return bits & 0x8000 ? -size : size;
}

const GETTERS: Readonly<Record<string, Getter>> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => half(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

export interface NpyHeader {
  readonly type: string;
  readonly byColumns: boolean;
  readonly shape: number[];
}

export function readNpyHeader(reader: ByteReader): NpyHeader {
  const start = reader.take(8);
  if (MAGIC.some((byte, p) => start.getUint8(p) !== byte)) throw reader.error('this is not an .npy file');
  const length =
    start.getUint8(6) === 1 ? reader.take(2).getUint16(0, true) : reader.take(4).getUint32(0, true);
  const text = new TextDecoder().decode(reader.take(Math.min(length, 1 << 20)));
  const type = /['"]descr['"]\s*:\s*['"]([^'"]*)['"]/.exec(text)?.[1];
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const shape = /['"]shape['"]\s*:\s*\(([\d\sL,]*)\)/.exec(text)?.[1];
  if (type === undefined || order === undefined || shape === undefined)
    throw reader.error('the header is damaged, or describes a structured array');
  return { type, byColumns: order === 'True', shape: (shape.match(/\d+/g) ?? []).map(Number) };
}

/** The size of one value, and how to read it. */
export function valueType(
  reader: ByteReader,
  { type }: NpyHeader,
): { size: number; get(view: DataView, p: number): number } {
  const getter = /^[<>|=][a-z]\d$/.test(type) ? GETTERS[type.slice(1)] : undefined;
  if (type[1] === 'c') throw reader.error('the array is complex; only real matrices are supported');
  if (!getter)
    throw reader.error(`the type ${JSON.stringify(type.slice(0, 20))} is not a supported number type`);
  const size = Number(type[2]);
  return { size, get: (view, p) => getter(view, size * p, type[0] !== '>') };
}

const RUN = 4096;

/** A vector becomes one column. */
export function* readNpy(reading: Reading): Generator<void> {
  const reader = new ByteReader(reading.input);
  const header = readNpyHeader(reader);
  const { size, get } = valueType(reader, header);
  const [rows = 1, cols = 1] = header.shape;
  if (header.shape.length > 2 || Math.max(rows, cols) > MAX_DIMENSION)
    throw reader.error(`an array of shape (${header.shape.join(', ')}) is not a matrix`);
  declare(reading, reader, { rows, cols, dense: true }, size * rows * cols + 1);
  const length = header.byColumns ? rows : cols;
  let rounded = false;
  for (let first = 0; first < rows * cols; first += RUN) {
    const count = Math.min(RUN, rows * cols - first);
    const view = reader.take(size * count);
    for (let p = 0; p < count; p++) {
      const line = Math.floor((first + p) / length);
      const place = first + p - line * length;
      const value = get(view, p);
      rounded ||= Math.abs(value) >= 2 ** 53 && header.type[1] !== 'f';
      if (header.byColumns ? reading.batch.push(place, line, value) : reading.batch.push(line, place, value))
        yield;
    }
  }
  if (rounded) reading.description.warnings.push('integers beyond 2^53 were rounded');
  reader.checkEnd();
}

/** An .npy file from little-endian runs of values. */
export function* npyChunks(
  type: string,
  shape: number[],
  runs: Iterable<ArrayBufferView>,
): Generator<Uint8Array> {
  const literal = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  yield Uint8Array.of(...MAGIC, 1, 0, 118, 0, ...new TextEncoder().encode(`${literal.padEnd(117)}\n`));
  for (const run of runs) {
    const bytes = new Uint8Array(run.buffer, run.byteOffset, run.byteLength);
    // An empty run gives one empty chunk, which is a pause.
    for (let at = 0; at === 0 || at < bytes.length; at += 8 * RUN_VALUES)
      yield bytes.slice(at, at + 8 * RUN_VALUES);
  }
}

export const npy: Codec = {
  extensions: ['.npy'],
  identifies: (_, { head }) => startsWith(head, ...MAGIC),
  read: readNpy,
  write: ({ source }) => npyChunks('<f8', [source.rows, source.cols], denseValues(source)),
};
