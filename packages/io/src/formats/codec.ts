import type { Source } from '@mx/sparse/engine';
import { type Input, tooLarge } from '../bytes/input.js';
import type { Scanner } from '../text/scanner.js';

/** Options that only some formats use; the others ignore them. */
export interface FormatOptions {
  /** JNT and LIBSVM: the first index. Default 0 for JNT; for LIBSVM 1, unless an index 0 occurs. */
  readonly base?: 0 | 1;
  /** LIBSVM: the number of columns. Default: as many as its indices need. */
  readonly cols?: number;
  /** npz: which array of a bundle to read. */
  readonly member?: string;
  /** CSV: the character between cells. Default: detected. */
  readonly delimiter?: string;
  /** Tables: the decimal mark; the other may then group thousands. Default: detected. */
  readonly decimal?: '.' | ',';
  /** Tables: whether the first row names the columns. Default: detected. */
  readonly header?: boolean;
  /** Tables: the column, by name or index from 0, that names the rows; or false. Default: a first or last column of text. */
  readonly labelColumn?: string | number | false;
  /** Tables: the columns to read, by name or index from 0. Default: all. */
  readonly columns?: readonly (string | number)[];
  /** Tables: drop each row that lacks a cell, or fill the cell with a number. Default: refuse. */
  readonly missing?: 'drop' | number;
}

/** What a reader learns of the matrix. It sets the first three before any entry, as far as the format tells. */
export interface Description {
  rows: number;
  cols: number;
  dense: boolean;
  /** The most entries that will come, if known. */
  entries?: number;
  /** Set at the end if every column index turns out to be one too high. */
  shiftColumns?: boolean;
  rowLabels?: string[];
  colLabels?: string[];
  readonly warnings: string[];
}

const BATCH = 1 << 14;

/** Entries on their way from a reader. */
export class Batch {
  readonly i = new Int32Array(BATCH + 1);
  readonly j = new Int32Array(BATCH + 1);
  readonly values = new Float64Array(BATCH + 1);
  count = 0;

  /** How many more entries fit before the reader must yield. */
  get room(): number {
    return BATCH - this.count;
  }

  /** Returns whether the reader must now yield. There is always room for one more, a mirror image. */
  push(i: number, j: number, value: number): boolean {
    this.i[this.count] = i;
    this.j[this.count] = j;
    this.values[this.count++] = value;
    return this.count >= BATCH;
  }
}

export interface Reading {
  readonly input: Input;
  readonly options: FormatOptions;
  readonly description: Description;
  readonly batch: Batch;
}

export interface Writing {
  readonly source: Source;
  readonly dense: boolean;
  readonly options: Pick<FormatOptions, 'base' | 'delimiter'> & {
    readonly rowLabels?: readonly string[];
    readonly colLabels?: readonly string[];
  };
}

/** One file format. */
export interface Codec {
  /** Endings of file names, in lower case. */
  readonly extensions: readonly string[];
  /** Whether the start of a file proves it to be of this format. `text` is that start, decoded. */
  identifies?(text: string, input: Input): boolean;
  /** Set for formats of bare numbers, which can be told apart only by trying them. */
  readonly guessable?: boolean;
  /** The labels that the file itself holds; others go to files beside it. */
  readonly labels?: 'rows' | 'both';
  /** Pushes entries to the batch, and yields whenever that is full. */
  read(reading: Reading): Generator<void>;
  /** The file, in pieces. */
  write(writing: Writing): Iterable<string | Uint8Array>;
}

interface Cursor {
  readonly remaining: number;
  readonly line?: number;
  error(reason: string): Error;
}

/**
 * Records a header, after refusing one that promises more than can be true or allowed.
 *
 * @param least - The fewest bytes that could hold what is promised. A number in text takes two.
 */
export function declare(
  { input, description }: Reading,
  cursor: Cursor,
  header: Pick<Description, 'rows' | 'cols' | 'dense' | 'entries'>,
  least: number,
): void {
  if (least - 1 > cursor.remaining) {
    throw cursor.error(
      `the header promises at least ${least - 1} more bytes, but only ${cursor.remaining} follow; the file may be cut short`,
    );
  }
  Object.assign(description, header);
  const needed = bytesFor(description, header.entries ?? 0);
  if (needed > input.maxBytes) throw tooLarge(input, 'the matrix would take', needed, cursor.line);
}

export function bytesFor({ rows, cols, dense }: Description, entries: number): number {
  return dense ? 8 * rows * cols : 4 * rows + 12 * entries;
}

/** Refuses data beyond what the header promised. */
export function checkNothingFollows(scanner: Scanner, promised: string, comment?: number): void {
  if (scanner.findToken(comment))
    throw scanner.error(`more data follows the ${promised} that the header promises`);
}

/** Moves to the next token, which must exist. */
export function requireMore(
  scanner: Scanner,
  read: number,
  promised: number,
  unit: string,
  comment?: number,
): void {
  if (!scanner.findToken(comment)) throw scanner.error(`the file ends after ${read} of ${promised} ${unit}`);
}
