// The two stages of the search for exact neighbours. `src/neighbors/candidates-twins.ts` defines them.

import { bytes, bytesOf, intAt, putInt } from '@mx/kernel-kit';
import { againstPanel } from './pairwise';

/** Puts a candidate into a row's rising list, whose last entry it replaces. */
function insert(row: i32, other: i32, key: f64, size: i32, keys: i32, indices: i32, limits: i32): void {
  const first = row * size;
  let p = first + size - 1;
  for (; p > first && load<f64>(bytes(keys + p - 1)) > key; p--) {
    store<f64>(bytes(keys + p), load<f64>(bytes(keys + p - 1)));
    putInt(indices + p, intAt(indices + p - 1));
  }
  store<f64>(bytes(keys + p), key);
  putInt(indices + p, other);
  store<f64>(bytes(limits + row), load<f64>(bytes(keys + first + size - 1)));
}

export function keepCandidates(
  task: i32,
  _thread: i32,
  byColumns: i32,
  dots: i32,
  top: i32,
  height: i32,
  left: i32,
  width: i32,
  lengths: i32,
  size: i32,
  keys: i32,
  indices: i32,
  limits: i32,
  chunk: i32,
): void {
  const from = byColumns ? task * chunk : 0;
  const to = byColumns ? min(width, from + chunk) : width;
  const bottom = byColumns ? height : min(height, (task + 1) * chunk);
  for (let r = byColumns ? 0 : task * chunk; r < bottom; r++) {
    const i = top + r;
    const length = load<f64>(bytes(lengths + i));
    const own = f64x2.splat(length);
    for (let c = from; c < to; c += 2) {
      // Nearly all pairs fail this test, which takes two at a time and may read one value past the end.
      const dot = v128.load(bytes(dots + r * width + c));
      const pair = f64x2.sub(f64x2.add(own, v128.load(bytes(lengths + left + c))), f64x2.add(dot, dot));
      const limit = byColumns ? v128.load(bytes(limits + left + c)) : v128.load64_splat(bytes(limits + i));
      if (!v128.any_true(f64x2.lt(pair, limit))) continue;
      for (let j = left + c; j < left + min(to, c + 2); j++) {
        const key = j === left + c ? f64x2.extract_lane(pair, 0) : f64x2.extract_lane(pair, 1);
        const row = byColumns ? j : i;
        if (i !== j && key < load<f64>(bytes(limits + row)))
          insert(row, byColumns ? i : j, key, size, keys, indices, limits);
      }
    }
  }
}

/** Copies a row into one of the eight lanes of a panel. */
function toLane<T>(data: i32, row: i32, cols: i32, lane: usize): void {
  let from = bytesOf<T>(data + row * cols);
  for (const end = from + bytesOf<T>(cols); from < end; from += sizeof<T>(), lane += 8 * sizeof<T>())
    store<T>(lane, load<T>(from));
}

function measureRows<T extends number>(
  top: i32,
  bottom: i32,
  kind: i32,
  cols: i32,
  data: i32,
  factor: f64,
  size: i32,
  indices: i32,
  out: i32,
  own: usize,
): void {
  const panel = own + bytesOf<T>(8 * cols);
  for (let i = top; i < bottom; i++) {
    toLane<T>(data, i, cols, own);
    for (let p = i * size; p < (i + 1) * size; p += 8) {
      for (let lane = 0; lane < 8; lane++)
        toLane<T>(data, intAt(indices + p + lane), cols, panel + bytesOf<T>(lane));
      againstPanel<T>(kind, own, panel, cols, factor, bytes(out + p));
    }
  }
}

export function measureCandidates(
  task: i32,
  thread: i32,
  single: i32,
  kind: i32,
  rows: i32,
  cols: i32,
  data: i32,
  factor: f64,
  size: i32,
  indices: i32,
  out: i32,
  chunk: i32,
  scratch: i32,
): void {
  const bottom = min(rows, (task + 1) * chunk);
  const own = bytes(scratch + thread * 16 * cols);
  if (single) measureRows<f32>(task * chunk, bottom, kind, cols, data, factor, size, indices, out, own);
  else measureRows<f64>(task * chunk, bottom, kind, cols, data, factor, size, indices, out, own);
}
