// Sparse matrices stored as compressed rows or columns, as SciPy, MATLAB, AnnData and 10x Genomics have them.

import { declare, type Reading } from '../formats/codec.js';
import type { Numbers } from './number-types.js';

export interface CompressedArrays {
  readonly rows: number;
  readonly cols: number;
  readonly byColumns: boolean;
  /** Where each row or column starts among the entries, from 0, and where the last ends. */
  readonly pointers: Numbers;
  /** How many entries the file has room for, which may be more than the pointers use. */
  readonly stored: number;
  /** The indices and values of a run of entries. */
  entries(from: number, to: number): readonly [indices: Numbers, values: Numbers];
}

const RUN = 1 << 20;

export function isIndex(index: number, size: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < size;
}

export function* readCompressed(
  reading: Reading,
  arrays: CompressedArrays,
  error: (reason: string) => Error,
): Generator<void> {
  const { rows, cols, byColumns, pointers, stored } = arrays;
  const [lines, length] = byColumns ? [cols, rows] : [rows, cols];
  const what = `the ${byColumns ? 'column' : 'row'} pointers`;
  if (pointers.length !== lines + 1)
    throw error(`${what} of a ${rows}×${cols} matrix must number ${lines + 1}, got ${pointers.length}`);
  for (let line = 0; line <= lines; line++) {
    if (!isIndex(pointers[line], line === 0 ? 1 : stored + 1) || pointers[line] < pointers[line - 1])
      throw error(`${what} must rise from 0 to at most ${stored}, the number of stored entries`);
  }
  const entries = pointers[lines];
  declare(reading, { remaining: Infinity, error }, { rows, cols, dense: false, entries }, 0);
  const { batch } = reading;
  for (let from = 0, line = 0; from < entries; from += RUN) {
    const count = Math.min(RUN, entries - from);
    const [indices, values] = arrays.entries(from, from + count);
    for (let p = 0; p < count; p++) {
      while (pointers[line + 1] <= from + p) line++;
      const i = byColumns ? indices[p] : line;
      const j = byColumns ? line : indices[p];
      if (!isIndex(indices[p], length))
        throw error(`entry (${i}, ${j}) lies outside the ${rows}×${cols} matrix`);
      if (batch.push(i, j, values[p])) yield;
    }
  }
}
