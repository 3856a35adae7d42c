import { type DenseMatrix, ParseError } from '@mx/core';
import { checkChoice, checkNonNegative } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { codecs, type FormatName, formatNames, formatOfName } from './formats/registry.js';
import { type Source, textBytes } from './text/encoding.js';
import { Scanner } from './text/scanner.js';

export interface ParseOptions {
  /** Default: detected from the content, then from `name`. */
  readonly format?: FormatName;
  /** The file's name, for errors and detection. */
  readonly name?: string;
  /**
   * The most memory that the matrix may take, which keeps a small file from claiming a huge one.
   * Default: 256 MiB or 16 times the input, whichever is more.
   */
  readonly maxBytes?: number;
}

export interface ParsedMatrix {
  /** Sparse if the file stores it so. */
  readonly matrix: DenseMatrix | CsrMatrix;
  readonly format: FormatName;
  readonly rowLabels?: string[];
  readonly colLabels?: string[];
  /** What was unusual about the input, and how it was read. */
  readonly warnings: string[];
}

function detect(bytes: Uint8Array, file: string | undefined): FormatName {
  const scanner = new Scanner(bytes, file);
  if (!scanner.findToken()) throw new ParseError('the input is empty', { file });
  if (scanner.word() === 'MATLAB')
    throw new ParseError('binary MATLAB files are not supported; export as Matrix Market', { file });
  const byName = formatOfName(file);
  const byContent = formatNames.find((format) => codecs[format].recognises(new Scanner(bytes, file)));
  // A Matrix Market file that has lost its banner opens like CLUTO, and could even parse as it.
  const format = byContent === 'cluto' ? (byName ?? byContent) : (byContent ?? byName);
  if (format) return format;
  throw new ParseError(
    'unknown format: expected Matrix Market (a "%%MatrixMarket" banner) or CLUTO (a header "rows columns [entries]")',
    { file },
  );
}

/**
 * Reads a matrix from text or bytes.
 *
 * @throws {@link ParseError} with the line, for anything that is not valid in the format.
 * @throws {@link LimitError} if the matrix would take more than `maxBytes`.
 */
export function parseMatrix(source: Source, options: ParseOptions = {}): ParsedMatrix {
  const { name } = options;
  const bytes = textBytes(source, name);
  const { format = detect(bytes, name), maxBytes = Math.max(2 ** 28, 16 * bytes.length) } = options;
  checkChoice('parseMatrix', 'format', format, formatNames);
  if (maxBytes !== Infinity) checkNonNegative('parseMatrix', 'maxBytes', maxBytes);
  const warnings: string[] = [];
  const matrix = codecs[format].read(new Scanner(bytes, name), { maxBytes, warnings });
  return { matrix, format, warnings };
}
