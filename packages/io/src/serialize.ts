import type { MatrixLike } from '@mx/core';
import { checkChoice } from '@mx/core/engine';
import { asStored } from '@mx/sparse/engine';
import { codecs, type FormatName, formatNames } from './formats/registry.js';
import { encodeChunks } from './text/writing.js';

export interface SerializeOptions {
  /** Default `'matrix-market'`. */
  readonly format?: FormatName;
}

/** The bytes of a file that holds the matrix, sparse if the matrix is. Every float64 reads back exactly. */
export function serializeMatrix(
  matrix: MatrixLike,
  { format = 'matrix-market' }: SerializeOptions = {},
): Uint8Array {
  checkChoice('serializeMatrix', 'format', format, formatNames);
  const chunks = [...encodeChunks(codecs[format].write(asStored('serializeMatrix', matrix)))];
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
