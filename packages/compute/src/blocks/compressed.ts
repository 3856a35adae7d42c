// Compressed sparse rows as bare arrays, and the rearrangements that computing on them needs.

import { LimitError } from '@mx/core';
import { MAX_DIMENSION, newFloats } from '@mx/core/engine';

/** Row i holds entries `rowPointers[i]` up to `rowPointers[i + 1]`, with strictly rising columns. */
export interface Compressed {
  readonly rows: number;
  readonly cols: number;
  readonly rowPointers: Int32Array;
  readonly colIndices: Int32Array;
  readonly values: Float64Array;
}

/** Where each of `size` buckets starts when `keys` are grouped; the last value is their count. */
export function bucketStarts(keys: Int32Array, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let p = 0; p < keys.length; p++) starts[keys[p] + 1]++;
  for (let i = 0; i < size; i++) starts[i + 1] += starts[i];
  return starts;
}

/** The transpose, by a counting sort. Its rows are sorted even if those of `a` are not. */
export function transposeCompressed({ rows, cols, rowPointers, colIndices, values }: Compressed): Compressed {
  const starts = bucketStarts(colIndices, cols);
  const next = starts.slice();
  const indices = new Int32Array(values.length);
  const moved = new Float64Array(values.length);
  for (let i = 0; i < rows; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      const q = next[colIndices[p]]++;
      indices[q] = i;
      moved[q] = values[p];
    }
  }
  return { rows: cols, cols: rows, rowPointers: starts, colIndices: indices, values: moved };
}

/** The listed rows, in the order of the list. */
export function selectRows(a: Compressed, rows: ArrayLike<number>): Compressed {
  const rowPointers = new Int32Array(rows.length + 1);
  let count = 0;
  for (let r = 0; r < rows.length; r++) {
    count += a.rowPointers[rows[r] + 1] - a.rowPointers[rows[r]];
    rowPointers[r + 1] = count;
  }
  checkEntryCount('the selected rows', count);
  const values = newFloats('the selected rows', count);
  const colIndices = new Int32Array(count);
  for (let r = 0, q = 0; r < rows.length; r++) {
    for (let p = a.rowPointers[rows[r]]; q < rowPointers[r + 1]; p++, q++) {
      colIndices[q] = a.colIndices[p];
      values[q] = a.values[p];
    }
  }
  return { rows: rows.length, cols: a.cols, rowPointers, colIndices, values };
}

/** The rows of the parts, one part below another. There is at least one part, and all have the same columns. */
export function stackRows(where: string, parts: readonly Compressed[]): Compressed {
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const count = parts.reduce((sum, part) => sum + part.values.length, 0);
  checkEntryCount(where, count);
  const values = newFloats(where, count);
  const colIndices = new Int32Array(count);
  const rowPointers = new Int32Array(rows + 1);
  let row = 0;
  for (const part of parts) {
    const start = rowPointers[row];
    values.set(part.values, start);
    colIndices.set(part.colIndices, start);
    for (let i = 1; i <= part.rows; i++) rowPointers[++row] = start + part.rowPointers[i];
  }
  return { rows, cols: parts[0].cols, rowPointers, colIndices, values };
}

/** Refuses more entries than 32-bit pointers can count. */
export function checkEntryCount(where: string, count: number): void {
  if (count <= MAX_DIMENSION) return;
  throw new LimitError(`${where}: the result has more than ${MAX_DIMENSION} entries`, {
    needed: 12 * count,
    limit: 12 * MAX_DIMENSION,
  });
}
