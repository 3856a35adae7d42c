// Data less the means of its columns.

import type { DenseMatrix, MatrixLike, RowBlocks } from '@mx/core';
import {
  axpy,
  checkFittedColumns,
  gemv,
  loadFloats,
  meanOf,
  type RowMajor,
  reserve,
  storedValues,
  View,
  withWorkspace,
} from '@mx/core/engine';
import {
  asSource,
  checkSource,
  loadOperand,
  type Operand,
  operandSize,
  type Source,
  sourceOf,
} from '@mx/sparse/engine';
import { addOuter } from '../householder/reflector.js';
import { toResult } from '../input.js';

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

function subtractMeans({ rows, cols, data }: RowMajor, means: Float64Array): RowMajor {
  return { rows, cols, data: data.map((value, p) => value - means[p % cols]) };
}

/** A − 1·meansᵀ, without forming it, so that sparse data stays sparse. */
function centredOperand(a: Operand, means: Float64Array): Operand {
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

/** Loads data less its means: outright if it is dense and in memory, which is more accurate, else implicitly. */
export function loadCentred(
  source: Source,
  mean: Float64Array | undefined,
  factor: number,
  withTranspose: boolean,
): Operand {
  const { whole } = source;
  if (mean && whole && 'data' in whole) return loadOperand(sourceOf(subtractMeans(whole, mean)), { factor });
  const operand = loadOperand(source, { factor, withTranspose });
  return mean
    ? centredOperand(
        operand,
        mean.map((value) => factor * value),
      )
    : operand;
}

/** (rows − mean)·directions. */
export function projectRows(
  where: string,
  rows: MatrixLike | RowBlocks,
  mean: Float64Array | undefined,
  directions: RowMajor,
): DenseMatrix {
  const source = asSource(where, rows);
  checkFittedColumns(where, directions.rows, source);
  checkSource(where, source);
  return withWorkspace(() => {
    reserve(where, operandSize(source) + (source.rows + source.cols) * directions.cols);
    const out = View.byRows(source.rows, directions.cols);
    loadCentred(source, mean, 1, false).times(View.of(directions), out);
    return toResult(where, out);
  });
}
