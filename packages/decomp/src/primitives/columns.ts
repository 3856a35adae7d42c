// Whole-column and whole-row operations on views.

import {
  dotRuns,
  euclideanNorm,
  heap,
  loadFloats,
  type RowMajor,
  scale,
  threadsFor,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { kernels } from './kernels.js';

/** The length of n contiguous values. */
export function lengthOf(n: number, x: number): number {
  const sum = dotRuns(n, x, x);
  return sum > 1e-280 && sum < Infinity ? Math.sqrt(sum) : euclideanNorm(heap.f64, x, n);
}

/** Copies n values between strided runs of the workspace. */
export function copyRun(n: number, from: number, fromStep: number, to: number, toStep: number): void {
  const h = heap.f64;
  if (n > 32 && fromStep === 1 && toStep === 1) h.copyWithin(to, from, from + n);
  else for (let i = 0; i < n; i++) h[to + i * toStep] = h[from + i * fromStep];
}

export function copyColumn(from: View, i: number, to: View, j: number): void {
  copyRun(from.rows, from.offset(0, i), from.rowStep, to.offset(0, j), to.rowStep);
}

export function swapColumns(a: View, i: number, j: number): void {
  const h = heap.f64;
  for (let r = 0, p = a.offset(0, i), q = a.offset(0, j); r < a.rows; r++, p += a.rowStep, q += a.rowStep) {
    const kept = h[p];
    h[p] = h[q];
    h[q] = kept;
  }
}

export function scaleColumn(a: View, j: number, factor: number): void {
  if (a.rowStep === 1 && a.rows > 8) scale(a.rows, factor, a.offset(0, j));
  else for (let r = 0, p = a.offset(0, j), h = heap.f64; r < a.rows; r++, p += a.rowStep) h[p] *= factor;
}

/** Multiplies each column by its factor. */
export function scaleColumns(a: View, factors: Float64Array): void {
  const { rows, cols } = a;
  if (a.colStep !== 1) {
    for (let j = 0; j < cols; j++) scaleColumn(a, j, factors[j]);
    return;
  }
  const threads = threadsFor(2 * rows * cols);
  withWorkspace(() =>
    kernels.run(
      'scaleByColumn',
      threads,
      threads,
      rows,
      cols,
      a.at,
      a.rowStep,
      loadFloats(factors),
      Math.ceil(rows / threads),
    ),
  );
}

export function scaleView(a: View, factor: number): void {
  if (factor === 1) return;
  const byColumns = a.rowStep === 1 ? a : a.t;
  for (let j = 0; j < byColumns.cols; j++) scaleColumn(byColumns, j, factor);
}

function isIdentity(order: ArrayLike<number>): boolean {
  for (let j = 0; j < order.length; j++) if (order[j] !== j) return false;
  return true;
}

/** Column j becomes what column `order[j]` was, for each j that `order` covers; `inverse` undoes that. */
export function permuteColumns(a: View | undefined, order: ArrayLike<number>, inverse = false): void {
  if (!a || isIdentity(order)) return;
  withWorkspace(() => {
    const before = (a.rowStep === 1 ? View.byColumns : View.byRows)(a.rows, order.length).copy(a);
    for (let j = 0; j < order.length; j++)
      copyColumn(before, inverse ? j : order[j], a, inverse ? order[j] : j);
  });
}

/** The indices of `count` keys from `at`, ordered so that `sign` times the key rises; ties keep their order. */
export function sortedIndices(keys: Float64Array, at: number, count: number, sign: 1 | -1): number[] {
  const order: number[] = [];
  for (let i = 0; i < count; i++) order.push(i);
  if (count > 16) return order.sort((i, j) => sign * (keys[at + i] - keys[at + j]));
  // The runtime's sort takes longer to set up than a few insertions take in all.
  for (let i = 1; i < count; i++) {
    let p = i;
    for (; p > 0 && sign * keys[at + order[p - 1]] > sign * keys[at + i]; p--) order[p] = order[p - 1];
    order[p] = i;
  }
  return order;
}

/** Makes each column's entry of largest magnitude positive, and flips the same column of `partner` with it. */
export function fixSigns(a: View, partner?: View): void {
  const h = heap.f64;
  if (a.colStep === 1 && a.rows > LONG_COLUMN) {
    fixSignsByRows(a, partner);
    return;
  }
  for (let j = 0; j < a.cols; j++) {
    let largest = 0;
    for (let r = 0, p = a.offset(0, j); r < a.rows; r++, p += a.rowStep)
      if (Math.abs(h[p]) > Math.abs(largest)) largest = h[p];
    if (largest >= 0) continue;
    scaleColumn(a, j, -1);
    if (partner && j < partner.cols) scaleColumn(partner, j, -1);
  }
}

/** Walking down a longer column of a view with contiguous rows would miss the cache at every step. */
const LONG_COLUMN = 256;

function fixSignsByRows(a: View, partner?: View): void {
  const h = heap.f64;
  const largest = new Float64Array(a.cols);
  for (let r = 0; r < a.rows; r++)
    for (let j = 0, p = a.offset(r, 0); j < largest.length; j++, p++)
      if (Math.abs(h[p]) > Math.abs(largest[j])) largest[j] = h[p];
  const signs = largest.map((value) => (value < 0 ? -1 : 1));
  scaleColumns(a, signs);
  if (partner) scaleColumns(partner.block(0, 0, partner.rows, Math.min(partner.cols, a.cols)), signs);
}

/** Zeros the entries more than `kept` places below the main diagonal. */
export function clearBelow(a: View, kept = 0): View {
  const h = heap.f64;
  for (let j = 0; j < a.cols; j++) {
    const first = j + kept + 1;
    if (a.rowStep === 1 && a.rows - first > 64) h.fill(0, a.offset(first, j), a.offset(a.rows, j));
    else for (let i = first; i < a.rows; i++) h[a.offset(i, j)] = 0;
  }
  return a;
}

/** Copies places `from` up to `to` of a view's contiguous row i into the same places of row i of a matrix. */
export function readRowPart(a: View, i: number, from: number, to: number, { cols, data }: RowMajor): void {
  const h = heap.f64;
  const row = a.offset(i, 0);
  if (to - from > 64) data.set(h.subarray(row + from, row + to), i * cols + from);
  else for (let j = from; j < to; j++) data[i * cols + j] = h[row + j];
}
