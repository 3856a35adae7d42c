import { LimitError } from '@mx/core';
import { MAX_DIMENSION, newFloats } from '@mx/core/engine';
import type { Compressed } from '../formats/compressed.js';

/**
 * A·B by Gustavson's method: each row of the result is a sum of rows of B, gathered in a dense accumulator.
 * A first pass counts the entries, so that the result is allocated once.
 */
export function timesSparse(a: Compressed, b: Compressed): Compressed {
  const { rows } = a;
  const { cols } = b;
  const lastRow = new Int32Array(cols).fill(-1);
  const rowPointers = new Int32Array(rows + 1);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++) {
      const k = a.colIndices[p];
      for (let q = b.rowPointers[k]; q < b.rowPointers[k + 1]; q++) {
        if (lastRow[b.colIndices[q]] !== i) count++;
        lastRow[b.colIndices[q]] = i;
      }
    }
    rowPointers[i + 1] = count;
  }
  if (count > MAX_DIMENSION) {
    throw new LimitError(`matmul: the product has ${count} entries`, {
      needed: 12 * count,
      limit: 12 * MAX_DIMENSION,
    });
  }

  const values = newFloats('matmul', count);
  const colIndices = new Int32Array(count);
  const sums = new Float64Array(cols);
  lastRow.fill(-1);
  for (let i = 0, next = 0; i < rows; i++) {
    for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++) {
      const k = a.colIndices[p];
      for (let q = b.rowPointers[k]; q < b.rowPointers[k + 1]; q++) {
        const j = b.colIndices[q];
        if (lastRow[j] !== i) {
          lastRow[j] = i;
          sums[j] = 0;
          colIndices[next++] = j;
        }
        sums[j] += a.values[p] * b.values[q];
      }
    }
    colIndices.subarray(rowPointers[i], next).sort();
    for (let p = rowPointers[i]; p < next; p++) values[p] = sums[colIndices[p]];
  }
  return { rows, cols, rowPointers, colIndices, values };
}
