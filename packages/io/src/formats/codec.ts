import { type DenseMatrix, LimitError } from '@mx/core';
import { type RowMajor, showBytes } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import type { Compressed } from '@mx/sparse/engine';
import type { Scanner } from '../text/scanner.js';

export interface ReadContext {
  /** The most memory that the result may take. */
  readonly maxBytes: number;
  readonly warnings: string[];
}

/** One file format. */
export interface Codec {
  /** Endings of file names, in lower case, that choose this format for writing. */
  readonly extensions: readonly string[];
  /** Whether the input opens like this format. */
  recognises(scanner: Scanner): boolean;
  read(scanner: Scanner, context: ReadContext): DenseMatrix | CsrMatrix;
  /** The file, in pieces of text. */
  write(matrix: RowMajor | Compressed): Iterable<string>;
}

/**
 * Refuses a header that promises more than can be true or allowed, before anything is allocated for it.
 *
 * @param tokens - Numbers that must follow. Each takes at least a digit and a separator.
 * @param needed - Bytes that the result will take.
 */
export function checkClaim(
  scanner: Scanner,
  { maxBytes }: ReadContext,
  tokens: number,
  needed: number,
): void {
  if (2 * tokens - 1 > scanner.remaining) {
    throw scanner.error(
      `the header promises ${tokens} numbers, but only ${scanner.remaining} bytes follow; the file may be cut short`,
    );
  }
  if (needed > maxBytes) {
    const { message } = scanner.error(
      `the matrix would take ${showBytes(needed)}, more than the ${showBytes(maxBytes)} allowed; raise maxBytes (--max-bytes) to read it`,
    );
    throw new LimitError(message, { needed, limit: maxBytes });
  }
}

/** Refuses data beyond what the header promised. */
export function checkNothingFollows(scanner: Scanner, promised: string, comment?: number): void {
  if (scanner.findToken(comment))
    throw scanner.error(`more data follows the ${promised} that the header promises`);
}

export function warnOfDuplicates({ warnings }: ReadContext, read: number, stored: number): void {
  if (read > stored)
    warnings.push(
      `${read - stored} ${read - stored === 1 ? 'entry repeats' : 'entries repeat'} a position; repeats were added up`,
    );
}
