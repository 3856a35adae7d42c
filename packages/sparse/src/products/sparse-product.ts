import type { Compressed } from '@mx/compute/engine';
import { RowBuilder } from '../formats/row-builder.js';

/** The most entries to allocate on the strength of an upper bound alone. */
const FIRST_CAPACITY = 2 ** 25;

/**
 * A·B by Gustavson's method: each row of the result is a sum of rows of B, gathered in a dense accumulator.
 * A row with few terms lists the columns that it touches and sorts them; for one with many, it is quicker
 * to read the whole accumulator. Sums that are exactly zero are not stored.
 */
export function timesSparse(a: Compressed, b: Compressed): Compressed {
  const { rows } = a;
  const { cols, rowPointers, colIndices, values } = b;
  const terms = new Float64Array(rows);
  let bound = 0;
  for (let i = 0; i < rows; i++) {
    for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++)
      terms[i] += rowPointers[a.colIndices[p] + 1] - rowPointers[a.colIndices[p]];
    bound += Math.min(cols, terms[i]);
  }
  const builder = new RowBuilder('matmul', rows, cols, Math.min(bound, FIRST_CAPACITY));
  const sums = new Float64Array(cols);
  const touched = new Int32Array(cols);
  const lastRow = new Int32Array(cols).fill(-1);
  for (let i = 0; i < rows; i++) {
    const heavy = 8 * terms[i] > cols;
    let count = 0;
    for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++) {
      const factor = a.values[p];
      const start = rowPointers[a.colIndices[p]];
      const end = rowPointers[a.colIndices[p] + 1];
      for (let q = start; q < end; q++) sums[colIndices[q]] += factor * values[q];
      for (let q = start; q < end && !heavy; q++) {
        if (lastRow[colIndices[q]] === i) continue;
        lastRow[colIndices[q]] = i;
        touched[count++] = colIndices[q];
      }
    }
    if (count > 1) touched.subarray(0, count).sort();
    for (let t = 0, end = heavy ? cols : count; t < end; t++) {
      const j = heavy ? t : touched[t];
      if (sums[j] !== 0) builder.push(j, sums[j]);
      sums[j] = 0;
    }
    builder.endRow();
  }
  return builder.finish();
}
