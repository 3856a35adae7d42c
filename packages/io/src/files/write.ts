import type { MatrixLike } from '@mx/core';
import { checkChoice } from '@mx/core/engine';
import { asStored } from '@mx/sparse/engine';
import { codecs, type FormatName, formatNames, formatOfName } from '../formats/registry.js';
import { labelLines } from '../text/labels.js';
import { encodeChunks } from '../text/writing.js';
import { LABEL_SUFFIXES, type PathLike, toPath } from './paths.js';
import { type FileContent, replaceFiles } from './replace-files.js';

export interface WriteOptions {
  /** Default: chosen by the path's ending. */
  readonly format?: FormatName;
  /** Written to the path plus `.rlabel`. */
  readonly rowLabels?: readonly string[];
  /** Written to the path plus `.clabel`. */
  readonly colLabels?: readonly string[];
  /** Abandons the write and leaves any old file as it was. */
  readonly signal?: AbortSignal;
}

/**
 * Writes a matrix, sparse if it is sparse, so that every float64 reads back exactly. The file appears whole
 * or not at all.
 *
 * @throws {@link FileError} if a file cannot be written.
 */
export async function writeMatrix(
  path: PathLike,
  matrix: MatrixLike,
  options: WriteOptions = {},
): Promise<void> {
  const file = toPath(path);
  const format = options.format ?? formatOfName(file);
  if (format === undefined) {
    const endings = formatNames.flatMap((name) => codecs[name].extensions).join(', ');
    throw new RangeError(
      `writeMatrix: cannot tell the format from the name ${file}; end it in one of ${endings}, or give the format`,
    );
  }
  checkChoice('writeMatrix', 'format', format, formatNames);
  const stored = asStored('writeMatrix', matrix);
  const files: FileContent[] = [{ path: file, chunks: encodeChunks(codecs[format].write(stored)) }];
  for (const [option, count] of [
    ['rowLabels', stored.rows],
    ['colLabels', stored.cols],
  ] as const) {
    const labels = options[option];
    if (labels)
      files.push({
        path: file + LABEL_SUFFIXES[option],
        chunks: encodeChunks(labelLines(option, labels, count)),
      });
  }
  await replaceFiles(files, options.signal);
}

/** Writes one label a line. The file appears whole or not at all. */
export async function writeLabels(
  path: PathLike,
  labels: readonly string[],
  { signal }: Pick<WriteOptions, 'signal'> = {},
): Promise<void> {
  await replaceFiles(
    [{ path: toPath(path), chunks: encodeChunks(labelLines('labels', labels, labels.length)) }],
    signal,
  );
}
