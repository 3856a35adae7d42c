// Plain twins of the kernels in `kernels/descent.ts`. They define what each does.

import { heap } from '@mx/core/engine';
import { openSpace } from './search-space-twins.js';

/** A linear congruential generator of integers below a bound. */
function generator(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/**
 * Grows one random projection tree, and leaves the rows in its order at `scratch`. The first `fitted` of the `count`
 * rows decide the splits, and the others follow them. A node is split across the line between two random rows. The
 * cut is halfway between them, unless two further random rows lie on one side of that; then it passes through the
 * nearer of those. Rows on the cut go left and right in turn, so that neither side is ever empty.
 *
 * In each leaf, `joins` = 1 offers all rows to one another, and 2 offers the fitted rows to the others.
 */
export function growTrees(
  task: number,
  _thread: number,
  space: number,
  count: number,
  fitted: number,
  leafSize: number,
  joins: number,
  seeds: number,
  scratch: number,
): void {
  const { keyOf, join } = openSpace(space);
  const randomBelow = generator(heap.i32[seeds + task]);
  const twoBelow = (bound: number): number[] => {
    const first = randomBelow(bound);
    return [first, (first + 1 + randomBelow(bound - 1)) % bound];
  };
  const fittedAmong = (rows: Int32Array): number => rows.reduce((sum, row) => sum + Number(row < fitted), 0);
  const pending = [heap.i32.subarray(scratch, scratch + count)];
  for (let r = 0; r < count; r++) pending[0][r] = r;
  for (let rows = pending.pop(); rows; rows = pending.pop()) {
    const node = rows;
    const size = fittedAmong(node);
    if (size <= leafSize) {
      if (joins === 1) join(node, node, 0, 1);
      if (joins === 2) join(node.subarray(size), node, size, 0);
      continue;
    }
    const [a, b] = twoBelow(size).map((p) => node[p]);
    const margins = node.map((row) => keyOf(a, row) - keyOf(b, row));
    const [x, y] = twoBelow(size).map((p) => margins[p]);
    const threshold = Math.max(Math.min(x, y), Math.min(Math.max(x, y), 0));
    let ties = 0;
    const goesLeft = margins.map((margin) =>
      margin === threshold ? ++ties & 1 : Number(margin < threshold),
    );
    const [left, right] = [1, 0].map((side) => node.filter((_, p) => goesLeft[p] === side));
    node.set(left);
    node.set(right, left.length);
    const sides = [node.subarray(0, left.length), node.subarray(left.length)];
    pending.push(...(2 * fittedAmong(left) <= size ? sides.reverse() : sides));
  }
}

/** Offers the rows of each run of `run` rows to one another. The last run overlaps the one before it. */
export function joinRuns(
  task: number,
  _thread: number,
  space: number,
  count: number,
  run: number,
  chunk: number,
): void {
  const { join } = openSpace(space);
  for (let start = task * chunk * run; start < Math.min(count, (task + 1) * chunk * run); start += run) {
    const rows = new Int32Array(run).map((_, p) => Math.min(start, count - run) + p);
    join(rows, rows, 0, 1);
  }
}

/**
 * Chooses each row's group for a round of NN-descent, and returns the number of entries that were new. A group has an
 * old half and a new half. Each half holds the number of rows that were offered to it, the number that came from the
 * row's own list, and up to `capacity` rows. Those are the nearest `own` such entries of the list, which then count as
 * old, and a random sample of the rows that chose this row in the same way but are not in its list.
 */
export function sampleGroups(
  space: number,
  count: number,
  own: number,
  capacity: number,
  seed: number,
  groups: number,
): number {
  const { i32 } = heap;
  const { width, listOf } = openSpace(space);
  const randomBelow = generator(seed);
  const halfOf = (row: number, isNew: number): number => groups + (2 * row + isNew) * (capacity + 2);
  const forEachChosen = (visit: (row: number, at: number, isNew: number) => void): number => {
    let fresh = 0;
    for (let row = 0; row < count; row++) {
      const seen = [0, 0];
      for (let at = listOf(row); at < listOf(row + 1); at += 2) {
        const isNew = i32[at] & 1;
        if (seen[isNew]++ < own) visit(row, at, isNew);
      }
      fresh += seen[1];
    }
    return fresh;
  };
  i32.fill(0, groups, halfOf(count, 0));
  forEachChosen((row, at, isNew) => {
    const half = halfOf(row, isNew);
    i32[half + 2 + i32[half]] = i32[at] >> 1;
    i32[half + 1] = ++i32[half];
  });
  return forEachChosen((row, at, isNew) => {
    i32[at] &= ~1;
    const last = listOf(i32[at] >> 1) + 2 * (width - 1);
    if (i32[at + 1] < i32[last + 1] || (i32[at + 1] === i32[last + 1] && row <= i32[last] >> 1)) return;
    const half = halfOf(i32[at] >> 1, isNew);
    let place = i32[half]++;
    if (place >= capacity) place = i32[half + 1] + randomBelow(place + 1 - i32[half + 1]);
    if (place < capacity) i32[half + 2 + place] = row;
  });
}

/** For a chunk of the groups, offers the new rows to one another and to the old ones. */
export function joinGroups(
  task: number,
  _thread: number,
  space: number,
  count: number,
  capacity: number,
  groups: number,
  chunk: number,
): void {
  const { i32 } = heap;
  const { join } = openSpace(space);
  for (let row = task * chunk; row < Math.min(count, (task + 1) * chunk); row++) {
    const [olds, news] = [0, 1].map((isNew) => {
      const half = groups + (2 * row + isNew) * (capacity + 2);
      return i32.subarray(half + 2, half + 2 + Math.min(capacity, i32[half]));
    });
    join(news, [...olds, ...news], olds.length, 1);
  }
}

/**
 * For a chunk of the rows after the fitted ones, follows the edges of the nearest new entry of the row's list until
 * none is new. Each fitted row has `degree` places at `edges`, of which the unused ones come last and hold −1.
 */
export function walkGraph(
  task: number,
  _thread: number,
  space: number,
  count: number,
  fitted: number,
  degree: number,
  edges: number,
  _visits: number,
  chunk: number,
): void {
  const { i32 } = heap;
  const { listOf, join } = openSpace(space);
  for (let row = fitted + task * chunk; row < Math.min(count, fitted + (task + 1) * chunk); row++) {
    const visited = new Set([-1]);
    for (let at = listOf(row); at < listOf(row + 1); at += 2) {
      if (!(i32[at] & 1)) continue;
      i32[at] &= ~1;
      const from = edges + (i32[at] >> 1) * degree;
      const others = i32.subarray(from, from + degree).filter((other) => !visited.has(other));
      for (const other of others) visited.add(other);
      join([row], others, others.length, 0);
      at = listOf(row) - 2;
    }
  }
}
