import {
  allocateInts,
  axpy,
  heap,
  loadFloats,
  loadInts,
  threadsFor,
  View,
  withWorkspace,
} from '@mx/core/engine';
import type { Compressed } from '../blocks/compressed.js';
import { kernels } from '../kernels.js';

/** Several tasks a thread even out rows of unlike cost. */
const TASKS_PER_THREAD = 4;
/** Column indices sampled to divide a transposed product evenly. */
const SAMPLES = 256;

/** A band of a dense factor has this many values (2 MiB), and a factor of fewer bands than this is not divided. */
const BAND_VALUES = 1 << 18;
const MIN_BANDS = 4;

/** The columns that a product with AᵀA takes at a time. */
export const NORMAL_WIDTH = 4;
/** It is divided into at most this many parts, each of at least `PART_ENTRIES` entries for each column of A. */
const MAX_PARTS = 8;
const PART_ENTRIES = 8;

/** A CSR matrix in the workspace, valid until the enclosing scope ends. Dense operands have contiguous rows. */
export class ResidentCsr {
  readonly rows: number;
  readonly cols: number;
  readonly nnz: number;
  /** Offsets of the three arrays: two in `heap.i32`, the values in `heap.f64`. */
  readonly pointers: number;
  readonly indices: number;
  readonly values: number;

  /** Workspace, in float64 values, that a matrix takes. */
  static size({ rows, values }: Compressed): number {
    return Math.ceil(1.5 * values.length + rows / 2) + 32;
  }

  constructor(a: Compressed) {
    this.rows = a.rows;
    this.cols = a.cols;
    this.nnz = a.values.length;
    this.pointers = loadInts(a.rowPointers);
    this.indices = loadInts(a.colIndices);
    this.values = loadFloats(a.values);
  }

  /** The same pattern with other values, which lie at the given offset. */
  withValues(values: number): ResidentCsr {
    return Object.assign(Object.create(ResidentCsr.prototype), this, { values });
  }

  /** C ← A·B. Each task takes a run of rows with an equal share of the entries. */
  times(b: View, c: View): void {
    const threads = this.threadsFor(b);
    const tasks = threads === 1 ? 1 : TASKS_PER_THREAD * threads;
    withWorkspace(() => {
      const bounds = this.balancedRows(tasks);
      this.gather(tasks, threads, bounds, -1, b, c);
    });
  }

  /**
   * C ← A·B, for an A whose long rows reach all over a large B, as the common words of a collection do. Taking one
   * band of B's rows at a time keeps that band in cache.
   */
  timesInBands(b: View, c: View): void {
    const bandRows = Math.ceil(BAND_VALUES / b.cols);
    const bands = Math.ceil(b.rows / bandRows);
    if (bands < MIN_BANDS) {
      this.times(b, c);
      return;
    }
    const threads = this.threadsFor(b);
    const tasks = threads === 1 ? 1 : TASKS_PER_THREAD * threads;
    withWorkspace(() => {
      const { pointers, indices, values } = this;
      kernels.run('gatherInBands', tasks, threads, {
        bounds: this.balancedRows(tasks),
        pointers,
        indices,
        values,
        width: b.cols,
        b: b.at,
        ldb: b.rowStep,
        c: c.at,
        ldc: c.rowStep,
        bands,
        bandRows,
        cursors: allocateInts(2 * this.rows),
      });
    });
  }

  /** C ← A[selection, :]·B, where `selection` is the offset of `c.rows` row indices. */
  selectedTimes(selection: number, b: View, c: View): void {
    const threads = this.threadsFor(b, c.rows / this.rows);
    const tasks = threads === 1 ? 1 : TASKS_PER_THREAD * threads;
    withWorkspace(() => {
      const bounds = allocateInts(tasks + 1);
      for (let task = 0; task <= tasks; task++) heap.i32[bounds + task] = (c.rows * task) / tasks;
      this.gather(tasks, threads, bounds, selection, b, c);
    });
  }

  /** Runs the row-wise product over the tasks' `bounds`. A `selection` of −1 means all rows. */
  private gather(tasks: number, threads: number, bounds: number, selection: number, b: View, c: View): void {
    kernels.run('gatherRows', tasks, threads, {
      bounds,
      selection,
      pointers: this.pointers,
      indices: this.indices,
      values: this.values,
      width: b.cols,
      b: b.at,
      ldb: b.rowStep,
      c: c.at,
      ldc: c.rowStep,
    });
  }

  /**
   * C ← Aᵀ·B. Each task owns a range of A's columns and finds it in every row by bisection, so each entry
   * of C is summed in row order however the columns are divided.
   */
  transposeTimes(b: View, c: View): void {
    const threads = this.threadsFor(b);
    withWorkspace(() => {
      const bounds = this.balancedColumns(threads);
      kernels.run('scatterRows', threads, threads, {
        bounds,
        rows: this.rows,
        pointers: this.pointers,
        indices: this.indices,
        values: this.values,
        width: b.cols,
        b: b.at,
        ldb: b.rowStep,
        c: c.at,
        ldc: c.rowStep,
      });
    });
  }

  /** C ← Aᵀ·A·B, for up to `NORMAL_WIDTH` columns. The parts fix the order of the sums, so they depend on A alone. */
  normalTimes(b: View, c: View): void {
    const { cols } = this;
    const parts = Math.min(
      MAX_PARTS,
      2 ** Math.floor(Math.log2(Math.max(1, this.nnz / (PART_ENTRIES * cols)))),
    );
    withWorkspace(() => {
      const x = View.byRows(cols, NORMAL_WIDTH);
      if (b.cols < NORMAL_WIDTH) x.fill(0);
      x.block(0, 0, cols, b.cols).copy(b);
      const partials = View.byRows(parts * cols, NORMAL_WIDTH);
      const bounds = this.balancedRows(parts);
      const { pointers, indices, values } = this;
      kernels.run('normalRows', parts, this.threadsFor(x, 2), {
        bounds,
        pointers,
        indices,
        values,
        cols,
        x: x.at,
        partials: partials.at,
      });
      for (let part = 1; part < parts; part++)
        axpy(cols * NORMAL_WIDTH, 1, partials.offset(part * cols, 0), partials.at);
      c.copy(partials);
    });
  }

  private threadsFor(b: View, share = 1): number {
    // Fetching an index and a scattered row costs about as much as two more columns.
    return threadsFor(2 * share * this.nnz * (b.cols + 2));
  }

  /** Allocates `tasks + 1` row boundaries. A row costs its entries plus two. */
  private balancedRows(tasks: number): number {
    const bounds = allocateInts(tasks + 1);
    const { i32 } = heap;
    for (let task = 0; task <= tasks; task++) {
      const share = ((this.nnz + 2 * this.rows) * task) / tasks;
      let low = 0;
      for (let high = this.rows; low < high; ) {
        const middle = (low + high) >>> 1;
        if (i32[this.pointers + middle] + 2 * middle < share) low = middle + 1;
        else high = middle;
      }
      i32[bounds + task] = low;
    }
    return bounds;
  }

  /** Allocates `tasks + 1` column boundaries, at quantiles of a sample of the entries. */
  private balancedColumns(tasks: number): number {
    const bounds = allocateInts(tasks + 1);
    const { i32 } = heap;
    i32[bounds] = 0;
    i32[bounds + tasks] = this.cols;
    if (tasks === 1) return bounds;
    const sample = new Int32Array(SAMPLES)
      .map((_, s) => i32[this.indices + Math.floor((s * this.nnz) / SAMPLES)])
      .sort();
    for (let task = 1; task < tasks; task++)
      i32[bounds + task] = sample[Math.floor((task * SAMPLES) / tasks)];
    return bounds;
  }
}
