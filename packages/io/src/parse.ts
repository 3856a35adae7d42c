import type { DenseMatrix } from '@mx/core';
import { checkChoice, checkNonNegative } from '@mx/core/engine';
import type { CsrMatrix, Entry } from '@mx/sparse';
import { type TextOrBytes, toBytes } from './bytes/encoding.js';
import { type Input, inMemory, openInput, type RawInput, reporting } from './bytes/input.js';
import { collect } from './collect.js';
import { detectFormat } from './detect.js';
import { Batch, type Description, type Reading } from './formats/codec.js';
import { checkFormatOptions, type FormatOptions, refuseOtherOptions } from './formats/options.js';
import { codecs, type FormatName, readableFormatNames } from './formats/registry.js';
import { textCodecs } from './formats/text-formats.js';
import type { TableFacts } from './tables/report.js';
import { recoded } from './text/recode.js';

export { checkFormatOptions };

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
  /** For a table, what was taken for its header, labels and features. */
  readonly table?: TableFacts;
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

/** What a reading is for. */
export interface Purpose {
  /** Set if the matrix will not be held in memory. */
  readonly streamed?: boolean;
  /** Set if label files will be read too, to which `encoding` applies whatever the format. */
  readonly hasLabelFiles?: boolean;
  readonly mostIfEmpty?: Reading['mostIfEmpty'];
}

export function openReading(
  raw: RawInput,
  options: ParseOptions,
  { streamed, hasLabelFiles, mostIfEmpty }: Purpose = {},
): OpenReading {
  checkFormatOptions('read', options);
  if (options.maxBytes !== undefined && options.maxBytes !== Infinity)
    checkNonNegative('read', 'maxBytes', options.maxBytes);
  const bytes = openInput(options.onProgress ? reporting(raw, options.onProgress) : raw, options.maxBytes);
  const { format = detectFormat(bytes, options) } = options;
  checkChoice('read', 'format', format, readableFormatNames);
  const isText = format in textCodecs;
  const { options: applying = [] } = codecs[format];
  refuseOtherOptions(
    options,
    isText || hasLabelFiles ? [...applying, 'encoding'] : applying,
    `the ${format} format`,
  );
  const input = isText ? recoded(bytes, options.encoding) : bytes;
  const description: Description = { rows: 0, cols: 0, dense: false, warnings: [] };
  function* batches(): Generator<Batch> {
    const batch = new Batch();
    for (const _ of codecs[format].read({ input, options, description, batch, streamed, mostIfEmpty })) {
      yield batch;
      batch.count = 0;
    }
    yield batch;
  }
  return { input, format, description, batches: batches() };
}

export function factsOf({
  format,
  description: { rowLabels, colLabels, table, warnings },
}: OpenReading): MatrixFacts {
  return {
    format,
    ...(rowLabels && { rowLabels }),
    ...(colLabels && { colLabels }),
    ...(table && { table }),
    warnings,
  };
}

export function parseRaw(raw: RawInput, options: ParseOptions, purpose?: Purpose): ParsedMatrix {
  const reading = openReading(raw, options, purpose);
  return { matrix: collect(reading.batches, reading.description, reading.input), ...factsOf(reading) };
}

/** The entries in the order of the input. None is held, so by default there is no limit to their number. */
export function* entriesOf(raw: RawInput, options: ParseOptions): Generator<Entry> {
  const mostIfEmpty = options.maxBytes ?? 2 ** 28;
  const open = (more?: ParseOptions): OpenReading =>
    openReading(
      raw,
      { ...options, maxBytes: options.maxBytes ?? Infinity, ...more },
      { streamed: true, mostIfEmpty },
    );
  let reading = open();
  if (reading.format === 'libsvm' && options.base === undefined) {
    // Only the whole file shows where its indices start.
    for (const _ of reading.batches);
    reading = open({ base: reading.description.shiftColumns ? 1 : 0 });
  }
  for (const { i, j, values, count } of reading.batches)
    for (let p = 0; p < count; p++) yield { row: i[p], col: j[p], value: values[p] };
}

/**
 * Reads a matrix from text or bytes, in any of the formats, plain or gzipped.
 *
 * @throws {@link ParseError} with the line, for anything that is not valid in the format.
 * @throws {@link LimitError} if the matrix would take more than `maxBytes`.
 * @throws RangeError for an option that does not apply to the format.
 */
export function parseMatrix(source: TextOrBytes, options: ParseOptions = {}): ParsedMatrix {
  if (typeof source === 'string' && options.encoding !== undefined)
    throw new RangeError('read: encoding applies to bytes, not to a string, which is already decoded');
  return parseRaw(inMemory(toBytes(source), options.name), options);
}
