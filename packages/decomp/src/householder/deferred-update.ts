import { allocate, gemm, gemv, View } from '@mx/core/engine';
import { copyRun } from '../primitives/columns.js';

/**
 * A matrix kept as A − L·Rᵀ while a panel of reflectors is found. Each reflector needs one up-to-date row or
 * column and one product with the rest; the updates themselves wait and are then made as one product.
 */
export class DeferredUpdate {
  private constructor(
    readonly a: View,
    /** L and R, with contiguous columns. Each pair of columns is one rank-one update. */
    readonly left: View,
    readonly right: View,
    private readonly work: number,
  ) {}

  static of(a: View, capacity: number): DeferredUpdate {
    return new DeferredUpdate(
      a,
      View.byColumns(a.rows, capacity),
      View.byColumns(a.cols, capacity),
      allocate(capacity),
    );
  }

  get t(): DeferredUpdate {
    return new DeferredUpdate(this.a.t, this.right, this.left, this.work);
  }

  /** Writes column j from row i down, after the first `count` updates, to `out`; that may be its place in A. */
  column(i: number, j: number, count: number, out: number): void {
    const { a, left, right, work } = this;
    if (out !== a.offset(i, j)) copyRun(a.rows - i, a.offset(i, j), a.rowStep, out, 1);
    copyRun(count, right.offset(j, 0), right.colStep, work, 1);
    gemv(-1, left.block(i, 0, a.rows - i, count), work, 1, out);
  }

  /** y ← y − α·L·Rᵀ·x, for the block from (i, j) on and the first `count` updates. */
  correct(i: number, j: number, count: number, alpha: number, x: number, y: number): void {
    const { a, left, right, work } = this;
    gemv(1, right.block(j, 0, a.cols - j, count).t, x, 0, work);
    gemv(-alpha, left.block(i, 0, a.rows - i, count), work, 1, y);
  }

  /** y ← α·B·x, where B is the block from (i, j) on after the first `count` updates. */
  times(i: number, j: number, count: number, alpha: number, x: number, y: number): void {
    gemv(alpha, this.a.block(i, j), x, 0, y);
    this.correct(i, j, count, alpha, x, y);
  }

  /** Makes the first `count` updates in the block from (i, j) on. */
  flush(i: number, j: number, count: number, part: 'all' | 'lower' = 'all'): void {
    const { a, left, right } = this;
    gemm(
      -1,
      left.block(i, 0, a.rows - i, count),
      right.block(j, 0, a.cols - j, count).t,
      1,
      a.block(i, j),
      part,
    );
  }
}
