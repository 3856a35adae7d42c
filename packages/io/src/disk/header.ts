// The 64 bytes that open an on-disk matrix, little-endian: an 8-byte magic string, then float64 values for the
// version, the rows, the columns and, in a sparse file, the length of the part that has been flushed.

import { ParseError } from '@mx/core';
import { checkDimensions, MAX_DIMENSION } from '@mx/core/engine';
import { OpenFile } from '../files/open-file.js';

export const HEADER_BYTES = 64;
const VERSION = 1;

export type Magic = 'MXDENSE\n' | 'MXSPARSE';

export interface Header {
  readonly rows: number;
  readonly cols: number;
  readonly flushed: number;
}

export interface DiskOptions {
  /** The most memory that cached pages take. Default 64 MiB. */
  readonly cacheBytes?: number;
}

export function writeHeader(file: OpenFile, magic: Magic, { rows, cols, flushed }: Header): void {
  const header = Float64Array.of(0, VERSION, rows, cols, flushed, 0, 0, 0);
  new TextEncoder().encodeInto(magic, new Uint8Array(header.buffer));
  file.write(0, header);
}

/** Makes a file of `size` bytes, refusing to replace one that exists. */
export function createFile(path: string, magic: Magic, rows: number, cols: number, size: number): OpenFile {
  checkDimensions('create', rows, cols);
  const file = new OpenFile(path, 'wx+');
  file.resize(size);
  writeHeader(file, magic, { rows, cols, flushed: size });
  file.sync();
  return file;
}

export function readHeader(file: OpenFile, magic: Magic): Header {
  const header = new Float64Array(HEADER_BYTES / 8);
  file.read(header, 0);
  const [, version, rows, cols, flushed] = header;
  const refuse = (reason: string): ParseError => damaged(file, reason);
  if (new TextDecoder().decode(header.subarray(0, 1)) !== magic)
    throw refuse(`this is not a ${magic === 'MXSPARSE' ? 'sparse' : 'dense'} on-disk matrix`);
  if (version !== VERSION) throw refuse(`version ${version} is unknown to this release`);
  if (![rows, cols].every((size) => Number.isInteger(size) && size >= 0 && size <= MAX_DIMENSION))
    throw refuse('the header is damaged');
  if (!(flushed >= HEADER_BYTES && flushed <= file.size))
    throw refuse(`the header promises ${flushed} bytes, but the file has ${file.size}`);
  return { rows, cols, flushed };
}

/** Closes a file that cannot be used, and gives the error. */
export function damaged(file: OpenFile, reason: string): ParseError {
  file.close();
  return new ParseError(reason, { file: file.path });
}
