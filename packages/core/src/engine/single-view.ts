// Float32 values in the workspace.

import { kernels } from '../primitives/kernels.js';
import type { View } from './view.js';
import { allocate, heap, withWorkspace } from './workspace.js';

/** A float32 matrix in the workspace: entry (i, j) is `heap.f32[at + i·rowStep + j·colStep]`. One step is 1. */
export class SingleView {
  constructor(
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    readonly rowStep: number,
    readonly colStep: number,
  ) {}

  /** Allocates an uninitialised matrix with contiguous rows. */
  static byRows(rows: number, cols: number): SingleView {
    return new SingleView(2 * allocate(Math.ceil((rows * cols) / 2)), rows, cols, cols, 1);
  }

  /** Tells this class from `View`. */
  get single(): true {
    return true;
  }

  /** The transpose, sharing this view's storage. */
  get t(): SingleView {
    return new SingleView(this.at, this.cols, this.rows, this.colStep, this.rowStep);
  }

  /** The offset of entry (i, j) in `heap.f32`. */
  offset(i: number, j: number): number {
    return this.at + i * this.rowStep + j * this.colStep;
  }

  /** The block that starts at (i, j), by default reaching to the last row and column. */
  block(i: number, j: number, rows = this.rows - i, cols = this.cols - j): SingleView {
    return new SingleView(this.offset(i, j), rows, cols, this.rowStep, this.colStep);
  }

  /** Overwrites this view with the rounded entries of one of the same shape. Both have contiguous rows. */
  round(source: View): this {
    const { rows, cols } = this;
    const { narrow } = kernels.current;
    if (this.rowStep === cols && source.rowStep === cols) narrow(rows * cols, source.at, this.at);
    else for (let i = 0; i < rows; i++) narrow(cols, source.offset(i, 0), this.offset(i, 0));
    return this;
  }

  /** Copies this view to a float64 one of the same shape. In both, the rows follow one another. */
  widenInto(target: View): void {
    kernels.current.widen(this.rows * this.cols, this.at, target.at);
  }
}

/** A matrix in the workspace, in either precision. */
export type AnyView = View | SingleView;

/** Copies values of either precision to an offset in `heap.f64`. A kernel widens float32 faster than `set` does. */
export function loadValues(values: Float64Array | Float32Array, at: number): void {
  if (values.BYTES_PER_ELEMENT === 8) {
    heap.f64.set(values, at);
    return;
  }
  withWorkspace(() => {
    const copy = SingleView.byRows(1, values.length);
    heap.f32.set(values, copy.at);
    kernels.current.widen(values.length, copy.at, at);
  });
}
