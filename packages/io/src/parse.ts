import type { DenseMatrix } from '@mx/core';
import { checkChoice, checkInteger, checkNonNegative, MAX_DIMENSION } from '@mx/core/engine';
import type { CsrMatrix, Entry } from '@mx/sparse';
import { type TextOrBytes, toBytes } from './bytes/encoding.js';
import { type Input, inMemory, openInput, type RawInput, reporting } from './bytes/input.js';
import { collect } from './collect.js';
import { detectFormat } from './detect.js';
import { Batch, type Description, type FormatOptions } from './formats/codec.js';
import { codecs, type FormatName, formatNames } from './formats/registry.js';

export interface ParseOptions extends FormatOptions {
  /** Default: detected from the content, then from `name`. Gzip is always detected. */
  readonly format?: FormatName;
  /** The file's name, for errors and detection. */
  readonly name?: string;
  /**
   * The most memory that the matrix may take, and the most that an archive may unpack to, which keeps a small
   * file from claiming a huge one. Default: 256 MiB or 64 times the input, whichever is more.
   */
  readonly maxBytes?: number;
  /** Called as the input is read, with the share of its bytes that is done. */
  readonly onProgress?: (progress: { readonly done: number }) => void;
}

export interface MatrixFacts {
  readonly format: FormatName;
  readonly rowLabels?: string[];
  readonly colLabels?: string[];
  /** What was unusual about the input, and how it was read. */
  readonly warnings: string[];
}

export interface ParsedMatrix extends MatrixFacts {
  /** Sparse if the file stores it so. */
  readonly matrix: DenseMatrix | CsrMatrix;
}

/** An input whose format is known. Its description fills in as its batches are read. */
export interface OpenReading {
  readonly input: Input;
  readonly format: FormatName;
  readonly description: Description;
  /** One batch object, refilled each time. */
  readonly batches: Iterable<Batch>;
}

export function checkFormatOptions(
  where: string,
  { base, cols, delimiter, decimal, missing }: FormatOptions,
): void {
  if (base !== undefined) checkChoice(where, 'base', base, [0, 1]);
  if (cols !== undefined) checkInteger(where, 'cols', cols, 0, MAX_DIMENSION);
  if (decimal !== undefined) checkChoice(where, 'decimal', decimal, ['.', ',']);
  if (delimiter !== undefined && !/^[^"\r\n\w.+-]$/.test(delimiter))
    throw new RangeError(`${where}: ${JSON.stringify(delimiter)} cannot be a delimiter`);
  if (missing !== undefined && typeof missing !== 'number')
    checkChoice(where, 'missing, unless a number,', missing, ['drop']);
}

export function openReading(raw: RawInput, options: ParseOptions): OpenReading {
  checkFormatOptions('read', options);
  if (options.maxBytes !== undefined && options.maxBytes !== Infinity)
    checkNonNegative('read', 'maxBytes', options.maxBytes);
  const input = openInput(options.onProgress ? reporting(raw, options.onProgress) : raw, options.maxBytes);
  const { format = detectFormat(input, options) } = options;
  checkChoice('read', 'format', format, formatNames);
  const description: Description = { rows: 0, cols: 0, dense: false, warnings: [] };
  function* batches(): Generator<Batch> {
    const batch = new Batch();
    for (const _ of codecs[format].read({ input, options, description, batch })) {
      yield batch;
      batch.count = 0;
    }
    yield batch;
  }
  return { input, format, description, batches: batches() };
}

export function factsOf({
  format,
  description: { rowLabels, colLabels, warnings },
}: OpenReading): MatrixFacts {
  return { format, ...(rowLabels && { rowLabels }), ...(colLabels && { colLabels }), warnings };
}

export function parseRaw(raw: RawInput, options: ParseOptions): ParsedMatrix {
  const reading = openReading(raw, options);
  return { matrix: collect(reading.batches, reading.description, reading.input), ...factsOf(reading) };
}

/** The entries in the order of the input. */
export function* entriesOf(raw: RawInput, options: ParseOptions): Generator<Entry> {
  let reading = openReading(raw, options);
  if (reading.format === 'libsvm' && options.base === undefined) {
    // Only the whole file shows where its indices start.
    for (const _ of reading.batches);
    reading = openReading(raw, { ...options, base: reading.description.shiftColumns ? 1 : 0 });
  }
  for (const { i, j, values, count } of reading.batches)
    for (let p = 0; p < count; p++) yield { row: i[p], col: j[p], value: values[p] };
}

/**
 * Reads a matrix from text or bytes, in any of the formats, plain or gzipped.
 *
 * @throws {@link ParseError} with the line, for anything that is not valid in the format.
 * @throws {@link LimitError} if the matrix would take more than `maxBytes`.
 */
export function parseMatrix(source: TextOrBytes, options: ParseOptions = {}): ParsedMatrix {
  return parseRaw(inMemory(toBytes(source), options.name), options);
}
