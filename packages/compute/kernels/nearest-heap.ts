// The k nearest rows so far, as a binary heap with the farthest on top. Of equally far rows, the later is the farther.

import { bytes, intAt, putInt } from '@mx/kernel-kit';

function isFarther(distance: f64, row: i32, than: f64, thanRow: i32): i32 {
  return i32(distance > than) | (i32(distance === than) & i32(row > thanRow));
}

export function clearHeap(distances: i32, indices: i32, k: i32): void {
  for (let p = 0; p < k; p++) {
    store<f64>(bytes(distances + p), Infinity);
    putInt(indices + p, -1);
  }
}

/** Puts a row in the place of the top. */
function replaceTop(distances: i32, indices: i32, k: i32, distance: f64, row: i32): void {
  let p = 0;
  for (let child = 1; child < k; child = 2 * p + 1) {
    const second = min(child + 1, k - 1);
    child += isFarther(
      load<f64>(bytes(distances + second)),
      intAt(indices + second),
      load<f64>(bytes(distances + child)),
      intAt(indices + child),
    );
    if (!isFarther(load<f64>(bytes(distances + child)), intAt(indices + child), distance, row)) break;
    store<f64>(bytes(distances + p), load<f64>(bytes(distances + child)));
    putInt(indices + p, intAt(indices + child));
    p = child;
  }
  store<f64>(bytes(distances + p), distance);
  putInt(indices + p, row);
}

export function offerToHeap(distances: i32, indices: i32, k: i32, distance: f64, row: i32): void {
  if (isFarther(load<f64>(bytes(distances)), intAt(indices), distance, row))
    replaceTop(distances, indices, k, distance, row);
}

/** Turns the heap into a list with the nearest first. */
export function sortHeap(distances: i32, indices: i32, k: i32): void {
  for (let last = k - 1; last > 0; last--) {
    const distance = load<f64>(bytes(distances + last));
    const row = intAt(indices + last);
    store<f64>(bytes(distances + last), load<f64>(bytes(distances)));
    putInt(indices + last, intAt(indices));
    replaceTop(distances, indices, last, distance, row);
  }
}
