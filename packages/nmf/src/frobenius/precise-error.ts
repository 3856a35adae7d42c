import { dotRuns, gemm, heap, PreciseSum, type RowMajor, scale, View, withWorkspace } from '@mx/core/engine';
import { type Compressed, compress } from '@mx/sparse/engine';
import type { Model } from '../loss.js';

const BLOCK_VALUES = 1 << 18;

/** The squared error of a fit so close that the usual expansion of the square would cancel. */
export function preciseSquaredError(model: Model): number {
  const { source, factor, w, h } = model;
  return source.whole && 'data' in source.whole
    ? fromResidual(source.whole, factor, w, h)
    : fromExpansion(model);
}

function fromResidual({ rows, cols, data }: RowMajor, factor: number, w: View, h: View): number {
  const height = Math.ceil(BLOCK_VALUES / cols);
  let sum = 0;
  for (let i = 0; i < rows; i += height) {
    sum += withWorkspace(() => {
      const residual = View.byRows(Math.min(height, rows - i), cols).load(data.subarray(i * cols));
      scale(residual.rows * cols, factor, residual.at);
      gemm(-1, w.block(i, 0, residual.rows), h.t, 1, residual);
      return dotRuns(residual.rows * cols, residual.at, residual.at);
    });
  }
  return sum;
}

/** ‖A‖² − 2⟨A, W·Hᵀ⟩ + ⟨WᵀW, HᵀH⟩ in double-double arithmetic, whose cost follows nnz. */
function fromExpansion({ source, factor, w, h }: Model): number {
  const k = w.cols;
  const f = heap.f64;
  const total = new PreciseSum();
  const left = new PreciseSum();
  const right = new PreciseSum();
  const addEntries = ({ rows, rowPointers, colIndices, values }: Compressed, first: number): void => {
    for (let i = 0; i < rows; i++) {
      for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
        const value = factor * values[p];
        left.clear();
        for (let t = 0; t < k; t++) left.addProduct(f[w.offset(first + i, t)], f[h.offset(colIndices[p], t)]);
        total.addProduct(value, value);
        total.addProduct(-2 * value, left.high);
        total.add(-2 * value * left.low);
      }
    }
  };
  for (const [block, first] of source.blocks()) addEntries(compress(block), first);
  const columnProduct = (x: View, s: number, t: number, sum: PreciseSum): void => {
    sum.clear();
    for (let i = 0; i < x.rows; i++) sum.addProduct(f[x.offset(i, s)], f[x.offset(i, t)]);
  };
  for (let s = 0; s < k; s++) {
    for (let t = 0; t <= s; t++) {
      const copies = s === t ? 1 : 2;
      columnProduct(w, s, t, left);
      columnProduct(h, s, t, right);
      total.addProduct(copies * left.high, right.high);
      total.add(copies * (left.high * right.low + left.low * right.value));
    }
  }
  return Math.max(0, total.value);
}
