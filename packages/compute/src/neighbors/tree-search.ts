// The exact search in few dimensions, by a k-d tree. It finds the same neighbours and distances as comparing all pairs.

import {
  allocate,
  allocateInts,
  allocateZeros,
  heap,
  loadFloats,
  loadInts,
  newFloats,
  threadCount,
  threadsFor,
} from '@mx/core/engine';
import { MANHATTAN } from '../../kernels/constants.js';
import { kernels } from '../kernels.js';
import { type SquaredLines, squaredLines } from '../pairwise/dense-pairs.js';
import { buildKdTree, type KdTree } from './kd-tree.js';
import { chunkOf, offerZeroRows, rowsBetween, type Search } from './search.js';

const LEAF_SIZE = 32;
/** The rows are searched in batches of about this many neighbours, between which progress is reported. */
const BATCH_ENTRIES = 1 << 17;
/** Fewer rows than this do not repay the building of a tree. */
const MIN_ROWS = 64;

/** The rows as the distance kernel sees them, if a tree is the fastest exact search for them. */
export function linesForTree({
  block,
  fitted,
  first,
  found,
  metric,
  largest,
  precision,
}: Search): SquaredLines | undefined {
  // A tree spares work once there are more rows than orthants. It needs many more to beat the filter by products, which
  // serves rows that seek each other from twelve columns on.
  const fewColumns = block.cols < 12 || (first === 0 ? 32 : 1) * 2 ** block.cols <= fitted;
  if (block.kind !== 'dense' || block.cols === 0 || !fewColumns || Math.min(fitted, found.rows) < MIN_ROWS)
    return undefined;
  const lines = squaredLines(block, metric === 'manhattan' ? 'euclidean' : metric, largest, precision);
  // Distances near the underflow threshold are rounded too coarsely for the tree's bounds.
  if (!lines || lines.factor < 2 ** -900) return undefined;
  return metric === 'manhattan' ? { ...lines, kind: MANHATTAN } : lines;
}

/** The rows scaled and rounded as for the distance kernel, padded to `cols` columns. Undefined if they may underflow. */
function valuesOfLines(where: string, lines: SquaredLines, cols: number): Float64Array | undefined {
  const values = newFloats(where, lines.rows * cols);
  let smallest = Infinity;
  for (let i = 0; i < lines.rows; i++) {
    const row = lines.rowAt(i);
    for (let c = 0; c < lines.cols; c++) {
      values[i * cols + c] = lines.single ? Math.fround(lines.scale * row[c]) : lines.scale * row[c];
      if (row[c] !== 0 && Math.abs(row[c]) < smallest) smallest = Math.abs(row[c]);
    }
  }
  return lines.mayUnderflow(smallest) ? undefined : values;
}

/** The lowest row within each node. */
function lowestRows({ firstLeaf, ranges }: KdTree, rowsAt: Int32Array): Int32Array {
  const lowest = new Int32Array(2 * firstLeaf + 1);
  for (let node = 2 * firstLeaf; node >= 0; node--) {
    const within =
      node < firstLeaf
        ? lowest.subarray(2 * node + 1, 2 * node + 3)
        : rowsAt.subarray(ranges[2 * node], ranges[2 * node + 1]);
    lowest[node] = Math.min(...within);
  }
  return lowest;
}

/** Carries out the search in the current workspace scope, or returns false if the rows' values are too small for it. */
export function searchByTree(search: Search, lines: SquaredLines): boolean {
  const { where, found, fitted, first, report } = search;
  const { single, kind, factor, isZero } = lines;
  const { k } = found;
  const cols = lines.cols + (lines.cols & 1);
  const values = valuesOfLines(where, lines, cols);
  if (!values) return false;
  const members = rowsBetween(0, fitted, isZero);
  const kept =
    members.length === fitted
      ? values
      : new Float64Array(members.length * cols).map(
          (_, p) => values[members[Math.floor(p / cols)] * cols + (p % cols)],
        );
  const tree = buildKdTree(kept, members.length, cols, LEAF_SIZE);
  const rowsAt = new Int32Array(members.length + lines.rows - fitted);
  const newRows = rowsBetween(fitted, lines.rows, isZero);
  rowsAt.set(tree.order.map((member) => members[member]));
  rowsAt.set(newRows, members.length);
  const places = members.length + newRows.length;

  const panelCols = single ? cols : lines.cols;
  const size = 8 * Math.ceil(places / 8) * panelCols;
  const panels = single ? 2 * allocateZeros(size / 2) : allocateZeros(size);
  const held = single ? heap.f32 : heap.f64;
  for (let p = 0; p < places; p++)
    for (let c = 0; c < panelCols; c++)
      held[panels + (p & ~7) * panelCols + (p & 7) + 8 * c] = values[rowsAt[p] * cols + c];
  const batch = Math.min(places, Math.ceil(BATCH_ENTRIES / k));
  const args = {
    single: Number(single),
    kind,
    cols,
    panelCols,
    panels,
    factor,
    k,
    firstLeaf: tree.firstLeaf,
    ranges: loadInts(tree.ranges),
    boxes: loadFloats(tree.boxes),
    lowest: loadInts(lowestRows(tree, rowsAt)),
    rowsAt: loadInts(rowsAt),
    indices: allocateInts(batch * k),
    distances: allocate(batch * k),
    scratch: allocate((cols + 80) * threadCount()),
  };
  const start = first === 0 ? 0 : members.length;
  for (let top = start; top < places; top += batch) {
    const count = Math.min(batch, places - top);
    const chunk = chunkOf(count);
    kernels.run('searchTree', Math.ceil(count / chunk), threadsFor(100 * count * k * cols), {
      ...args,
      first: top,
      count,
      chunk,
    });
    const { f64, i32 } = heap;
    for (let r = 0; r < count; r++) {
      for (let t = 0, to = (rowsAt[top + r] - first) * k; t < k; t++) {
        found.indices[to + t] = i32[args.indices + r * k + t];
        found.distances[to + t] = f64[args.distances + r * k + t];
      }
    }
    report((top + count - start) / (places - start));
  }
  offerZeroRows(search, isZero);
  return true;
}
