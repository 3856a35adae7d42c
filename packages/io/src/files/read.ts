import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type ParsedMatrix, type ParseOptions, parseMatrix } from '../parse.js';
import { parseLabels } from '../text/labels.js';
import { asFileError } from './file-error.js';
import { LABEL_SUFFIXES, type PathLike, toPath } from './paths.js';

export interface ReadOptions extends Omit<ParseOptions, 'name'> {
  /** A file with one row label a line. Default: the matrix's path plus `.rlabel`, if that exists. */
  readonly rowLabelsFile?: PathLike;
  /** A file with one column label a line. Default: the matrix's path plus `.clabel`, if that exists. */
  readonly colLabelsFile?: PathLike;
}

async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return await readFile(file);
  } catch (error) {
    throw asFileError('read', file, error);
  }
}

/**
 * Reads a matrix file and its label files.
 *
 * @throws {@link FileError} if a file cannot be read, and whatever {@link parseMatrix} throws.
 */
export async function readMatrix(path: PathLike, options: ReadOptions = {}): Promise<ParsedMatrix> {
  const file = toPath(path);
  const parsed = parseMatrix(await readBytes(file), { ...options, name: file });

  async function readLabels(
    given: PathLike | undefined,
    suffix: string,
    count: number,
  ): Promise<string[] | undefined> {
    const name = given === undefined ? file + suffix : toPath(given);
    if (given === undefined && !existsSync(name)) return undefined;
    const { labels, warnings } = parseLabels(await readBytes(name), { count, name });
    parsed.warnings.push(...warnings);
    return labels;
  }

  const rowLabels = await readLabels(options.rowLabelsFile, LABEL_SUFFIXES.rowLabels, parsed.matrix.rows);
  const colLabels = await readLabels(options.colLabelsFile, LABEL_SUFFIXES.colLabels, parsed.matrix.cols);
  return { ...parsed, ...(rowLabels && { rowLabels }), ...(colLabels && { colLabels }) };
}
