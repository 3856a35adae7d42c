import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { DenseMatrix, Float32Matrix, Precision } from '@mx/core';
import type { Entry } from '@mx/sparse';
import { concatenate, toBytes } from '../bytes/encoding.js';
import { inMemory, type RawInput, tooLarge } from '../bytes/input.js';
import { collect, duplicatesWarning } from '../collect.js';
import { codecs } from '../formats/registry.js';
import {
  type AnyReadPrecision,
  entriesOf,
  factsOf,
  type MatrixFacts,
  type OpenReading,
  openReading,
  type ParsedMatrix,
  type ParseOptions,
  type ReadPrecision,
} from '../parse.js';
import { type LabelOptions, type ParsedLabels, parseLabels } from '../text/labels.js';
import { loadLibraries } from './load-libraries.js';
import { OpenFile } from './open-file.js';
import { LABEL_SUFFIXES, type PathLike, toPath } from './paths.js';
import { Spool, type SpooledRows, type SpoolOptions } from './spool.js';
import { featureNames, matrixFilesAt } from './ten-x.js';

export interface ReadOptions extends ParseOptions {
  /** What errors call the input, and the name from which its format is told. Default: its path. */
  readonly name?: string;
  /** A file with one row label a line. Default: the file's own labels, or its path plus `.rlabel` if that exists. */
  readonly rowLabelsFile?: PathLike;
  /** The same for the columns, with `.clabel`. */
  readonly colLabelsFile?: PathLike;
}

export interface RowBlockOptions extends ReadOptions, ReadPrecision<Precision | 'stored'>, SpoolOptions {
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

/** Reads a file with one label a line, such as CLUTO's `.rclass`. Of 10x Genomics' `features.tsv`, it gives the names. */
export function readLabels(
  path: PathLike,
  { count, encoding }: Pick<LabelOptions, 'count' | 'encoding'> = {},
): Promise<ParsedLabels> {
  return withFile(path, (file) => {
    const bytes = concatenate([...file.asInput().chunks()]);
    const { labels, warnings } = parseLabels(bytes, { count, encoding, name: file.path });
    return { labels: featureNames(file.path, labels), warnings };
  });
}

/** A reading whose libraries are loaded, and the way to its facts once its batches have been taken. */
interface OpenSource {
  readonly reading: OpenReading;
  facts(): Promise<MatrixFacts>;
}

async function withSource<T>(
  source: PathLike | Uint8Array,
  options: ReadOptions & AnyReadPrecision,
  streamed: boolean,
  work: (open: OpenSource) => Promise<T>,
): Promise<T> {
  const files = ArrayBuffer.isView(source) ? undefined : matrixFilesAt(toPath(source));
  const labelFiles = (['rowLabels', 'colLabels'] as const).map((side) => {
    const beside = files && files.path + LABEL_SUFFIXES[side];
    const given = options[`${side}File`] ?? files?.[`${side}File`];
    return { side, given, beside: beside && existsSync(beside) ? beside : undefined };
  });
  async function read(raw: RawInput): Promise<T> {
    const hasLabelFiles = labelFiles.some(({ given, beside }) => (given ?? beside) !== undefined);
    const reading = openReading({ ...raw, name: options.name ?? raw.name }, options, {
      streamed,
      hasLabelFiles,
    });
    Object.assign(reading.libraries, await loadLibraries(codecs[reading.format].libraries ?? []));
    async function facts(): Promise<MatrixFacts> {
      const { description } = reading;
      for (const { side, given, beside } of labelFiles) {
        const file = given ?? (description[side] ? undefined : beside);
        if (file === undefined) continue;
        const count = side === 'rowLabels' ? description.rows : description.cols;
        const { labels, warnings } = await readLabels(file, { count, encoding: options.encoding });
        description[side] = labels;
        description.warnings.push(...warnings);
      }
      return factsOf(reading);
    }
    return work({ reading, facts });
  }
  return files
    ? withFile(files.path, (file) => read(file.asInput()))
    : read(inMemory(toBytes(source as Uint8Array)));
}

/**
 * Reads a matrix file, a chunk at a time, and its label files. The source may also be a folder from 10x Genomics, or
 * a file's bytes.
 *
 * @throws {@link FileError} if a file cannot be read, and whatever {@link parseMatrix} throws.
 * @throws {@link MxError} with the code `'UNSUPPORTED'` if the format needs a library that is not installed.
 */
export function readMatrix(
  source: PathLike | Uint8Array,
  options?: ReadOptions & ReadPrecision<'double'>,
): Promise<ParsedMatrix>;
export function readMatrix(
  source: PathLike | Uint8Array,
  options: ReadOptions & Required<ReadPrecision<'single'>>,
): Promise<ParsedMatrix<Float32Matrix>>;
export function readMatrix(
  source: PathLike | Uint8Array,
  options: ReadOptions & ReadPrecision<Precision | 'stored'>,
): Promise<ParsedMatrix<DenseMatrix | Float32Matrix>>;
// `ReturnType` and `Parameters` see only the last signature, so that is the plain one.
export function readMatrix(path: PathLike, options?: ReadOptions): Promise<ParsedMatrix>;
export function readMatrix(
  source: PathLike | Uint8Array,
  options: ReadOptions = {},
): Promise<ParsedMatrix<DenseMatrix | Float32Matrix>> {
  return withSource(source, options, false, async ({ reading, facts }) => ({
    matrix: collect(reading.batches, reading.description, reading.input),
    ...(await facts()),
  }));
}

/** A file's entries in its own order, without holding them: zeros of a dense file and repeats included. */
export function* readEntries(path: PathLike, options: Omit<ParseOptions, 'name'> = {}): Generator<Entry> {
  const file = new OpenFile(matrixFilesAt(toPath(path)).path, 'r');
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
    return await withSource(path, options, true, async ({ reading, facts }) => {
      const { description, input } = reading;
      for (const batch of reading.batches) {
        const needed = 8 * Math.max(description.rows, description.cols);
        if (needed > input.maxBytes)
          throw tooLarge(input, 'one value for each row or column would take', needed);
        spool.add(batch, transpose);
        await setImmediate();
        signal?.throwIfAborted();
      }
      const { rows, cols, dense, precision, warnings } = description;
      const { rowLabels, colLabels, ...others } = await facts();
      const shift = Number(description.shiftColumns ?? false);
      const matrix = transpose
        ? spool.toRows(cols, rows, dense, { row: shift, col: 0 }, precision)
        : spool.toRows(rows, cols, dense, { row: 0, col: shift }, precision);
      if (spool.duplicates > 0) warnings.push(duplicatesWarning(spool.duplicates));
      return {
        matrix,
        ...others,
        rowLabels: transpose ? colLabels : rowLabels,
        colLabels: transpose ? rowLabels : colLabels,
      };
    });
  } finally {
    spool.close();
  }
}
