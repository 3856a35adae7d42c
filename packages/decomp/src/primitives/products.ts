import { allocate, axpy, gemm, heap, loadInts, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { kernels } from './kernels.js';

const PANEL_ROWS = 4096;

/** A·B in A's own first columns, a panel of rows at a time, so that a very tall A is not held twice. */
export function multiplyInPlace(a: View, b: View): View {
  for (let top = 0; top < a.rows; top += PANEL_ROWS) {
    const rows = Math.min(PANEL_ROWS, a.rows - top);
    withWorkspace(() => {
      const panel = (a.rowStep === 1 ? View.byColumns : View.byRows)(rows, b.cols);
      gemm(1, a.block(top, 0, rows, b.rows), b, 0, panel);
      a.block(top, 0, rows, b.cols).copy(panel);
    });
  }
  return a.block(0, 0, a.rows, b.cols);
}

/** About the rows of four columns that stay in the first-level cache. */
const CACHED_ROWS = 1024;

/**
 * Takes from W its parts along the columns of Q, and allocates those parts, Qᵀ·W. Both have columns that follow one
 * another.
 *
 * @param negligible - For each column of W, the size up to which a part may be left in it and reported as zero. That
 *   spares reading those columns of Q a second time.
 */
export function removeParts(q: View, w: View, negligible: readonly number[] = [0, 0, 0, 0]): View {
  const { rows: n, cols: count } = q;
  const parts = View.byColumns(count, w.cols);
  if (w.cols !== 4) {
    gemm(1, q.t, w, 0, parts);
    gemm(-1, q, parts, 1, w);
    return parts;
  }
  // The division fixes the order of the sums, so it depends on n alone.
  const chunk = 8 * Math.ceil(n / (16 * Math.ceil(n / (2 * CACHED_ROWS))));
  const tasks = Math.ceil(n / chunk);
  const threads = threadsFor(8 * n * count);
  const partials = allocate(4 * count * tasks);
  kernels.run('overlapsWithFour', tasks, threads, { n, count, q: q.at, w: w.at, partials, chunk });
  parts.fill(0);
  for (let task = 0; task < tasks; task++) axpy(4 * count, 1, partials + 4 * count * task, parts.at);
  const { f64 } = heap;
  const columns = new Int32Array(count)
    .map((_, j) => j)
    .filter((j) => negligible.some((limit, c) => !(Math.abs(f64[parts.offset(j, c)]) <= limit)));
  const listed = View.byColumns(columns.length, 4);
  const taken = View.byColumns(count, 4).fill(0);
  for (let c = 0; c < 4; c++) {
    for (let l = 0; l < columns.length; l++)
      heap.f64[taken.offset(columns[l], c)] = heap.f64[listed.offset(l, c)] =
        f64[parts.offset(columns[l], c)];
  }
  kernels.run('subtractFromFour', tasks, threads, {
    n,
    count: columns.length,
    q: q.at,
    columns: loadInts(columns),
    w: w.at,
    parts: listed.at,
    chunk,
  });
  return taken;
}
