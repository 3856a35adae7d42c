import { copyStrided, newFloats } from '../arrays.js';
import { newStorage, type RowMajor } from '../dense/storage.js';
import { kernels } from '../primitives/kernels.js';
import { touchPages } from './filled.js';
import { allocate, heap, withWorkspace } from './workspace.js';

/** From this many values on, a copy is worth a kernel. */
const LARGE_COPY = 1024;
/** Values that pass at a time between an array's rows and a view's columns. */
const PANEL_VALUES = 32768;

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

  /** Tells this class from `SingleView`. */
  get single(): false {
    return false;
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
    const { rows, cols } = this;
    this.touch();
    if (this.isLargeByColumns())
      this.inPanels((part, panel, top) => part.copy(panel.load(data.subarray(top * cols))));
    else copyStrided(rows, cols, data, 0, cols, 1, heap.f64, this.at, this.rowStep, this.colStep);
    return this;
  }

  /** Overwrites this view with another of the same shape that does not overlap it. */
  copy(source: View): this {
    const { at, rows, cols, rowStep, colStep } = this;
    const h = heap.f64;
    if (rows * cols < LARGE_COPY) {
      copyStrided(rows, cols, h, source.at, source.rowStep, source.colStep, h, at, rowStep, colStep);
      return this;
    }
    this.touch();
    const byRows = source.colStep === 1;
    const copy = kernels.current[byRows === (colStep === 1) ? 'copyLines' : 'transposeLines'];
    const step = colStep === 1 ? rowStep : colStep;
    if (byRows) copy(rows, cols, source.at, source.rowStep, at, step);
    else copy(cols, rows, source.at, source.colStep, at, step);
    return this;
  }

  fill(value: number): this {
    const h = heap.f64;
    const { at } = this;
    const byRows = this.colStep === 1;
    const rows = byRows ? this.rows : this.cols;
    const cols = byRows ? this.cols : this.rows;
    const rowStep = byRows ? this.rowStep : this.colStep;
    if (rowStep === cols && rows * cols >= 64) {
      h.fill(value, at, at + rows * cols);
      return this;
    }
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
    const { rows, cols } = this;
    if (this.isLargeByColumns())
      this.inPanels((part, panel, top) => panel.copy(part).readInto(data.subarray(top * cols)));
    else copyStrided(rows, cols, heap.f64, this.at, this.rowStep, this.colStep, data, 0, cols, 1);
    return data;
  }

  /** Prepares this view for being overwritten, if it is one run of values. */
  private touch(): void {
    const { at, rows, cols, rowStep, colStep } = this;
    if (colStep === 1 ? rowStep === cols : colStep === rows) touchPages(at, rows * cols);
  }

  private isLargeByColumns(): boolean {
    return this.rows * this.cols >= LARGE_COPY && this.colStep !== 1 && this.cols > 1;
  }

  /** Visits each band of this view's rows, with scratch of the same shape that has contiguous rows. */
  private inPanels(visit: (part: View, panel: View, top: number) => void): void {
    const { rows, cols } = this;
    withWorkspace(() => {
      const scratch = View.byRows(Math.min(rows, 8 * Math.ceil(PANEL_VALUES / (8 * cols))), cols);
      for (let top = 0; top < rows; top += scratch.rows) {
        const height = Math.min(scratch.rows, rows - top);
        visit(this.block(top, 0, height), scratch.block(0, 0, height), top);
      }
    });
  }
}
