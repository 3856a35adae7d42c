// Updates of the rows of one factor X with the other held fixed. Rows are independent but each row's entries
// depend on one another, so eight rows are transposed into scratch and advance together, one in each lane.

import { bytes, madd, splatAt } from '@mx/kernel-kit';

/** Copies `count` ≤ 8 rows of k values into k lines of eight, padding with zeros. */
function transposeIn(from: usize, count: i32, k: i32, to: usize): void {
  const step = bytes(k);
  if (count < 8) {
    for (let t = 0; t < k; t++) {
      for (let r = 0; r < 8; r++)
        store<f64>(to + bytes(8 * t + r), r < count ? load<f64>(from + bytes(r * k + t)) : 0);
    }
    return;
  }
  for (let r = 0; r < 4; r++, from += 2 * step, to += 16) {
    for (let t: usize = 0; t < step; t += 8) {
      v128.store(to + 8 * t, v128.load64_lane(from + step + t, v128.load64_zero(from + t), 1));
    }
  }
}

function transposeOut(from: usize, count: i32, k: i32, to: usize): void {
  const step = bytes(k);
  for (let r = 0; r < count; r++, from += 8, to += step) {
    for (let t: usize = 0; t < step; t += 8) store<f64>(to + t, load<f64>(from + 8 * t));
  }
}

/** out ← Σₛ weights[s]·lines[s], for lines of eight. */
function combineLines(k: i32, weights: usize, lines: usize, out: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = weights + bytes(k);
  do {
    const weight = splatAt(weights);
    s0 = madd(weight, v128.load(lines), s0);
    s1 = madd(weight, v128.load(lines, 16), s1);
    s2 = madd(weight, v128.load(lines, 32), s2);
    s3 = madd(weight, v128.load(lines, 48), s3);
    weights += 8;
    lines += 64;
  } while (weights !== end);
  v128.store(out, s0);
  v128.store(out, s1, 16);
  v128.store(out, s2, 32);
  v128.store(out, s3, 48);
}

export function halsRows(
  task: i32,
  thread: i32,
  rows: i32,
  k: i32,
  x: i32,
  cross: i32,
  coupling: i32,
  inverses: i32,
  l1: f64,
  sweeps: i32,
  chunk: i32,
  scratch: i32,
): void {
  const lines = bytes(scratch + thread * (24 * k + 16));
  const targets = lines + bytes(8 * k);
  const sums = targets + bytes(8 * k);
  const penalty = f64x2.splat(l1);
  const end = min(rows, (task + 1) * chunk);
  for (let i = task * chunk; i < end; i += 8) {
    const count = min(8, end - i);
    transposeIn(bytes(x + i * k), count, k, lines);
    transposeIn(bytes(cross + i * k), count, k, targets);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let t = 0; t < k; t++) {
        if (load<f64>(bytes(inverses + t)) === 0) continue;
        const inverse = splatAt(bytes(inverses + t));
        combineLines(k, bytes(coupling + t * k), lines, sums);
        for (let lane: usize = 0; lane < 64; lane += 16) {
          const at = bytes(8 * t) + lane;
          const gap = f64x2.sub(f64x2.sub(v128.load(targets + at), penalty), v128.load(sums + lane));
          v128.store(lines + at, f64x2.pmax(f64x2.splat(0), f64x2.mul(gap, inverse)));
        }
      }
    }
    transposeOut(lines, count, k, bytes(x + i * k));
  }
}

export function multiplicativeRows(
  task: i32,
  thread: i32,
  rows: i32,
  k: i32,
  x: i32,
  cross: i32,
  gram: i32,
  floor: f64,
  l1: f64,
  sweeps: i32,
  chunk: i32,
  scratch: i32,
): void {
  const lines = bytes(scratch + thread * (24 * k + 16));
  const targets = lines + bytes(8 * k);
  const sums = targets + bytes(8 * k);
  const end = min(rows, (task + 1) * chunk);
  for (let i = task * chunk; i < end; i += 8) {
    const count = min(8, end - i);
    transposeIn(bytes(x + i * k), count, k, lines);
    transposeIn(bytes(cross + i * k), count, k, targets);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let t = 0; t < k; t++) combineLines(k, bytes(gram + t * k), lines, sums + bytes(8 * t));
      for (let at: usize = 0; at < bytes(8 * k); at += 16) {
        const denominator = f64x2.add(v128.load(sums + at), f64x2.splat(l1));
        const next = f64x2.div(f64x2.mul(v128.load(lines + at), v128.load(targets + at)), denominator);
        const keep = v128.and(f64x2.gt(denominator, f64x2.splat(0)), f64x2.gt(next, f64x2.splat(floor)));
        v128.store(lines + at, v128.and(next, keep));
      }
    }
    transposeOut(lines, count, k, bytes(x + i * k));
  }
}
