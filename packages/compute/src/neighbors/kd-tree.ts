// A k-d tree (Friedman, Bentley and Finkel, 1977) with the bounding box of every node.

/** A complete binary tree. Node 0 is the root, and the children of node t are 2t + 1 and 2t + 2. */
export interface KdTree {
  /** The first node that is a leaf. There are 2·`firstLeaf` + 1 nodes, and the leaves hold the rows from left to right. */
  readonly firstLeaf: number;
  /** The row at each place of the tree's order. */
  readonly order: Int32Array;
  /** Node t holds the places from `ranges[2t]`, which is a multiple of eight, up to `ranges[2t + 1]`. */
  readonly ranges: Int32Array;
  /** The least value of each column within node t is at 2t·cols, and the greatest values follow. */
  readonly boxes: Float64Array;
}

type Values = Float64Array | Float32Array;

/** The number of a node's rows from which the spread of its columns is estimated. */
const SPREAD_SAMPLE = 64;

/** The column in which a sample of the listed rows lies furthest from its mean. */
function widestColumn(values: Values, cols: number, order: Int32Array, from: number, to: number): number {
  const step = Math.ceil((to - from) / SPREAD_SAMPLE);
  const count = Math.ceil((to - from) / step);
  let widest = 0;
  for (let c = 0, greatest = 0; c < cols; c++) {
    let mean = 0;
    let spread = 0;
    for (let p = from; p < to; p += step) mean += values[order[p] * cols + c] / count;
    for (let p = from; p < to; p += step) spread += Math.abs(values[order[p] * cols + c] - mean);
    if (spread > greatest) {
      greatest = spread;
      widest = c;
    }
  }
  return widest;
}

/** Rearranges the keys, and the rows with them, so that none before `middle` exceeds any from there on (quickselect). */
export function splitAt(
  keys: Float64Array,
  order: Int32Array,
  from: number,
  middle: number,
  to: number,
): void {
  for (let low = from, high = to - 1, state = to; low < high; ) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const pivot = keys[low + ((state >>> 4) % (high - low + 1))];
    let p = low;
    let q = high;
    while (p <= q) {
      while (keys[p] < pivot) p++;
      while (keys[q] > pivot) q--;
      if (p > q) break;
      const key = keys[p];
      const row = order[p];
      keys[p] = keys[q];
      order[p++] = order[q];
      keys[q] = key;
      order[q--] = row;
    }
    if (middle <= q) high = q;
    else if (middle >= p) low = p;
    else return;
  }
}

/**
 * Builds the tree of `rows` rows of finite values, which lie one after another. Each node is halved along its widest
 * column, until no leaf has more than `leafSize` rows. That must be a multiple of eight, and at least 16.
 */
export function buildKdTree(values: Values, rows: number, cols: number, leafSize: number): KdTree {
  let leaves = 1;
  while (leaves * leafSize < rows) leaves *= 2;
  const firstLeaf = leaves - 1;
  const nodes = 2 * leaves - 1;
  const order = new Int32Array(rows).map((_, i) => i);
  const ranges = new Int32Array(2 * nodes);
  const keys = new Float64Array(rows);
  ranges[1] = rows;
  for (let node = 0; node < firstLeaf; node++) {
    const from = ranges[2 * node];
    const to = ranges[2 * node + 1];
    const middle = from + 8 * Math.ceil(Math.ceil((to - from) / 8) / 2);
    const column = widestColumn(values, cols, order, from, to);
    for (let p = from; p < to; p++) keys[p] = values[order[p] * cols + column];
    splitAt(keys, order, from, middle, to);
    ranges.set([from, middle, middle, to], 4 * node + 2);
  }
  const boxes = new Float64Array(2 * nodes * cols);
  for (let node = nodes - 1; node >= 0; node--) {
    for (let c = 0; c < cols; c++) {
      let least = Infinity;
      let greatest = -Infinity;
      if (node < firstLeaf) {
        const left = (4 * node + 2) * cols + c;
        least = Math.min(boxes[left], boxes[left + 2 * cols]);
        greatest = Math.max(boxes[left + cols], boxes[left + 3 * cols]);
      } else {
        for (let p = ranges[2 * node]; p < ranges[2 * node + 1]; p++) {
          const value = values[order[p] * cols + c];
          if (value < least) least = value;
          if (value > greatest) greatest = value;
        }
      }
      boxes[2 * node * cols + c] = least;
      boxes[(2 * node + 1) * cols + c] = greatest;
    }
  }
  return { firstLeaf, order, ranges, boxes };
}
