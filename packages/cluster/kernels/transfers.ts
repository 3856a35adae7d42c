// Rows that change clusters. `src/kmeans/transfers.ts` defines these.

import { bytes, intAt, putInt } from '@mx/kernel-kit';

export function firstDoubt(from: i32, count: i32, choices: i32): i32 {
  while (from < count && intAt(choices + from) >= 0) from++;
  return from;
}

export function applyChoices(
  count: i32,
  selection: i32,
  choices: i32,
  labels: i32,
  sizes: i32,
  changes: i32,
): i32 {
  let changed = 0;
  for (let r = 0; r < count; r++) {
    const row = intAt(selection + r);
    const from = intAt(labels + row);
    const to = intAt(choices + r);
    if (from === to) continue;
    if (from >= 0) putInt(sizes + from, intAt(sizes + from) - 1);
    putInt(sizes + to, intAt(sizes + to) + 1);
    putInt(labels + row, to);
    putInt(changes + 3 * changed, row);
    putInt(changes + 3 * changed + 1, from);
    putInt(changes + 3 * changed + 2, to);
    changed++;
  }
  return changed;
}

function transfer(line: i32, from: i32, to: i32, value: f64): void {
  if (from >= 0) store<f64>(bytes(line + from), load<f64>(bytes(line + from)) - value);
  if (to >= 0) store<f64>(bytes(line + to), load<f64>(bytes(line + to)) + value);
}

export function transferDense(count: i32, changes: i32, cols: i32, data: i32, sums: i32, width: i32): void {
  for (const end = changes + 3 * count; changes < end; changes += 3) {
    const row = data + cols * intAt(changes);
    const from = intAt(changes + 1);
    const to = intAt(changes + 2);
    for (let j = 0; j < cols; j++) transfer(sums + j * width, from, to, load<f64>(bytes(row + j)));
  }
}

export function transferSparse(
  count: i32,
  changes: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  sums: i32,
  width: i32,
): void {
  for (const end = changes + 3 * count; changes < end; changes += 3) {
    const row = pointers + intAt(changes);
    const from = intAt(changes + 1);
    const to = intAt(changes + 2);
    for (let p = intAt(row), last = intAt(row + 1); p < last; p++)
      transfer(sums + intAt(indices + p) * width, from, to, load<f64>(bytes(values + p)));
  }
}
