// The 64 bytes that open an on-disk matrix, little-endian: an 8-byte magic string, then float64 values for the
// version, the rows, the columns and the length of the part that has been flushed. While a sparse file is being
// compacted, that length is 0 and two more values say where its log starts and ends. A reader that does not know
// of those then refuses the file, rather than misreading it.

import { closeSync, fsyncSync, openSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { ParseError } from '@mx/core';
import { checkDimensions, MAX_DIMENSION } from '@mx/core/engine';
import { OpenFile } from '../files/open-file.js';

export const HEADER_BYTES = 64;
const VERSION = 1;

export type Magic = 'MXDENSE\n' | 'MXSPARSE';

export interface Header {
  readonly rows: number;
  readonly cols: number;
  /** Where the data starts. */
  readonly start: number;
  /** Where the data that has been flushed ends. */
  readonly flushed: number;
}

export interface DiskOptions {
  /** The most memory that cached pages take. Default 64 MiB. */
  readonly cacheBytes?: number;
}

export function writeHeader(file: OpenFile, magic: Magic, { rows, cols, start, flushed }: Header): void {
  const extent = start === HEADER_BYTES ? [flushed, 0, 0] : [0, start, flushed];
  const header = Float64Array.of(0, VERSION, rows, cols, ...extent, 0);
  new TextEncoder().encodeInto(magic, new Uint8Array(header.buffer));
  file.write(0, header);
}

/** Makes a new file's name durable, on the systems that can. */
function syncDirectory(path: string): void {
  try {
    const descriptor = openSync(dirname(path), 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Windows cannot open a directory, and elsewhere one may be writable without being readable.
  }
}

/** Makes a file of `size` bytes and a matrix on it. A file that exists is refused, and a failure leaves none. */
export function createFile<Result>(
  path: string,
  magic: Magic,
  { rows, cols, size }: { rows: number; cols: number; size: number },
  use: (file: OpenFile) => Result,
): Result {
  checkDimensions('create', rows, cols);
  if (size > Number.MAX_SAFE_INTEGER)
    throw new RangeError(`create: a ${rows}×${cols} matrix is larger than a file can be`);
  const file = new OpenFile(path, 'wx+');
  try {
    file.resize(size);
    writeHeader(file, magic, { rows, cols, start: HEADER_BYTES, flushed: size });
    file.sync();
    syncDirectory(path);
    return use(file);
  } catch (error) {
    file.close();
    rmSync(path, { force: true });
    throw error;
  }
}

/** Opens a file and makes a matrix on it. A failure closes the file. */
export function openFile<Result>(
  path: string,
  magic: Magic,
  use: (file: OpenFile, header: Header) => Result,
): Result {
  const file = new OpenFile(path, 'r+');
  try {
    return use(file, readHeader(file, magic));
  } catch (error) {
    file.close();
    throw error;
  }
}

function readHeader(file: OpenFile, magic: Magic): Header {
  const header = new Float64Array(HEADER_BYTES / 8);
  file.read(header, 0);
  const [, version, rows, cols, length] = header;
  const [start, flushed] = length === 0 && magic === 'MXSPARSE' ? header.subarray(5) : [HEADER_BYTES, length];
  const refuse = (reason: string): ParseError => damaged(file, reason);
  if (new TextDecoder().decode(header.subarray(0, 1)) !== magic)
    throw refuse(`this is not a ${magic === 'MXSPARSE' ? 'sparse' : 'dense'} on-disk matrix`);
  if (version !== VERSION) throw refuse(`version ${version} is unknown to this release`);
  if (![rows, cols].every((size) => Number.isInteger(size) && size >= 0 && size <= MAX_DIMENSION))
    throw refuse('the header is damaged');
  if (!(Number.isInteger(start) && start >= HEADER_BYTES)) throw refuse('the header is damaged');
  if (!(flushed >= start && flushed <= file.size))
    throw refuse(`the header promises ${flushed} bytes, but the file has ${file.size}`);
  return { rows, cols, start, flushed };
}

/** Closes a file that cannot be used, and gives the error. */
export function damaged(file: OpenFile, reason: string): ParseError {
  file.close();
  return new ParseError(reason, { file: file.path });
}
