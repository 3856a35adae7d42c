// Checks of a matrix's entries, which name the first offender's position.

import { showPosition } from './checks.js';
import type { RowMajor } from './dense/storage.js';
import { NegativeEntryError, NonFiniteError } from './errors.js';
import type { CompressedRows } from './interfaces.js';
import { extremesOf, largestIn, MANY_VALUES } from './primitives/extremes.js';

/** Dense or compressed storage. */
export type Stored =
  RowMajor | Pick<CompressedRows, 'rows' | 'cols' | 'rowPointers' | 'colIndices' | 'values'>;

export function storedValues(a: Stored): Float64Array {
  return 'data' in a ? a.data : a.values;
}

/** The entry kept at `index` of the stored values. */
function entryAt(a: Stored, index: number, firstRow: number): { row: number; col: number; value: number } {
  const value = storedValues(a)[index];
  if ('data' in a) return { row: firstRow + Math.floor(index / a.cols), col: index % a.cols, value };
  return {
    row: firstRow + a.rowPointers.findIndex((start) => start > index) - 1,
    col: a.colIndices[index],
    value,
  };
}

/** Refuses NaN and Infinity, and returns the largest magnitude. `firstRow` places a block of rows in its matrix. */
export function checkFinite(where: string, a: Stored, firstRow = 0): number {
  const values = storedValues(a);
  const largest = largestIn(values);
  if (largest < Infinity) return largest;
  const entry = entryAt(
    a,
    values.findIndex((value) => !Number.isFinite(value)),
    firstRow,
  );
  throw new NonFiniteError(`${where}: the entry at ${showPosition(entry)} is ${entry.value}`, entry);
}

export function checkNoNegatives(where: string, a: Stored, firstRow = 0): void {
  const values = storedValues(a);
  if (values.length >= MANY_VALUES && extremesOf(values).least >= 0) return;
  for (let p = 0; p < values.length; p++) {
    if (!(values[p] < 0)) continue;
    const entry = entryAt(a, p, firstRow);
    const message = `${where}: entries must not be negative, but the one at ${showPosition(entry)} is ${entry.value}`;
    throw new NegativeEntryError(message, entry);
  }
}
