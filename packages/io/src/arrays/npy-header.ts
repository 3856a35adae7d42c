// NumPy's .npy: a magic string, a header that is a Python literal, then the raw values.

import { ByteReader, bytesOf } from '../bytes/byte-reader.js';
import { type Input, newBytes } from '../bytes/input.js';
import type { NumberCode, NumberType } from './number-types.js';

export const NPY_MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

/** Large enough that a write takes few calls, and small enough that it can be interrupted. */
const WRITE_BYTES = 1 << 22;

export interface NpyHeader {
  /** Such as `<f8`: the byte order, the kind and the size. */
  readonly descr: string;
  readonly byColumns: boolean;
  readonly shape: number[];
}

export function readNpyHeader(reader: ByteReader): NpyHeader {
  const start = reader.take(8);
  if (NPY_MAGIC.some((byte, p) => start.getUint8(p) !== byte)) throw reader.error('this is not an .npy file');
  const length =
    start.getUint8(6) === 1 ? reader.take(2).getUint16(0, true) : reader.take(4).getUint32(0, true);
  const text = new TextDecoder().decode(reader.takeBytes(Math.min(length, 1 << 20)));
  const descr = /['"]descr['"]\s*:\s*['"]([^'"]*)['"]/.exec(text)?.[1];
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const shape = /['"]shape['"]\s*:\s*\(([\d\sL,]*)\)/.exec(text)?.[1];
  if (descr === undefined || order === undefined || shape === undefined)
    throw reader.error('the header is damaged, or describes a structured array');
  return { descr, byColumns: order === 'True', shape: (shape.match(/\d+/g) ?? []).map(Number) };
}

export function numberTypeOf({ descr }: NpyHeader, error: (reason: string) => Error): NumberType {
  const code = /^[<>|=](f[248]|[iu][1248]|b1)$/.exec(descr)?.[1];
  if (descr[1] === 'c') throw error('the array is complex; only real matrices are supported');
  if (!code) throw error(`the type ${JSON.stringify(descr.slice(0, 20))} is not a supported number type`);
  return { code: code === 'b1' ? 'u1' : (code as NumberCode), bigEndian: descr[0] === '>' };
}

/** A whole member of an archive: its header, and the bytes that follow in a buffer of their own. */
export function holdNpy(member: Input): NpyHeader & { readonly bytes: Uint8Array } {
  member.allowance.hold(member.size, member.name);
  const reader = new ByteReader(member);
  const header = readNpyHeader(reader);
  const bytes = newBytes(reader.remaining);
  reader.fill(bytes);
  reader.checkEnd();
  return { ...header, bytes };
}

/** An .npy file from little-endian runs of values, which are passed on without a copy. */
export function* npyChunks(
  descr: string,
  shape: readonly number[],
  runs: Iterable<ArrayBufferView>,
): Generator<Uint8Array> {
  const literal = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  yield Uint8Array.of(...NPY_MAGIC, 1, 0, 118, 0, ...new TextEncoder().encode(`${literal.padEnd(117)}\n`));
  for (const run of runs) {
    const bytes = bytesOf(run);
    // An empty run gives one empty chunk, which is a pause.
    for (let at = 0; at === 0 || at < bytes.length; at += WRITE_BYTES)
      yield bytes.subarray(at, at + WRITE_BYTES);
  }
}
