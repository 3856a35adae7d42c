// Plain twins of the kernels in `kernels/transfers.ts`, with the same names and arguments.
//
// A change is three integers: a row, the cluster that it leaves and the one that it joins, with −1 for none.

import { heap } from '@mx/core/engine';

/** The place of the first negative choice from `from` on, or `count`. */
export function firstDoubt(from: number, count: number, choices: number): number {
  let r = from;
  while (r < count && heap.i32[choices + r] >= 0) r++;
  return r;
}

/** Gives the selected rows their chosen labels, keeps the sizes in step, lists the changes, and counts them. */
export function applyChoices(
  count: number,
  selection: number,
  choices: number,
  labels: number,
  sizes: number,
  changes: number,
): number {
  const { i32 } = heap;
  let changed = 0;
  for (let r = 0; r < count; r++) {
    const row = i32[selection + r];
    const [from, to] = [i32[labels + row], i32[choices + r]];
    if (from === to) continue;
    if (from >= 0) i32[sizes + from]--;
    i32[sizes + to]++;
    i32[labels + row] = to;
    i32.set([row, from, to], changes + 3 * changed++);
  }
  return changed;
}

function transfer(line: number, change: number, value: number): void {
  const { f64, i32 } = heap;
  if (i32[change + 1] >= 0) f64[line + i32[change + 1]] -= value;
  if (i32[change + 2] >= 0) f64[line + i32[change + 2]] += value;
}

/** Makes the changes in the clusters' sums, which are the columns of a matrix `width` wide. */
export function transferDense(
  count: number,
  changes: number,
  cols: number,
  data: number,
  sums: number,
  width: number,
): void {
  const { f64, i32 } = heap;
  for (let change = changes; change < changes + 3 * count; change += 3)
    for (let j = 0; j < cols; j++) transfer(sums + j * width, change, f64[data + cols * i32[change] + j]);
}

export function transferSparse(
  count: number,
  changes: number,
  pointers: number,
  indices: number,
  values: number,
  sums: number,
  width: number,
): void {
  const { f64, i32 } = heap;
  for (let change = changes; change < changes + 3 * count; change += 3) {
    const row = pointers + i32[change];
    for (let p = i32[row]; p < i32[row + 1]; p++)
      transfer(sums + i32[indices + p] * width, change, f64[values + p]);
  }
}
