import { checkInteger, showShape } from '../checks.js';
import type { Matrix } from '../interfaces.js';

export interface PrintOptions {
  /** A fixed number of decimals. Default: six significant digits. */
  readonly decimals?: number;
  /** Formats each entry, in place of `decimals`; for example `Intl.NumberFormat`'s `format`. */
  readonly formatEntry?: (value: number) => string;
  /** The least width of a column. */
  readonly width?: number;
  /** Put before each line. */
  readonly prefix?: string;
  /** Show only the first and last rows, this many in all. Default: every row. */
  readonly maxRows?: number;
  readonly maxCols?: number;
}

const GAP = -1;

/** All indices below `size`, or the first and last few around a gap. */
function shown(name: string, size: number, most: number): number[] {
  if (most !== Infinity) checkInteger('toString', name, most, 1);
  if (size <= most) return Array.from({ length: size }, (_, index) => index);
  const head = Math.ceil(most / 2);
  return Array.from({ length: most + 1 }, (_, p) => (p < head ? p : p === head ? GAP : size - 1 - most + p));
}

/** The entries in right-aligned columns, one line a row. */
export function printMatrix(a: Matrix, options: PrintOptions = {}): string {
  const { decimals, width = 0, prefix = '', maxRows = Infinity, maxCols = Infinity } = options;
  if (decimals !== undefined) checkInteger('toString', 'decimals', decimals, 0, 100);
  const {
    formatEntry = (x: number): string =>
      decimals === undefined ? String(Number(x.toPrecision(6))) : x.toFixed(decimals),
  } = options;
  const cols = shown('maxCols', a.cols, maxCols);
  const cells = shown('maxRows', a.rows, maxRows).map((i) =>
    cols.map((j) => (i === GAP ? '⋮' : j === GAP ? '…' : formatEntry(a.get(i, j)))),
  );
  const widths = cols.map((_, c) => cells.reduce((most, row) => Math.max(most, row[c].length), width));
  return cells.map((row) => prefix + row.map((cell, c) => cell.padStart(widths[c])).join('  ')).join('\n');
}

/** What `console.log` shows in Node: a title and the corners of the matrix. */
export function inspectMatrix(name: string, a: Matrix): string {
  const title = `${name} ${showShape(a)}${'nnz' in a ? `, ${a.nnz} stored` : ''}`;
  return a.rows * a.cols === 0
    ? title
    : `${title}\n${printMatrix(a, { prefix: '  ', maxRows: 10, maxCols: 8 })}`;
}
