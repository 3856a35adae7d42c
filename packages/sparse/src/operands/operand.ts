// The data of an iterative method, copied into the workspace once and then used through products, so that
// the method is written once for dense and sparse input.

import type { MatrixLike } from '@mx/core';
import { asRowMajor, gemm, type RowMajor, scale, View } from '@mx/core/engine';
import { type Compressed, transposeCompressed } from '../formats/compressed.js';
import { isSparse } from '../formats/from-matrix.js';
import { ResidentCsr } from '../products/resident-csr.js';

/** A matrix A in the workspace. Views passed to it have contiguous rows. */
export interface Operand {
  readonly rows: number;
  readonly cols: number;
  /** C ← A·B. */
  times(b: View, c: View): void;
  /** C ← Aᵀ·B. */
  transposeTimes(b: View, c: View): void;
}

/** Sparse input as compressed rows, and any other by rows; neither is copied if it has that form. */
export function asStored(where: string, a: MatrixLike): RowMajor | Compressed {
  return isSparse(a) ? a.toCsr() : asRowMajor(where, a);
}

export interface OperandOptions {
  /** Multiplies every entry. Default 1. */
  readonly factor?: number;
  /** Keeps a sparse matrix's transpose too, which repays its cost within a few transposed products. */
  readonly withTranspose?: boolean;
}

/** Workspace, in float64 values, that {@link loadOperand} takes. */
export function operandSize(a: RowMajor | Compressed, { withTranspose }: OperandOptions = {}): number {
  if ('data' in a) return a.data.length;
  return withTranspose ? 2 * ResidentCsr.size(a) + a.cols : ResidentCsr.size(a);
}

/** Copies a matrix into the current workspace scope. */
export function loadOperand(a: RowMajor | Compressed, options: OperandOptions = {}): Operand {
  return 'data' in a ? denseOperand(a, options) : sparseOperand(a, options);
}

function denseOperand(source: RowMajor, { factor = 1 }: OperandOptions): Operand {
  const { rows, cols } = source;
  const a = View.of(source);
  if (factor !== 1) scale(rows * cols, factor, a.at);
  return {
    rows,
    cols,
    times: (b, c) => gemm(1, a, b, 0, c),
    transposeTimes: (b, c) => gemm(1, a.t, b, 0, c),
  };
}

function sparseOperand(source: Compressed, { factor = 1, withTranspose }: OperandOptions): Operand {
  const load = (compressed: Compressed): ResidentCsr => {
    const resident = new ResidentCsr(compressed);
    if (factor !== 1) scale(resident.nnz, factor, resident.values);
    return resident;
  };
  const a = load(source);
  const transposed = withTranspose ? load(transposeCompressed(source)) : undefined;
  return {
    rows: a.rows,
    cols: a.cols,
    times: (b, c) => a.times(b, c),
    transposeTimes: (b, c) => (transposed ? transposed.times(b, c) : a.transposeTimes(b, c)),
  };
}
