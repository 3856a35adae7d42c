import { existsSync } from 'node:fs';
import type { MatrixLike, RowBlocks } from '@mx/core';
import { checkChoice } from '@mx/core/engine';
import { asSource } from '@mx/sparse/engine';
import { encodeChunks } from '../formats/pieces.js';
import { type FormatName, formatNames, formatOfName } from '../formats/registry.js';
import { holdsLabels, type SerializeOptions, serializeChunks } from '../serialize.js';
import { labelLines } from '../text/labels.js';
import { LABEL_SUFFIXES, type PathLike, toPath } from './paths.js';
import { type FileContent, replaceFiles } from './replace-files.js';

export interface WriteOptions extends SerializeOptions {
  /** Default: chosen by the path's ending. */
  readonly format?: FormatName;
  /** Default: whether the path ends in `.gz`. */
  readonly gzip?: boolean;
  /** Kept in the file if its format can hold them, and otherwise in the path plus `.rlabel`. */
  readonly rowLabels?: readonly string[];
  /** Likewise, with `.clabel`. */
  readonly colLabels?: readonly string[];
  /** Abandons the write and leaves any old file as it was. */
  readonly signal?: AbortSignal;
}

export function formatToWrite(file: string, { format = formatOfName(file) }: WriteOptions): FormatName {
  if (format === undefined)
    throw new RangeError(
      `cannot tell the format from the name ${file}; use an ending such as .mtx, .csv or .npy, or give the format`,
    );
  checkChoice('writeMatrix', 'format', format, formatNames);
  return format;
}

/**
 * Writes a matrix, or blocks of rows in bounded memory. The file appears whole or not at all. Label files that
 * an earlier matrix left at the same path would be read as this one's, so they are set aside as `.old`.
 *
 * @throws {@link FileError} if a file cannot be written.
 */
export async function writeMatrix(
  path: PathLike,
  matrix: MatrixLike | RowBlocks,
  options: WriteOptions = {},
): Promise<void> {
  const file = toPath(path);
  const format = formatToWrite(file, options);
  const { rows, cols } = asSource('writeMatrix', matrix);
  const inside = { ...options, format, gzip: options.gzip ?? /\.gz$/i.test(file) };
  const beside: FileContent[] = [];
  const stale: string[] = [];
  for (const [option, count] of [
    ['rowLabels', rows],
    ['colLabels', cols],
  ] as const) {
    const labels = options[option];
    const labelFile = file + LABEL_SUFFIXES[option];
    if (!labels && existsSync(labelFile)) stale.push(labelFile);
    if (!labels || holdsLabels(format, option)) continue;
    beside.push({ path: labelFile, chunks: encodeChunks(labelLines(option, labels, count)) });
    inside[option] = undefined;
  }
  await replaceFiles(
    [{ path: file, chunks: serializeChunks('writeMatrix', matrix, inside) }, ...beside],
    options.signal,
    stale,
  );
}

/** Writes text, such as a picture. The file appears whole or not at all. */
export async function writeText(
  path: PathLike,
  text: string,
  { signal }: Pick<WriteOptions, 'signal'> = {},
): Promise<void> {
  await replaceFiles([{ path: toPath(path), chunks: encodeChunks([text]) }], signal);
}
