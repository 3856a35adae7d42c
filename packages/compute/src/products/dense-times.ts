import { type AnyView, allocate, gemm, SingleView, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { kernels } from '../kernels.js';

/** A right factor of up to this many bytes stays in cache, and packing the rows for a product would only cost time. */
const CACHED_BYTES = 1 << 19;
/** The kernel sums a whole row in the rows' precision, which in float32 is accurate enough up to this length. */
const MAX_SINGLE_COLS = 4096;

/** Allocates a copy of `count` listed rows. */
function gathered(a: AnyView, selection: number, count: number): AnyView {
  const copy = (a.single ? SingleView : View).byRows(count, a.cols);
  const size = a.single ? 1 : 2;
  kernels.current.copyRows(count, size * a.cols, size * a.at, selection, size * copy.at);
  return copy;
}

/**
 * C ← A·B for dense rows that follow one another. Unless `selection` is −1, it is the offset of the indices of the
 * `c.rows` rows to use.
 */
export function denseTimes(a: AnyView, selection: number, b: View, c: View): void {
  const { cols } = a;
  const panelValues = 4 * cols * Math.ceil(b.cols / (a.single ? 8 : 4));
  const direct = 8 * panelValues <= CACHED_BYTES && !(a.single && cols > MAX_SINGLE_COLS);
  withWorkspace(() => {
    if (!direct) {
      gemm(1, selection < 0 ? a : gathered(a, selection, c.rows), b, 0, c);
      return;
    }
    const panels = allocate(panelValues);
    kernels.current.packPanels(Number(a.single), cols, b.cols, b.at, b.rowStep, panels);
    const threads = threadsFor(2 * c.rows * cols * b.cols);
    const tasks = threads === 1 ? 1 : 4 * threads;
    kernels.run('denseDots', tasks, threads, {
      single: Number(a.single),
      count: c.rows,
      cols,
      data: a.at,
      selection,
      panels,
      width: b.cols,
      c: c.at,
      ldc: c.rowStep,
      chunk: 12 * Math.ceil(c.rows / (12 * tasks)),
    });
  });
}
