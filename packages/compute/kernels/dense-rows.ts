// Work on dense rows where they lie, in either precision. `src/products/dense-rows-twins.ts` defines these.

import { bytes, bytesOf, intAt, maddOf, widenHigh, widenLow } from '@mx/kernel-kit';

/** Stores the first `count` lanes of a vector of type T as float64. */
function storeLanes<T>(at: usize, sums: v128, count: i32): void {
  if (sizeof<T>() === 8) {
    v128.store(at, sums);
    return;
  }
  const low = widenLow(sums);
  const high = widenHigh(sums);
  if (count > 1) v128.store(at, low);
  else v128.store64_lane(at, low, 0);
  if (count > 3) v128.store(at, high, 16);
  else if (count > 2) v128.store64_lane(at + 16, high, 0);
}

function storeTwo<T>(at: usize, left: v128, right: v128, count: i32): void {
  const lanes = (16 / sizeof<T>()) as i32;
  storeLanes<T>(at, left, count);
  if (count > lanes) storeLanes<T>(at + bytes(lanes), right, count - lanes);
}

/** Four rows against two vectors of B at a time. At the edges, a row or a vector is repeated. */
function dotsOfRows<T>(
  top: i32,
  last: i32,
  cols: i32,
  data: i32,
  selection: i32,
  b: i32,
  ldb: i32,
  width: i32,
  c: i32,
  ldc: i32,
): void {
  const lanes = (16 / sizeof<T>()) as i32;
  const step = bytesOf<T>(ldb);
  for (let r = top; r <= last; r += 4) {
    const r1 = min(r + 1, last);
    const r2 = min(r + 2, last);
    const r3 = min(r + 3, last);
    const x0 = bytesOf<T>(data + cols * (selection < 0 ? r : intAt(selection + r)));
    const x1 = bytesOf<T>(data + cols * (selection < 0 ? r1 : intAt(selection + r1)));
    const x2 = bytesOf<T>(data + cols * (selection < 0 ? r2 : intAt(selection + r2)));
    const x3 = bytesOf<T>(data + cols * (selection < 0 ? r3 : intAt(selection + r3)));
    for (let t = 0; t < width; t += 2 * lanes) {
      const gap: usize = t + lanes < width ? 16 : 0;
      let s00 = f64x2.splat(0);
      let s01 = s00;
      let s10 = s00;
      let s11 = s00;
      let s20 = s00;
      let s21 = s00;
      let s30 = s00;
      let s31 = s00;
      for (
        let j: usize = 0, end = bytesOf<T>(cols), p = bytesOf<T>(b + t);
        j < end;
        j += sizeof<T>(), p += step
      ) {
        const left = v128.load(p);
        const right = v128.load(p + gap);
        let x = v128.load_splat<T>(x0 + j);
        s00 = maddOf<T>(x, left, s00);
        s01 = maddOf<T>(x, right, s01);
        x = v128.load_splat<T>(x1 + j);
        s10 = maddOf<T>(x, left, s10);
        s11 = maddOf<T>(x, right, s11);
        x = v128.load_splat<T>(x2 + j);
        s20 = maddOf<T>(x, left, s20);
        s21 = maddOf<T>(x, right, s21);
        x = v128.load_splat<T>(x3 + j);
        s30 = maddOf<T>(x, left, s30);
        s31 = maddOf<T>(x, right, s31);
      }
      storeTwo<T>(bytes(c + r * ldc + t), s00, s01, width - t);
      storeTwo<T>(bytes(c + r1 * ldc + t), s10, s11, width - t);
      storeTwo<T>(bytes(c + r2 * ldc + t), s20, s21, width - t);
      storeTwo<T>(bytes(c + r3 * ldc + t), s30, s31, width - t);
    }
  }
}

/** The rows of B are padded to whole vectors, and in float64 `width` is even. */
export function denseDots(
  task: i32,
  _thread: i32,
  single: i32,
  count: i32,
  cols: i32,
  data: i32,
  selection: i32,
  b: i32,
  ldb: i32,
  width: i32,
  c: i32,
  ldc: i32,
  chunk: i32,
): void {
  const last = min(count, (task + 1) * chunk) - 1;
  if (single) dotsOfRows<f32>(task * chunk, last, cols, data, selection, b, ldb, width, c, ldc);
  else dotsOfRows<f64>(task * chunk, last, cols, data, selection, b, ldb, width, c, ldc);
}

export function copyRows(count: i32, length: i32, from: i32, selection: i32, to: i32): void {
  const size = bytesOf<i32>(length);
  for (let r = 0; r < count; r++) {
    const source = bytesOf<i32>(from + length * intAt(selection + r));
    const target = bytesOf<i32>(to + length * r);
    let p: usize = 0;
    for (; p + 16 <= size; p += 16) v128.store(target + p, v128.load(source + p));
    for (; p < size; p += 4) store<i32>(target + p, load<i32>(source + p));
  }
}
