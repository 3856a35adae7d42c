import {
  axpy,
  gemv,
  loadFloats,
  meanOf,
  type RowMajor,
  storedValues,
  View,
  withWorkspace,
} from '@mx/core/engine';
import type { Operand, Source } from '@mx/sparse/engine';
import { addOuter } from '../householder/reflector.js';

export function columnMeans(source: Source): Float64Array {
  const { rows, cols, whole } = source;
  const means = new Float64Array(cols);
  if (whole && 'data' in whole) return means.map((_, j) => meanOf(whole.data, j, rows, cols));
  for (const [block] of source.blocks()) {
    const values = storedValues(block);
    for (let p = 0; p < values.length; p++)
      means['data' in block ? p % cols : block.colIndices[p]] += values[p] / rows;
  }
  return means;
}

export function subtractMeans({ rows, cols, data }: RowMajor, means: Float64Array): RowMajor {
  return { rows, cols, data: data.map((value, p) => value - means[p % cols]) };
}

/** A − 1·meansᵀ, without forming it, so that sparse data stays sparse. */
export function centredOperand(a: Operand, means: Float64Array): Operand {
  const { rows, cols } = a;
  const mean = loadFloats(means);
  /** Runs `use` on meansᵀ·B. */
  const withShift = (b: View, use: (shift: number) => void): void =>
    withWorkspace(() => {
      const shift = View.byRows(1, b.cols).at;
      gemv(1, b.t, mean, 0, shift);
      use(shift);
    });
  return {
    rows,
    cols,
    times(b, c): void {
      a.times(b, c);
      withShift(b, (shift) => {
        for (let i = 0; i < rows; i++) axpy(b.cols, -1, shift, c.offset(i, 0));
      });
    },
    transposeTimes(b, c): void {
      a.transposeTimes(b, c);
      withWorkspace(() => {
        const sums = View.byRows(1, b.cols).fill(0).at;
        for (let i = 0; i < rows; i++) axpy(b.cols, 1, b.offset(i, 0), sums);
        addOuter(-1, mean, sums, c);
      });
    },
  };
}
