// Entry-by-entry operations on compressed rows, in time linear in their entries.

import type { Compressed } from '@mx/compute/engine';
import type { IsClose } from '@mx/core/engine';
import { RowBuilder } from '../formats/row-builder.js';

/** Combines the values of one position, either of which may be absent. Undefined stores nothing. */
export type Combine = (x: number | undefined, y: number | undefined) => number | undefined;

export const larger: Combine = (x, y) => Math.max(x ?? -Infinity, y ?? -Infinity);

/** Walks two matrices of one shape together. */
export function merge(a: Compressed, b: Compressed, combine: Combine): Compressed {
  const { rows, cols } = a;
  const builder = new RowBuilder('the result', rows, cols, Math.max(a.values.length, b.values.length));
  for (let i = 0, p = 0, q = 0; i < rows; i++) {
    while (p < a.rowPointers[i + 1] || q < b.rowPointers[i + 1]) {
      const left = p < a.rowPointers[i + 1] ? a.colIndices[p] : cols;
      const right = q < b.rowPointers[i + 1] ? b.colIndices[q] : cols;
      const value = combine(
        left <= right ? a.values[p++] : undefined,
        right <= left ? b.values[q++] : undefined,
      );
      if (value !== undefined) builder.push(Math.min(left, right), value);
    }
    builder.endRow();
  }
  return builder.finish();
}

function unlessZero(value: number): number | undefined {
  return value === 0 ? undefined : value;
}

/** α·A + β·B, without the entries that cancel. */
export function linearCombination(alpha: number, a: Compressed, beta: number, b: Compressed): Compressed {
  return merge(a, b, (x, y) =>
    unlessZero((x === undefined ? 0 : alpha * x) + (y === undefined ? 0 : beta * y)),
  );
}

export function entryProduct(a: Compressed, b: Compressed): Compressed {
  return merge(a, b, (x, y) => (x === undefined || y === undefined ? undefined : unlessZero(x * y)));
}

export function allClose(a: Compressed, b: Compressed, isClose: IsClose): boolean {
  return (
    a.rows === b.rows &&
    a.cols === b.cols &&
    merge(a, b, (x = 0, y = 0) => (isClose(x, y) ? undefined : 1)).values.length === 0
  );
}

export type EntryFunction<Result> = (value: number, i: number, j: number) => Result;

/** The same pattern with new values. */
export function mapValues(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  f: EntryFunction<number>,
): Compressed {
  const mapped = new Float64Array(values.length);
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) mapped[p] = f(values[p], i, colIndices[p]);
  return { rows, cols, rowPointers, colIndices, values: mapped };
}

export function filterEntries(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  keep: EntryFunction<boolean>,
): Compressed {
  const builder = new RowBuilder('the result', rows, cols, values.length);
  for (let i = 0; i < rows; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      if (keep(values[p], i, colIndices[p])) builder.push(colIndices[p], values[p]);
    builder.endRow();
  }
  return builder.finish();
}

/** Reduces the stored values of each row. */
export function reduceEachRow(
  { rows, rowPointers, values }: Compressed,
  reduce: (data: Float64Array, at: number, count: number, step: number) => number,
): Float64Array {
  return new Float64Array(rows).map((_, i) =>
    reduce(values, rowPointers[i], rowPointers[i + 1] - rowPointers[i], 1),
  );
}
