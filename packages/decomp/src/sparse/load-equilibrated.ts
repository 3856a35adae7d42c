import type { Compressed } from '@mx/compute/engine';
import { allocate, allocateInts, heap, reserve } from '@mx/core/engine';
import type { Equilibration } from '../solve/equilibration.js';
import type { Pattern } from './minimum-degree.js';

function newIndices(count: number): Int32Array {
  const at = allocateInts(count);
  return heap.i32.subarray(at, at + count);
}

/**
 * The equilibrated square matrix without its zeros: its pattern by rows, and its entries by columns. The arrays are views of
 * the workspace, because touching fresh memory would cost more than filling it.
 */
export function loadEquilibrated(
  where: string,
  { rows: n, rowPointers, colIndices, values }: Compressed,
  { rowScales, colScales }: Equilibration,
): { byRows: Pattern; byColumns: Compressed } {
  reserve(where, 2 * (values.length + n));
  const keptPointers = newIndices(n + 1).fill(0);
  const keptColumns = newIndices(values.length);
  // Column j is counted two places on, so that filling it leaves its end one place on.
  const next = newIndices(n + 2).fill(0);
  let count = 0;
  for (let i = 0; i < n; i++) {
    for (let p = rowPointers[i], end = rowPointers[i + 1]; p < end; p++) {
      const j = colIndices[p];
      if (values[p] * colScales[j] * rowScales[i] === 0) continue;
      keptColumns[count++] = j;
      next[j + 2]++;
    }
    keptPointers[i + 1] = count;
  }
  for (let j = 2; j <= n; j++) next[j] += next[j - 1];
  const rowIndices = newIndices(count);
  const at = allocate(count);
  const scaled = heap.f64.subarray(at, at + count);
  for (let i = 0; i < n; i++) {
    for (let p = rowPointers[i], end = rowPointers[i + 1]; p < end; p++) {
      const j = colIndices[p];
      const value = values[p] * colScales[j] * rowScales[i];
      if (value === 0) continue;
      const place = next[j + 1]++;
      rowIndices[place] = i;
      scaled[place] = value;
    }
  }
  return {
    byRows: { rows: n, rowPointers: keptPointers, colIndices: keptColumns.subarray(0, count) },
    byColumns: {
      rows: n,
      cols: n,
      rowPointers: next.subarray(0, n + 1),
      colIndices: rowIndices,
      values: scaled,
    },
  };
}
