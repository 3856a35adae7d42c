import { ParseError } from '@mx/core';
import { loadDeflate } from '../libraries/load.js';
import { concatenate } from './encoding.js';
import { type Input, tooLarge } from './input.js';

const DIRECTORY_END = 0x06054b50;
const STORED = 0;

/**
 * The members of a ZIP archive, from its central directory. That is read here, and not by the library, so that
 * sizes are checked before anything is unpacked and checksums afterwards.
 */
export function unzip(input: Input): Map<string, Uint8Array> {
  const { crc32, inflateSync } = loadDeflate();
  const bytes = concatenate([...input.chunks()]);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const members = new Map<string, Uint8Array>();
  try {
    let end = bytes.length - 22;
    while (long(end) !== DIRECTORY_END) end--;
    for (let left = short(end + 10), at = long(end + 16), total = 0; left > 0; left--) {
      const size = long(at + 24);
      total += size;
      if (total > input.maxBytes) throw tooLarge(input, 'the archive unpacks to', total);
      const local = long(at + 42);
      const start = local + 30 + short(local + 26) + short(local + 28);
      const packed = bytes.subarray(start, start + long(at + 20));
      const data = short(at + 10) === STORED ? packed : inflateSync(packed, { out: new Uint8Array(size) });
      if (crc32(data) >>> 0 !== long(at + 16)) throw new Error('wrong checksum');
      members.set(new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28))), data);
      at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
    }
  } catch (error) {
    if ((error as { code?: unknown }).code === 'LIMIT') throw error;
    const reason = error instanceof RangeError ? 'no valid directory' : (error as Error).message;
    throw new ParseError(`the ZIP archive is damaged or cut short (${reason})`, { file: input.name });
  }
  return members;
}

export function* zipChunks(members: Record<string, Iterable<Uint8Array>>): Generator<Uint8Array> {
  const { Zip, ZipDeflate } = loadDeflate();
  const ready: Uint8Array[] = [];
  const archive = new Zip((error, data) => {
    if (error) throw error;
    ready.push(data);
  });
  let length = 0;
  for (const [name, chunks] of Object.entries(members)) {
    const member = Object.assign(new ZipDeflate(name), { mtime: new Date(1980, 0, 2) });
    archive.add(member);
    for (const chunk of chunks) {
      length += chunk.length;
      if (length >= 2 ** 32 - 2 ** 20)
        throw new RangeError('an npz file written here holds at most 4 GiB; choose another format');
      member.push(chunk);
      // The empty chunk is a pause, since a long run of zeros compresses to almost nothing.
      yield* [...ready.splice(0), new Uint8Array(0)];
    }
    member.push(new Uint8Array(0), true);
  }
  archive.end();
  yield* ready;
}
