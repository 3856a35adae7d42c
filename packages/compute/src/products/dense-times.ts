import { type AnyView, gemm, heap, SingleView, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { kernels } from '../kernels.js';

/** A right factor of up to this many bytes stays in cache, and packing the rows for a product would only cost time. */
const CACHED_BYTES = 1 << 18;
/** The kernel sums a whole row in the rows' precision, which in float32 is accurate enough up to this length. */
const MAX_SINGLE_COLS = 4096;

/** B as the kernel needs it: in the precision of the rows, and a whole number of vectors wide. */
function padded(a: AnyView, b: View): AnyView {
  if (!a.single) return b;
  const copy = SingleView.byRows(b.rows, 4 * Math.ceil(b.cols / 4));
  heap.f32.fill(0, copy.at, copy.at + copy.rows * copy.cols);
  copy.block(0, 0, b.rows, b.cols).round(b);
  return copy;
}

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
  const direct = a.single
    ? 4 * cols * b.cols <= CACHED_BYTES && cols <= MAX_SINGLE_COLS
    : 8 * cols * b.cols <= CACHED_BYTES && b.cols % 2 === 0;
  withWorkspace(() => {
    if (!direct) {
      gemm(1, selection < 0 ? a : gathered(a, selection, c.rows), b, 0, c);
      return;
    }
    const right = padded(a, b);
    const threads = threadsFor(2 * c.rows * cols * b.cols);
    const tasks = threads === 1 ? 1 : 4 * threads;
    kernels.run('denseDots', tasks, threads, {
      single: Number(a.single),
      count: c.rows,
      cols,
      data: a.at,
      selection,
      b: right.at,
      ldb: right.rowStep,
      width: b.cols,
      c: c.at,
      ldc: c.rowStep,
      chunk: Math.ceil(c.rows / tasks),
    });
  });
}
