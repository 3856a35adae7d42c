// Work on dense rows where they lie, in either precision. `src/products/dense-rows-twins.ts` defines these.

import { bytes, bytesOf, intAt, maddOf, widenHigh, widenLow } from '@mx/kernel-kit';

/** Stores the first `count` ≥ 1 of two float64 lanes. */
function storePair(at: usize, pair: v128, count: i32): void {
  if (count > 1) v128.store(at, pair);
  else v128.store64_lane(at, pair, 0);
}

/** Stores as float64 the first `count` lanes of two vectors of type T. */
function storeLanes<T>(at: usize, left: v128, right: v128, count: i32): void {
  storePair(at, sizeof<T>() === 8 ? left : widenLow(left), count);
  if (count > 2) storePair(at + 16, sizeof<T>() === 8 ? right : widenHigh(left), count - 2);
  if (sizeof<T>() === 8) return;
  if (count > 4) storePair(at + 32, widenLow(right), count - 4);
  if (count > 6) storePair(at + 48, widenHigh(right), count - 6);
}

/** Four rows against one panel of B at a time. At the lower edge, a row is repeated. */
function dotsOfRows<T>(
  top: i32,
  last: i32,
  cols: i32,
  data: i32,
  selection: i32,
  panels: i32,
  width: i32,
  c: i32,
  ldc: i32,
): void {
  const across = (32 / sizeof<T>()) as i32;
  const end = bytesOf<T>(cols);
  for (let r = top; r <= last; r += 4) {
    const r1 = min(r + 1, last);
    const r2 = min(r + 2, last);
    const r3 = min(r + 3, last);
    const x0 = bytesOf<T>(data + cols * (selection < 0 ? r : intAt(selection + r)));
    const x1 = bytesOf<T>(data + cols * (selection < 0 ? r1 : intAt(selection + r1)));
    const x2 = bytesOf<T>(data + cols * (selection < 0 ? r2 : intAt(selection + r2)));
    const x3 = bytesOf<T>(data + cols * (selection < 0 ? r3 : intAt(selection + r3)));
    let p = bytes(panels);
    for (let t = 0; t < width; t += across) {
      let s00 = f64x2.splat(0);
      let s01 = s00;
      let s10 = s00;
      let s11 = s00;
      let s20 = s00;
      let s21 = s00;
      let s30 = s00;
      let s31 = s00;
      for (let j: usize = 0; j < end; j += sizeof<T>(), p += 32) {
        const left = v128.load(p);
        const right = v128.load(p, 16);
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
      storeLanes<T>(bytes(c + r * ldc + t), s00, s01, width - t);
      storeLanes<T>(bytes(c + r1 * ldc + t), s10, s11, width - t);
      storeLanes<T>(bytes(c + r2 * ldc + t), s20, s21, width - t);
      storeLanes<T>(bytes(c + r3 * ldc + t), s30, s31, width - t);
    }
  }
}

export function denseDots(
  task: i32,
  _thread: i32,
  single: i32,
  count: i32,
  cols: i32,
  data: i32,
  selection: i32,
  panels: i32,
  width: i32,
  c: i32,
  ldc: i32,
  chunk: i32,
): void {
  const last = min(count, (task + 1) * chunk) - 1;
  if (single) dotsOfRows<f32>(task * chunk, last, cols, data, selection, panels, width, c, ldc);
  else dotsOfRows<f64>(task * chunk, last, cols, data, selection, panels, width, c, ldc);
}

/** The next two of `left` float64 values, with zeros in place of those that are lacking. */
function loadPadded(at: usize, left: i32): v128 {
  return left > 1 ? v128.load(at) : left > 0 ? v128.load64_zero(at) : f64x2.splat(0);
}

/** The same for the next four, as float32. */
function loadRounded(at: usize, left: i32): v128 {
  const low = f32x4.demote_f64x2_zero(loadPadded(at, left));
  return f64x2.shuffle(low, f32x4.demote_f64x2_zero(loadPadded(at + 16, left - 2)), 0, 2);
}

export function packPanels(single: i32, rows: i32, width: i32, b: i32, ldb: i32, panels: i32): void {
  let to = bytes(panels);
  for (let t = 0; t < width; t += single ? 8 : 4) {
    for (let j = 0, from = bytes(b + t); j < rows; j++, from += bytes(ldb), to += 32) {
      v128.store(to, single ? loadRounded(from, width - t) : loadPadded(from, width - t));
      v128.store(
        to,
        single ? loadRounded(from + 32, width - t - 4) : loadPadded(from + 16, width - t - 2),
        16,
      );
    }
  }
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
