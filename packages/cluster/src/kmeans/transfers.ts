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
