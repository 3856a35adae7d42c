import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Entry } from '@mx/sparse';
import { concatenate } from '../bytes/encoding.js';
import { tooLarge } from '../bytes/input.js';
import { duplicatesWarning } from '../collect.js';
import {
  entriesOf,
  factsOf,
  type MatrixFacts,
  openReading,
  type ParsedMatrix,
  type ParseOptions,
  parseRaw,
} from '../parse.js';
import { type LabelOptions, type ParsedLabels, parseLabels } from '../text/labels.js';
import { OpenFile } from './open-file.js';
import { LABEL_SUFFIXES, type PathLike, toPath } from './paths.js';
import { Spool, type SpooledRows, type SpoolOptions } from './spool.js';

export interface ReadOptions extends Omit<ParseOptions, 'name'> {
  /** A file with one row label a line. Default: the file's own labels, or its path plus `.rlabel` if that exists. */
  readonly rowLabelsFile?: PathLike;
  /** The same for the columns, with `.clabel`. */
  readonly colLabelsFile?: PathLike;
}

export interface RowBlockOptions extends ReadOptions, SpoolOptions {
  /** Deliver the columns as rows, with their labels. */
  readonly transpose?: boolean;
  readonly signal?: AbortSignal;
}

export interface FileRows extends MatrixFacts {
  readonly matrix: SpooledRows;
}

async function withFile<T>(path: PathLike, work: (file: OpenFile) => T | Promise<T>): Promise<T> {
  const file = new OpenFile(toPath(path), 'r');
  try {
    return await work(file);
  } finally {
    file.close();
  }
}

/** Reads a file with one label a line, such as CLUTO's `.rclass`. */
export function readLabels(
  path: PathLike,
  { count, encoding }: Pick<LabelOptions, 'count' | 'encoding'> = {},
): Promise<ParsedLabels> {
  return withFile(path, (file) =>
    parseLabels(concatenate([...file.asInput().chunks()]), { count, encoding, name: file.path }),
  );
}

function hasLabelFiles(path: PathLike, { rowLabelsFile, colLabelsFile }: ReadOptions): boolean {
  const isBeside = (suffix: string): boolean => existsSync(toPath(path) + suffix);
  return (rowLabelsFile ?? colLabelsFile) !== undefined || Object.values(LABEL_SUFFIXES).some(isBeside);
}

async function withLabelFiles<Facts extends MatrixFacts>(
  facts: Facts,
  path: PathLike,
  rows: number,
  cols: number,
  options: ReadOptions,
): Promise<Facts> {
  const found: Partial<Record<'rowLabels' | 'colLabels', string[]>> = {};
  for (const [name, given, count] of [
    ['rowLabels', options.rowLabelsFile, rows],
    ['colLabels', options.colLabelsFile, cols],
  ] as const) {
    const beside = toPath(path) + LABEL_SUFFIXES[name];
    if (given === undefined && (facts[name] || !existsSync(beside))) continue;
    const { labels, warnings } = await readLabels(given ?? beside, { count, encoding: options.encoding });
    found[name] = labels;
    facts.warnings.push(...warnings);
  }
  return { ...facts, ...found };
}

/**
 * Reads a matrix file, a chunk at a time, and its label files.
 *
 * @throws {@link FileError} if a file cannot be read, and whatever {@link parseMatrix} throws.
 */
export async function readMatrix(path: PathLike, options: ReadOptions = {}): Promise<ParsedMatrix> {
  const parsed = await withFile(path, (file) =>
    parseRaw(file.asInput(), options, { hasLabelFiles: hasLabelFiles(path, options) }),
  );
  return withLabelFiles(parsed, path, parsed.matrix.rows, parsed.matrix.cols, options);
}

/** A file's entries in its own order, without holding them: zeros of a dense file and repeats included. */
export function* readEntries(path: PathLike, options: Omit<ParseOptions, 'name'> = {}): Generator<Entry> {
  const file = new OpenFile(toPath(path), 'r');
  try {
    yield* entriesOf(file.asInput(), options);
  } finally {
    file.close();
  }
}

/**
 * Opens a file of any size and in any order as `RowBlocks`. It is parsed once into a temporary binary copy,
 * which makes every later pass quick. Memory holds one block, the labels and a few bytes a row.
 */
export async function openRowBlocks(path: PathLike, options: RowBlockOptions = {}): Promise<FileRows> {
  const { transpose = false, signal } = options;
  const spool = new Spool(options);
  try {
    return await withFile(path, async (file) => {
      const reading = openReading(file.asInput(), options, {
        streamed: true,
        hasLabelFiles: hasLabelFiles(path, options),
      });
      const { description, input } = reading;
      for (const batch of reading.batches) {
        const needed = 8 * Math.max(description.rows, description.cols);
        if (needed > input.maxBytes)
          throw tooLarge(input, 'one value for each row or column would take', needed);
        spool.add(batch, transpose);
        await setImmediate();
        signal?.throwIfAborted();
      }
      const { rows, cols, dense, warnings } = description;
      const { rowLabels, colLabels, format, table } = await withLabelFiles(
        factsOf(reading),
        path,
        rows,
        cols,
        options,
      );
      const shift = Number(description.shiftColumns ?? false);
      const matrix = transpose
        ? spool.toRows(cols, rows, dense, { row: shift, col: 0 })
        : spool.toRows(rows, cols, dense, { row: 0, col: shift });
      if (spool.duplicates > 0) warnings.push(duplicatesWarning(spool.duplicates));
      return {
        matrix,
        format,
        ...(table && { table }),
        warnings,
        rowLabels: transpose ? colLabels : rowLabels,
        colLabels: transpose ? rowLabels : colLabels,
      };
    });
  } finally {
    spool.close();
  }
}
