// Plain twins of the kernels in `kernels/search-space.ts`. They define what each does.
//
// A search space holds rows that are numbered from 0, and a list of the nearest rows found so far for each. Two rows
// are compared by an integer key: their squared distance if they are rounded to 16 bits, and otherwise the upper half
// of the float64 sum over their differences. An entry of a list is two integers: twice the other row, plus one while
// the entry is new, and then the key. An empty entry has a negative row. A list is sorted by key and then by row, so it
// does not depend on the order in which rows were offered to it, and threads may work on the lists in any order.

import { heap } from '@mx/core/engine';
import { HAMMING, MANHATTAN, SQUARED } from '../../kernels/constants.js';
import {
  ROUNDED,
  SPACE_COLS,
  SPACE_DATA,
  SPACE_KIND,
  SPACE_LIMITS,
  SPACE_LISTS,
  SPACE_SINGLE,
  SPACE_WIDTH,
} from '../../kernels/search-constants.js';

/** The sum of the given kind over the differences of two rows, whose values lie `step` apart. */
export function sumOfTerms(
  kind: number,
  values: ArrayLike<number>,
  x: number,
  y: number,
  cols: number,
  step = 1,
): number {
  let sum = 0;
  for (let c = 0; c < cols * step; c += step) {
    const d = values[x + c] - values[y + c];
    sum += kind === MANHATTAN ? Math.abs(d) : kind === HAMMING ? Number(d !== 0) : d * d;
  }
  return sum;
}

export interface OpenSpace {
  readonly width: number;
  /** The offset in `heap.i32` of a row's list. */
  listOf(row: number): number;
  keyOf(a: number, b: number): number;
  /** Offers the rth of `rows` and each of the first `reach + step·r` rows of `group` to one another. */
  join(rows: ArrayLike<number>, group: ArrayLike<number>, reach: number, step: number): void;
}

/** The rows of a space whose kind is `ROUNDED`, or else its float rows. */
function rowsOf(space: number): Int16Array | Float32Array | Float64Array {
  const { i32, f32, f64 } = heap;
  const data = i32[space + SPACE_DATA];
  if (i32[space + SPACE_KIND] === ROUNDED)
    return new Int16Array(f64.buffer, 8 * data, 4 * (f64.length - data));
  return i32[space + SPACE_SINGLE] ? f32.subarray(2 * data) : f64.subarray(data);
}

export function openSpace(space: number): OpenSpace {
  const { i32 } = heap;
  const [kind, cols, width, lists, limits] = [
    SPACE_KIND,
    SPACE_COLS,
    SPACE_WIDTH,
    SPACE_LISTS,
    SPACE_LIMITS,
  ].map((field) => i32[space + field]);
  const values = rowsOf(space);
  const bits = new DataView(new ArrayBuffer(8));
  const listOf = (row: number): number => 2 * (lists + row * width);
  const keyOf = (a: number, b: number): number => {
    const sum = sumOfTerms(kind, values, a * cols, b * cols, cols);
    if (kind === ROUNDED) return sum | 0;
    bits.setFloat64(0, sum);
    return bits.getInt32(0);
  };
  const offer = (row: number, other: number, key: number): void => {
    if (key > i32[limits + row]) return;
    const last = listOf(row) + 2 * (width - 1);
    let at = listOf(row);
    while (at <= last && (i32[at + 1] < key || (i32[at + 1] === key && i32[at] >>> 1 < other))) at += 2;
    if (at > last || i32[at] >> 1 === other) return;
    i32.copyWithin(at + 2, at, last);
    i32[at] = 2 * other + 1;
    i32[at + 1] = key;
    i32[limits + row] = i32[last + 1];
  };
  const join: OpenSpace['join'] = (rows, group, reach, step) => {
    for (let r = 0; r < rows.length; r++) {
      for (let p = 0; p < reach + step * r; p++) {
        const key = keyOf(rows[r], group[p]);
        offer(rows[r], group[p], key);
        offer(group[p], rows[r], key);
      }
    }
  };
  return { width, listOf, keyOf, join };
}

/** The greatest Euclidean distance from the row at `middle` to one of the held rows that `members` lists. */
export function farthestRow(
  single: number,
  held: number,
  cols: number,
  members: number,
  count: number,
  middle: number,
): number {
  const values = single ? heap.f32 : heap.f64;
  let farthest = 0;
  for (let r = 0; r < count; r++)
    farthest = Math.max(
      farthest,
      sumOfTerms(SQUARED, values, held + heap.i32[members + r] * cols, middle, cols),
    );
  return Math.sqrt(farthest);
}

/**
 * Fills a chunk of the space's rows with `gain` times the listed held rows less `middle`, rounded and padded with
 * zeros. The kernel also notes their squared lengths, which the twins do not need.
 */
export function roundRows(
  task: number,
  _thread: number,
  space: number,
  held: number,
  cols: number,
  members: number,
  count: number,
  middle: number,
  gain: number,
  chunk: number,
): void {
  const { i32 } = heap;
  const values = i32[space + SPACE_SINGLE] ? heap.f32 : heap.f64;
  const padded = i32[space + SPACE_COLS];
  const rounded = rowsOf(space);
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    const row = held + i32[members + r] * cols;
    for (let c = 0; c < padded; c++)
      rounded[r * padded + c] = c < cols ? Math.round(gain * (values[row + c] - values[middle + c])) : 0;
  }
}

/** For a chunk of the lists from `first` on, writes the sums over the held rows' differences for `size` entries. */
export function measureLists(
  task: number,
  _thread: number,
  space: number,
  kind: number,
  held: number,
  cols: number,
  members: number,
  first: number,
  count: number,
  size: number,
  out: number,
  chunk: number,
): void {
  const { i32, f64 } = heap;
  const values = i32[space + SPACE_SINGLE] ? heap.f32 : f64;
  const { listOf } = openSpace(space);
  const rowAt = (r: number): number => held + i32[members + r] * cols;
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    for (let t = 0; t < size; t++) {
      const other = i32[listOf(first + r) + 2 * t] >> 1;
      f64[out + r * size + t] =
        other < 0 ? Infinity : sumOfTerms(kind, values, rowAt(first + r), rowAt(other), cols);
    }
  }
}
