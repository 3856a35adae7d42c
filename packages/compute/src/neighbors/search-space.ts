// Dense rows in the workspace for the approximate search. They are held once in their own precision, from which the
// true distances come. The search itself compares a copy, which for Euclidean and angular metrics is rounded to 16-bit
// integers: their products take half the time and memory of float32's, and are the same on every processor.

import {
  type AnyView,
  allocate,
  allocateInts,
  heap,
  loadInts,
  reserve,
  SingleView,
  threadCount,
  threadsFor,
  View,
} from '@mx/core/engine';
import { HAMMING, MANHATTAN, SQUARED } from '../../kernels/constants.js';
import {
  ROUNDED,
  SPACE_COLS,
  SPACE_DATA,
  SPACE_FIELDS,
  SPACE_GROUP,
  SPACE_KIND,
  SPACE_LIMITS,
  SPACE_LISTS,
  SPACE_LOCKS,
  SPACE_NORMS,
  SPACE_SCRATCH,
  SPACE_SINGLE,
  SPACE_WIDTH,
} from '../../kernels/search-constants.js';
import { type DenseBlock, denseBlock } from '../blocks/block.js';
import { rowsAt } from '../blocks/convert.js';
import { kernels } from '../kernels.js';
import { squaredLines, TINY_DOUBLE, TINY_SINGLE } from '../pairwise/dense-pairs.js';
import { columnMedians, factorFor, middleSample } from '../rows/frame.js';
import { loadDense } from '../rows/load-dense.js';
import { chunkOf, type Search } from './search.js';

/** Rounded rows are no longer than this, so that their squared distances fit in 31 bits. */
const ROUNDED_LENGTH = 23_000;
const LARGEST_KEY = 2 ** 31 - 1;

export interface HeldRows {
  readonly view: AnyView;
  /** What is summed over the differences of two rows. */
  readonly kind: number;
  /** The factor by which the rows were multiplied. */
  readonly scale: number;
  /** Turns such a sum into the metric's distance. */
  readonly distanceOf: (sum: number) => number;
  /** For an angular metric, marks the rows without a direction. */
  readonly isZero?: Uint8Array;
}

/** Loads the rows into the current workspace scope, in the form in which the metric compares them. */
export function holdRows({ where, metric, largest, precision }: Search, block: DenseBlock): HeldRows {
  const { rows, cols } = block;
  if (metric === 'hamming') {
    // Rounding would make different values equal, so the rows keep the precision that they came in.
    const view = loadDense(block, { where, precision: block.precision });
    return { view, kind: HAMMING, scale: 1, distanceOf: (sum) => sum * (1 / cols) };
  }
  const single = precision === 'single';
  const directions = metric !== 'euclidean' && squaredLines(block, metric, largest, precision);
  if (directions) {
    reserve(where, Math.ceil((rows * cols) / (single ? 2 : 1)));
    const view = (single ? SingleView : View).byRows(rows, cols);
    for (let i = 0; i < rows; i++)
      (single ? heap.f32 : heap.f64).set(directions.rowAt(i), view.at + i * cols);
    return { view, kind: SQUARED, scale: 1, distanceOf: (sum) => sum / 2, isZero: directions.isZero };
  }
  const scale = factorFor(largest, precision);
  const origin = single ? columnMedians(rowsAt(block, middleSample(rows))).map((x) => scale * x) : undefined;
  const view = loadDense(block, { where, precision, factor: scale, origin });
  return metric === 'manhattan'
    ? { view, kind: MANHATTAN, scale, distanceOf: (sum) => sum / scale }
    : { view, kind: SQUARED, scale, distanceOf: (sum) => Math.sqrt(sum) / scale };
}

/** The offset of a row, in the view's precision, that lies in the middle of the listed rows. */
function loadMiddle({ at, cols, single }: AnyView, members: Int32Array): number {
  const middle = (single ? SingleView : View).byRows(1, cols).at;
  const values = single ? heap.f32 : heap.f64;
  const sample = middleSample(members.length);
  const sampled = new Float64Array(sample.length * cols);
  for (const [s, r] of sample.entries())
    sampled.set(values.subarray(at + members[r] * cols, at + (members[r] + 1) * cols), s * cols);
  values.set(columnMedians(denseBlock(sample.length, cols, sampled)), middle);
  return middle;
}

export interface SpaceLayout {
  /** The held rows that take part. */
  readonly members: Int32Array;
  /** The members from this one on have lists. */
  readonly first: number;
  /** The number of entries in a list. */
  readonly width: number;
  /** No join pairs a row with more rows than this. */
  readonly groupSize: number;
  readonly rounded: boolean;
}

/** Some of the held rows with their lists, valid until the enclosing scope ends. `search-space-twins.ts` describes it. */
export class SearchSpace {
  /** The offset of the description that the kernels read. */
  readonly at: number;
  /** The held row behind each row of the space. */
  members: Int32Array;
  readonly first: number;
  readonly width: number;
  /** The factor by which the held rows were multiplied before rounding, or Infinity if they are not rounded. */
  readonly gain: number = Infinity;
  private readonly membersAt: number;
  private readonly middle: number = 0;

  constructor(
    readonly held: HeldRows,
    { members, first, width, groupSize, rounded }: SpaceLayout,
  ) {
    const { view } = held;
    const count = members.length;
    const cols = rounded ? 8 * Math.ceil(view.cols / 8) : view.cols;
    const group = 16 * Math.ceil((groupSize + 1) / 16);
    const lists = allocate((count - first) * width);
    const fields = new Int32Array(SPACE_FIELDS);
    fields[SPACE_KIND] = rounded ? ROUNDED : held.kind;
    fields[SPACE_SINGLE] = Number(view.single);
    fields[SPACE_COLS] = cols;
    fields[SPACE_DATA] = allocate(Math.ceil((count * cols) / (rounded ? 4 : view.single ? 2 : 1)));
    fields[SPACE_NORMS] = allocateInts(count);
    fields[SPACE_WIDTH] = width;
    fields[SPACE_LISTS] = lists - first * width;
    fields[SPACE_LIMITS] = allocateInts(count);
    fields[SPACE_LOCKS] = allocateInts(count);
    fields[SPACE_GROUP] = group;
    fields[SPACE_SCRATCH] = allocateInts((3 * group + 32) * threadCount());
    this.at = loadInts(fields);
    this.members = members;
    this.membersAt = loadInts(members);
    this.first = first;
    this.width = width;
    if (rounded) {
      this.middle = loadMiddle(view, members);
      const radius = kernels.current.farthestRow(
        Number(view.single),
        view.at,
        view.cols,
        this.membersAt,
        count,
        this.middle,
      );
      // A radius so small may come from squares that underflowed, so it is not trusted.
      this.gain =
        (ROUNDED_LENGTH - Math.sqrt(cols) / 2) / Math.max(radius, view.single ? TINY_SINGLE : TINY_DOUBLE);
    }
    const { i32 } = heap;
    for (let p = 2 * lists; p < 2 * (lists + (count - first) * width); p += 2) {
      i32[p] = -2;
      i32[p + 1] = LARGEST_KEY;
    }
    const limits = fields[SPACE_LIMITS];
    // No key is below the limit of a row without a list.
    i32.fill(-1, limits, limits + first).fill(LARGEST_KEY, limits + first, limits + count);
    i32.fill(0, fields[SPACE_LOCKS], fields[SPACE_LOCKS] + count);
    this.arrange(members);
  }

  /** Puts the same members in another order, while the lists are still empty. */
  arrange(members: Int32Array): void {
    const { at, cols, single } = this.held.view;
    this.members = members;
    heap.i32.set(members, this.membersAt);
    if (this.gain < Infinity) {
      const { middle, gain } = this;
      const [count, chunk] = [members.length, chunkOf(members.length)];
      kernels.run('roundRows', Math.ceil(count / chunk), this.threadsFor(count), {
        space: this.at,
        held: at,
        cols,
        members: this.membersAt,
        count,
        middle,
        gain,
        chunk,
      });
      return;
    }
    const values = single ? heap.f32 : heap.f64;
    const data = heap.i32[this.at + SPACE_DATA] * (single ? 2 : 1);
    for (const [r, row] of members.entries())
      values.copyWithin(data + r * cols, at + row * cols, at + (row + 1) * cols);
  }

  /** The threads for a job that compares about this many pairs. */
  threadsFor(pairs: number): number {
    return threadsFor(pairs * (this.held.view.cols + 20));
  }

  /** The held row at place t of a row's list, or −1 if that place is empty. */
  listed(row: number, t: number): number {
    const { i32 } = heap;
    const other = i32[2 * (i32[this.at + SPACE_LISTS] + row * this.width + t)] >> 1;
    return other < 0 ? -1 : this.members[other];
  }

  /** The true sums over the differences for the first `size` entries of each list, in the workspace. */
  measure(size: number): Float64Array {
    const { first, held } = this;
    const count = this.members.length - first;
    const chunk = chunkOf(count);
    const out = allocate(count * size);
    kernels.run('measureLists', Math.ceil(count / chunk), this.threadsFor(count * size), {
      space: this.at,
      kind: held.kind,
      held: held.view.at,
      cols: held.view.cols,
      members: this.membersAt,
      first,
      count,
      size,
      out,
      chunk,
    });
    return heap.f64.subarray(out, out + count * size);
  }
}
