// Reading and writing parts of a matrix.

import { copyStrided, isList } from '../arrays.js';
import { checkIndex, checkInteger, checkSameShape, shapeError, show, showShape } from '../checks.js';
import { copyStorage, newStorage, type RowMajor } from './storage.js';

/** Rows or columns: a list of indices, or the half-open range from `start` (default 0) to `end` (default all). */
export type Selection = ArrayLike<number> | { readonly start?: number; readonly end?: number };

export type Triangle = 'upper' | 'lower';

/** The indices that a selection names, checked against `size`. */
export function selectedIndices(
  where: string,
  axis: 'row' | 'column',
  selection: Selection,
  size: number,
): number[] {
  if (isList(selection)) {
    const indices = Array.from(selection as ArrayLike<number>);
    for (const index of indices) checkIndex(where, axis, index, size);
    return indices;
  }
  if (typeof selection !== 'object' || selection === null) {
    throw new RangeError(
      `${where}: ${axis}s must be a list of indices or { start, end }, got ${show(selection)}`,
    );
  }
  const { start = 0, end = size } = selection;
  checkInteger(where, `the ${axis} range's start`, start, 0, size);
  checkInteger(where, `the ${axis} range's end`, end, start, size);
  const indices: number[] = [];
  for (let index = start; index < end; index++) indices.push(index);
  return indices;
}

export function readSubmatrix(a: RowMajor, rowSelection: Selection, colSelection: Selection): RowMajor {
  const rows = selectedIndices('submatrix', 'row', rowSelection, a.rows);
  const cols = selectedIndices('submatrix', 'column', colSelection, a.cols);
  const out = newStorage('submatrix', rows.length, cols.length);
  let p = 0;
  for (const i of rows) for (const j of cols) out.data[p++] = a.data[i * a.cols + j];
  return out;
}

export function writeSubmatrix(
  a: RowMajor,
  rowSelection: Selection,
  colSelection: Selection,
  source: RowMajor,
): void {
  const rows = selectedIndices('setSubmatrix', 'row', rowSelection, a.rows);
  const cols = selectedIndices('setSubmatrix', 'column', colSelection, a.cols);
  checkSameShape('setSubmatrix', { rows: rows.length, cols: cols.length }, source);
  // The source may be the target itself.
  const { data } = copyStorage('setSubmatrix', source);
  let p = 0;
  for (const i of rows) for (const j of cols) a.data[i * a.cols + j] = data[p++];
}

/** Copies as much of `source` as fits into `target`, starting at (i, j). */
export function paste(source: RowMajor, target: RowMajor, i: number, j: number): RowMajor {
  const rows = Math.min(source.rows, target.rows - i);
  const cols = Math.min(source.cols, target.cols - j);
  copyStrided(rows, cols, source.data, 0, source.cols, 1, target.data, i * target.cols + j, target.cols, 1);
  return target;
}

/** The others below or beside `a`, in their order. */
export function append(where: string, a: RowMajor, others: readonly RowMajor[], below: boolean): RowMajor {
  const along = (part: RowMajor): number => (below ? part.rows : part.cols);
  let total = along(a);
  for (const b of others) {
    if (below ? a.cols !== b.cols : a.rows !== b.rows) {
      throw shapeError(
        `${where}: ${showShape(a)} and ${showShape(b)} differ in their number of ${below ? 'columns' : 'rows'}`,
        a,
        b,
      );
    }
    total += along(b);
  }
  const out = newStorage(where, below ? total : a.rows, below ? a.cols : total);
  let at = 0;
  for (const part of [a, ...others]) {
    paste(part, out, below ? at : 0, below ? 0 : at);
    at += along(part);
  }
  return out;
}

/** The ranges between cut points; without any, one range for each index. */
export function cutRanges(cuts: readonly number[] | undefined, size: number): Selection[] {
  if (!cuts) return Array.from({ length: size }, (_, index) => [index]);
  return [0, ...cuts].map((start, c) => ({ start, end: cuts[c] ?? size }));
}

/** Exchanges two runs of `count` entries `step` apart. */
export function swapRuns(
  data: Float64Array,
  first: number,
  second: number,
  count: number,
  step: number,
): void {
  for (let p = 0; p < count * step; p += step) {
    const kept = data[first + p];
    data[first + p] = data[second + p];
    data[second + p] = kept;
  }
}

/** A copy with zeros outside the triangle bounded by the diagonal j − i = `offset`. */
export function triangleOf({ rows, cols, data }: RowMajor, triangle: Triangle, offset: number): RowMajor {
  const out = newStorage('triangle', rows, cols);
  for (let i = 0; i < rows; i++) {
    const end = triangle === 'upper' ? cols : Math.min(cols, i + offset + 1);
    for (let j = triangle === 'upper' ? Math.max(0, i + offset) : 0; j < end; j++)
      out.data[i * cols + j] = data[i * cols + j];
  }
  return out;
}

export function transposeOf({ rows, cols, data }: RowMajor): RowMajor {
  const out = newStorage('transpose', cols, rows);
  copyStrided(cols, rows, data, 0, 1, cols, out.data, 0, rows, 1);
  return out;
}
