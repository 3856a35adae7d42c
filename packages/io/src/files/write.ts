import { existsSync } from 'node:fs';
import { asDataSet } from '@mx/compute/engine';
import type { MatrixLike, RowBlocks } from '@mx/core';
import { checkChoice } from '@mx/core/engine';
import { encodeChunks } from '../formats/pieces.js';
import { type FormatName, formatNames, formatOfName } from '../formats/registry.js';
import { holdsLabels, type SerializeOptions, serializeChunks } from '../serialize.js';
import { labelLines } from '../text/labels.js';
import { destinationOf } from './destination.js';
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
  /**
   * A device or a descriptor, such as `/dev/stdout`, can have no label files beside it. Labels that would need them
   * are refused, unless this function is given: they are then left out, and it is told so.
   */
  readonly onWarning?: (message: string) => void;
}

/** One of the files of {@link writeFiles}: a matrix, with the options of {@link writeMatrix}, text or bytes. */
export type FileToWrite =
  | ({ readonly path: PathLike; readonly matrix: MatrixLike | RowBlocks } & Omit<WriteOptions, 'signal'>)
  | { readonly path: PathLike; readonly text: string }
  | { readonly path: PathLike; readonly bytes: Uint8Array };

export function formatToWrite(file: string, { format = formatOfName(file) }: WriteOptions): FormatName {
  if (format === undefined)
    throw new RangeError(
      `cannot tell the format from the name ${file}; use an ending such as .mtx, .csv or .npy, or give the format`,
    );
  checkChoice('writeMatrix', 'format', format, formatNames);
  return format;
}

/** The contents of a matrix's file and its label files, and the label files that an earlier matrix left there. */
function planMatrix(
  path: string,
  matrix: MatrixLike | RowBlocks,
  options: WriteOptions,
): { contents: FileContent[]; stale: string[] } {
  const format = formatToWrite(path, options);
  const { rows, cols } = asDataSet('writeMatrix', matrix);
  const destination = destinationOf(path);
  const hasNeighbors = destination.kind === 'file' || destination.kind === 'fifo';
  const inside = { ...options, format, gzip: options.gzip ?? /\.gz$/i.test(path) };
  const beside: FileContent[] = [];
  const stale: string[] = [];
  let leftOut = false;
  for (const [option, count] of [
    ['rowLabels', rows],
    ['colLabels', cols],
  ] as const) {
    const labels = options[option];
    const labelFile = path + LABEL_SUFFIXES[option];
    if (!labels && hasNeighbors && existsSync(labelFile)) stale.push(labelFile);
    if (!labels || holdsLabels(format, option)) continue;
    inside[option] = undefined;
    if (hasNeighbors) beside.push(textContent(labelFile, labelLines(option, labels, count)));
    else leftOut = true;
  }
  if (leftOut) {
    const reason = `${path} can have no label files beside it; csv, tsv and json hold the labels themselves`;
    if (!options.onWarning) throw new RangeError(`writeMatrix: ${reason}`);
    options.onWarning(`labels are left out, since ${reason}`);
  }
  const chunks = serializeChunks('writeMatrix', matrix, inside);
  return { contents: [{ path, destination, chunks }, ...beside], stale };
}

function textContent(path: string, pieces: readonly string[]): FileContent {
  return { path, destination: destinationOf(path), chunks: encodeChunks(pieces) };
}

/**
 * Writes files that belong together, such as two factors and their picture. No old file is touched until all the
 * new ones are complete, so a failure or an abort does not leave old and new results mixed.
 *
 * @throws {@link FileError} if a file cannot be written.
 */
export async function writeFiles(
  files: readonly FileToWrite[],
  { signal }: Pick<WriteOptions, 'signal'> = {},
): Promise<void> {
  const plans = files.map((file) => {
    const path = toPath(file.path);
    if ('matrix' in file) return planMatrix(path, file.matrix, file);
    if ('text' in file) return { contents: [textContent(path, [file.text])], stale: [] };
    return { contents: [{ path, destination: destinationOf(path), chunks: [file.bytes] }], stale: [] };
  });
  await replaceFiles(
    plans.flatMap(({ contents }) => contents),
    signal,
    plans.flatMap(({ stale }) => stale),
  );
}

/**
 * Writes a matrix, or blocks of rows in bounded memory. The file appears whole or not at all, and keeps its owner,
 * mode and links. A pipe, a device or a descriptor such as `/dev/stdout` is written without being truncated. Label
 * files that an earlier matrix left at the same path would be read as this one's, so they are set aside as `.old`.
 *
 * @throws {@link FileError} if a file cannot be written or is read-only.
 */
export async function writeMatrix(
  path: PathLike,
  matrix: MatrixLike | RowBlocks,
  options: WriteOptions = {},
): Promise<void> {
  await writeFiles([{ ...options, path, matrix }], options);
}

/** Writes text, such as a picture, in the way that {@link writeMatrix} writes a matrix. */
export async function writeText(
  path: PathLike,
  text: string,
  { signal }: Pick<WriteOptions, 'signal'> = {},
): Promise<void> {
  await writeFiles([{ path, text }], { signal });
}
