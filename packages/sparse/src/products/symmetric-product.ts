import type { Triangle } from '@mx/core';
import type { Compressed } from '../formats/compressed.js';

/** S·x, where S is the symmetric matrix that has the given triangle of A. The other triangle is ignored. */
export function symmetricTimes(
  { rows, rowPointers, colIndices, values }: Compressed,
  x: Float64Array,
  triangle: Triangle,
): Float64Array {
  const y = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      const j = colIndices[p];
      if (triangle === 'lower' ? j > i : j < i) continue;
      y[i] += values[p] * x[j];
      if (j !== i) y[j] += values[p] * x[i];
    }
  }
  return y;
}
