import { copyStrided, newFloats } from '../arrays.js';
import { newStorage, type RowMajor } from '../dense/storage.js';
import { allocate, heap } from './workspace.js';

/** A matrix in the workspace: entry (i, j) is `heap.f64[at + i·rowStep + j·colStep]`. One step is 1. */
export class View {
  constructor(
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    readonly rowStep: number,
    readonly colStep: number,
  ) {}

  /** Allocates an uninitialised matrix with contiguous rows. */
  static byRows(rows: number, cols: number): View {
    return new View(allocate(rows * cols), rows, cols, cols, 1);
  }

  /** Allocates an uninitialised matrix with contiguous columns. */
  static byColumns(rows: number, cols: number): View {
    return new View(allocate(rows * cols), rows, cols, 1, rows);
  }

  /** Allocates a copy of `source` with contiguous rows. */
  static of(source: RowMajor): View {
    return View.byRows(source.rows, source.cols).load(source.data);
  }

  /** The transpose, sharing this view's storage. */
  get t(): View {
    return new View(this.at, this.cols, this.rows, this.colStep, this.rowStep);
  }

  /** The offset of entry (i, j) in `heap.f64`. */
  offset(i: number, j: number): number {
    return this.at + i * this.rowStep + j * this.colStep;
  }

  /** The block that starts at (i, j), by default reaching to the last row and column. */
  block(i: number, j: number, rows = this.rows - i, cols = this.cols - j): View {
    return new View(this.offset(i, j), rows, cols, this.rowStep, this.colStep);
  }

  /** Overwrites this view with row-major values. */
  load(data: Float64Array): this {
    copyStrided(this.rows, this.cols, data, 0, this.cols, 1, heap.f64, this.at, this.rowStep, this.colStep);
    return this;
  }

  /** Overwrites this view with another of the same shape that does not overlap it. */
  copy(source: View): this {
    const h = heap.f64;
    copyStrided(
      this.rows,
      this.cols,
      h,
      source.at,
      source.rowStep,
      source.colStep,
      h,
      this.at,
      this.rowStep,
      this.colStep,
    );
    return this;
  }

  fill(value: number): this {
    const h = heap.f64;
    const { at } = this;
    const byRows = this.colStep === 1;
    const rows = byRows ? this.rows : this.cols;
    const cols = byRows ? this.cols : this.rows;
    const rowStep = byRows ? this.rowStep : this.colStep;
    for (let i = 0; i < rows; i++) {
      const start = at + i * rowStep;
      if (cols >= 64) h.fill(value, start, start + cols);
      else for (let p = start; p < start + cols; p++) h[p] = value;
    }
    return this;
  }

  /** Ones on the main diagonal and zeros elsewhere. */
  setIdentity(): this {
    this.fill(0);
    for (let i = 0; i < Math.min(this.rows, this.cols); i++) heap.f64[this.offset(i, i)] = 1;
    return this;
  }

  /** The entries by rows, in an array of their own outside the workspace. */
  toFloats(): Float64Array {
    return this.readInto(newFloats('the result', this.rows * this.cols));
  }

  /** A copy outside the workspace, for wrapping in a `DenseMatrix`. */
  toStorage(): RowMajor {
    const storage = newStorage('the result', this.rows, this.cols);
    this.readInto(storage.data);
    return storage;
  }

  private readInto(data: Float64Array): Float64Array {
    copyStrided(this.rows, this.cols, heap.f64, this.at, this.rowStep, this.colStep, data, 0, this.cols, 1);
    return data;
  }
}
