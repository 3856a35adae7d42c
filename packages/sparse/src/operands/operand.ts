// The data of an iterative method, copied into the workspace once and then used through products, so that
// the method is written once for dense and sparse input.

import { axpy, gemm, type RowMajor, scale, View, withWorkspace } from '@mx/core/engine';
import { type Compressed, transposeCompressed } from '../formats/compressed.js';
import { ResidentCsr } from '../products/resident-csr.js';
import type { Source } from './source.js';

/** A matrix A in the workspace. Views passed to it have contiguous rows. */
export interface Operand {
  readonly rows: number;
  readonly cols: number;
  /** C ← A·B. */
  times(b: View, c: View): void;
  /** C ← Aᵀ·B. */
  transposeTimes(b: View, c: View): void;
  /**
   * For data that is costly to pass over: C ← Aᵀ·f(A·B) in one pass. `change` is given each block's rows of A·B and
   * the index of the first, and returns those rows of f(A·B).
   */
  roundTrip?(b: View, change: (image: View, first: number) => View, c: View): void;
}

export interface OperandOptions {
  /** Multiplies every entry. Default 1. */
  readonly factor?: number;
  /** Keeps a sparse matrix's transpose too, which repays its cost within a few transposed products. */
  readonly withTranspose?: boolean;
}

/** Workspace, in float64 values, that {@link loadOperand} takes. */
export function operandSize({ whole: a }: Source, { withTranspose }: OperandOptions = {}): number {
  if (!a) return 0;
  if ('data' in a) return a.data.length;
  return withTranspose ? 2 * ResidentCsr.size(a) + a.cols : ResidentCsr.size(a);
}

/** Copies a matrix into the current workspace scope; data in blocks passes through it at each product instead. */
export function loadOperand(source: Source, options: OperandOptions = {}): Operand {
  return source.whole ? storedOperand(source.whole, options) : streamedOperand(source, options);
}

function storedOperand(a: RowMajor | Compressed, options: OperandOptions): Operand {
  return 'data' in a ? denseOperand(a, options) : sparseOperand(a, options);
}

function streamedOperand(source: Source, { factor }: OperandOptions): Operand {
  const { rows, cols } = source;
  const forEachBlock = (visit: (block: Operand, first: number) => void): void => {
    for (const [block, first] of source.blocks())
      withWorkspace(() => visit(storedOperand(block, { factor }), first));
  };
  /** C ← Σ blockᵀ·part(block). */
  const sumOverBlocks = (c: View, part: (block: Operand, first: number) => View): void => {
    c.fill(0);
    forEachBlock((block, first) => {
      const term = View.byRows(cols, c.cols);
      block.transposeTimes(part(block, first), term);
      if (c.rowStep === c.cols) axpy(cols * c.cols, 1, term.at, c.at);
      else for (let j = 0; j < cols; j++) axpy(c.cols, 1, term.offset(j, 0), c.offset(j, 0));
    });
  };
  return {
    rows,
    cols,
    times: (b, c) => forEachBlock((block, first) => block.times(b, c.block(first, 0, block.rows))),
    transposeTimes: (b, c) => sumOverBlocks(c, (block, first) => b.block(first, 0, block.rows)),
    roundTrip: (b, change, c) =>
      sumOverBlocks(c, (block, first) => {
        const image = View.byRows(block.rows, b.cols);
        block.times(b, image);
        return change(image, first);
      }),
  };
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
