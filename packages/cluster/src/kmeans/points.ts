// The rows being clustered, in the workspace, behind one interface for dense and sparse data.
// Centres are the columns of a view with contiguous rows, so that one product gives all dot products.

import {
  axpy,
  dotRuns,
  gemm,
  heap,
  loadFloats,
  loadInts,
  normalize,
  type RowMajor,
  scale,
  threadsFor,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { type Compressed, canonical, moveColumns, ResidentCsr, squaredRowDistance } from '@mx/sparse/engine';
import { kernels } from '../kernels.js';

/** The map from the user's coordinates to those of the workspace. */
export interface Frame {
  /** Whether rows are first scaled to unit length. */
  readonly unitRows: boolean;
  /** A power of two that keeps squares in range. */
  readonly factor: number;
  /** Subtracted last, from dense rows only: distances near the origin suffer less cancellation. */
  readonly origin?: Float64Array;
  /** Where each column goes, for sparse data only. */
  readonly places?: Int32Array;
}

export interface Points {
  readonly rows: number;
  readonly cols: number;
  /** Offset of the rows' squared lengths. */
  readonly norms: number;
  /** Dot products of all rows with the columns of `centres`. */
  times(centres: View, out: View): void;
  /** The same for the `out.rows` rows listed at `selection` in `heap.i32`. */
  selectedTimes(selection: number, centres: View, out: View): void;
  /** Takes rows from some columns of `sums` and adds them to others; see `transfers.ts` for the list of changes. */
  transfer(count: number, changes: number, sums: View): void;
  /** The squared distance between two rows, free of cancellation. */
  rowDistance(i: number, other: number): number;
  /** The same between a row and a centre. Sparse data lacks it, since it would cost a whole column. */
  readonly centreDistance?: (i: number, centres: View, c: number) => number;
  /** The sum of squared distances from each row to its centre, free of cancellation. */
  inertia(labels: Int32Array, centres: View): number;
}

export function loadPoints(a: RowMajor | Compressed, frame: Frame): Points {
  return 'data' in a ? densePoints(a, frame) : sparsePoints(a, frame);
}

/** Lists all of a part's rows at `selection`, and returns how many. */
export function selectAll(rows: number, selection: number): number {
  const { i32 } = heap;
  for (let i = 0; i < rows; i++) i32[selection + i] = i;
  return rows;
}

/** Adds each of some rows to a column of its own in `target`, or with `remove` takes it out again. */
export function placeRows(points: Points, rows: readonly number[], target: View, remove = false): void {
  const changes = Int32Array.from(rows.flatMap((row, c) => (remove ? [row, c, -1] : [row, -1, c])));
  withWorkspace(() => points.transfer(rows.length, loadInts(changes), target));
}

/** Copies dense rows into the workspace in the frame's coordinates. */
export function loadInFrame(source: RowMajor, { unitRows, factor, origin, places }: Frame): View {
  const { rows, cols, data } = source;
  const a = View.of(source);
  for (let p = 0; places && p < data.length; p++)
    heap.f64[a.at + p - (p % cols) + places[p % cols]] = data[p];
  if (unitRows) for (let i = 0; i < rows; i++) normalize(heap.f64, a.offset(i, 0), cols);
  if (factor !== 1) scale(rows * cols, factor, a.at);
  if (origin) {
    withWorkspace(() => {
      const { at } = View.byRows(1, cols).load(origin);
      for (let i = 0; i < rows; i++) axpy(cols, -1, at, a.offset(i, 0));
    });
  }
  return a;
}

/** Up to this many values, the centres stay in cache, and packing the rows for a product would only cost time. */
const CACHED_CENTRES = 1 << 15;

function densePoints(source: RowMajor, frame: Frame): Points {
  const { rows, cols } = source;
  const a = loadInFrame(source, frame);
  const distance = (i: number, to: number, step: number): number => {
    const h = heap.f64;
    let sum = 0;
    for (let p = a.at + i * cols, end = p + cols, q = to; p < end; p++, q += step)
      sum += (h[p] - h[q]) * (h[p] - h[q]);
    return sum;
  };
  const centreDistance = (i: number, centres: View, c: number): number =>
    distance(i, centres.at + c, centres.rowStep);
  const selectedTimes = (selection: number, centres: View, out: View): void => {
    if (cols * centres.cols <= CACHED_CENTRES) {
      const threads = threadsFor(2 * out.rows * cols * centres.cols);
      const tasks = threads === 1 ? 1 : 4 * threads;
      kernels.run('denseDots', tasks, threads, {
        count: out.rows,
        cols,
        data: a.at,
        selection,
        centres: centres.at,
        width: centres.cols,
        out: out.at,
        chunk: Math.ceil(out.rows / tasks),
      });
      return;
    }
    withWorkspace(() => {
      const chosen = selection < 0 ? a : View.byRows(out.rows, cols);
      for (let r = 0; r < out.rows && selection >= 0; r++)
        chosen.block(r, 0, 1).copy(a.block(heap.i32[selection + r], 0));
      gemm(1, chosen, centres, 0, out);
    });
  };
  return {
    rows,
    cols,
    norms: loadFloats(new Float64Array(rows).map((_, i) => dotRuns(cols, a.at + i * cols, a.at + i * cols))),
    times: (centres, out) => selectedTimes(-1, centres, out),
    selectedTimes,
    transfer: (count, changes, sums) =>
      kernels.current.transferDense(count, changes, cols, a.at, sums.at, sums.rowStep),
    rowDistance: (i, other) => distance(i, a.at + other * cols, 1),
    centreDistance,
    inertia: (labels, centres) => labels.reduce((sum, c, i) => sum + centreDistance(i, centres, c), 0),
  };
}

function sparsePoints(source: Compressed, { unitRows, factor, places }: Frame): Points {
  const placed = places ? canonical(moveColumns(source, places)) : source;
  const { rows, cols, rowPointers, colIndices } = placed;
  const a = new ResidentCsr(placed);
  const values = heap.f64.subarray(a.values, a.values + a.nnz);
  const length = (i: number): number => rowPointers[i + 1] - rowPointers[i];
  if (unitRows) for (let i = 0; i < rows; i++) normalize(values, rowPointers[i], length(i));
  if (factor !== 1) scale(a.nnz, factor, a.values);
  return {
    rows,
    cols,
    norms: loadFloats(
      new Float64Array(rows).map((_, i) =>
        dotRuns(length(i), a.values + rowPointers[i], a.values + rowPointers[i]),
      ),
    ),
    times: (centres, out) => a.times(centres, out),
    selectedTimes: (selection, centres, out) => a.selectedTimes(selection, centres, out),
    transfer: (count, changes, sums) =>
      kernels.current.transferSparse(count, changes, a.pointers, a.indices, a.values, sums.at, sums.rowStep),
    rowDistance: (i, other) => squaredRowDistance({ rows, cols, rowPointers, colIndices, values }, i, other),
    inertia(labels, centres): number {
      // Stored entries add (x − c)², and each row of a cluster that lacks a column adds c² for it.
      const h = heap.f64;
      const width = centres.rowStep;
      const sizes = new Int32Array(width);
      const stored = new Int32Array(cols * width);
      let sum = 0;
      for (let i = 0; i < rows; i++) {
        sizes[labels[i]]++;
        for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
          const cell = colIndices[p] * width + labels[i];
          const difference = values[p] - h[centres.at + cell];
          sum += difference * difference;
          stored[cell]++;
        }
      }
      for (let j = 0, cell = 0; j < cols; j++) {
        for (let c = 0; c < width; c++, cell++)
          sum += (sizes[c] - stored[cell]) * h[centres.at + cell] * h[centres.at + cell];
      }
      return sum;
    },
  };
}
