// A residual as if computed in twice the working precision (Ogita, Rump and Oishi).

import { isSparse } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { asRowMajor, heap } from '@mx/core/engine';

/** The leading 26 bits of a number, so that products of the halves of two numbers are exact (Dekker). */
export function upperHalf(x: number): number {
  const spread = (2 ** 27 + 1) * x;
  return spread - (spread - x);
}

/** Writes rhs − factor·A·x to `out`. The vectors are workspace offsets, and `factor` is a power of two. */
export function exactResidual(
  where: string,
  a: MatrixLike,
  factor: number,
  { x, rhs, out }: { readonly x: number; readonly rhs: number; readonly out: number },
): void {
  const sparse = isSparse(a) ? a.toCsr() : undefined;
  const { rows, cols, data } = sparse
    ? { rows: sparse.rows, cols: sparse.cols, data: sparse.values }
    : asRowMajor(where, a);
  const h = heap.f64;
  for (let i = 0, p = 0; i < rows; i++) {
    let sum = h[rhs + i];
    let lost = 0;
    for (const end = sparse ? sparse.rowPointers[i + 1] : p + cols; p < end; p++) {
      const entry = -factor * data[p];
      const unknown = h[x + (sparse ? sparse.colIndices[p] : p - i * cols)];
      const product = entry * unknown;
      const entryHigh = upperHalf(entry);
      const unknownHigh = upperHalf(unknown);
      const entryLow = entry - entryHigh;
      const unknownLow = unknown - unknownHigh;
      lost +=
        entryHigh * unknownHigh -
        product +
        entryHigh * unknownLow +
        entryLow * unknownHigh +
        entryLow * unknownLow;
      const next = sum + product;
      const added = next - sum;
      lost += sum - (next - added) + (product - added);
      sum = next;
    }
    h[out + i] = sum + lost;
  }
}
