// The two passes of Lloyd's iteration that are not products. `width`, the number of centres, is even.

import { bytes, madd } from '../../../tools/build/assembly/simd';

export function nearestTwo(
  task: i32,
  _thread: i32,
  rows: i32,
  width: i32,
  dots: i32,
  norms: i32,
  out: i32,
  chunk: i32,
): void {
  const end = min(rows, (task + 1) * chunk);
  const minusTwo = f64x2.splat(-2);
  for (let i = task * chunk; i < end; i++) {
    // Each lane keeps the best two of the even or of the odd centres, without a branch.
    let best = f64x2.splat(Infinity);
    let second = best;
    let index = f64x2(0, 1);
    let place = index;
    const row = bytes(dots + i * width);
    for (let at: usize = 0; at < bytes(width); at += 16) {
      const score = madd(minusTwo, v128.load(row + at), v128.load(bytes(norms) + at));
      second = f64x2.pmin(second, f64x2.pmax(best, score));
      place = v128.bitselect(index, place, f64x2.lt(score, best));
      best = f64x2.pmin(best, score);
      index = f64x2.add(index, f64x2.splat(2));
    }
    const even = f64x2.extract_lane(best, 0);
    const odd = f64x2.extract_lane(best, 1);
    const evenPlace = f64x2.extract_lane(place, 0);
    const oddPlace = f64x2.extract_lane(place, 1);
    const oddWins = odd < even || (odd === even && oddPlace < evenPlace);
    const runnerUp = oddWins ? f64x2.extract_lane(second, 1) : f64x2.extract_lane(second, 0);
    const loser = oddWins ? even : odd;
    store<f64>(bytes(out + 3 * i), oddWins ? oddPlace : evenPlace);
    store<f64>(bytes(out + 3 * i), oddWins ? odd : even, 8);
    store<f64>(bytes(out + 3 * i), min(loser, runnerUp), 16);
  }
}

export function moveCentres(
  features: i32,
  width: i32,
  sums: i32,
  divisors: i32,
  centres: i32,
  norms: i32,
  shifts: i32,
): void {
  const zero = f64x2.splat(0);
  const step = bytes(width);
  for (let at: usize = 0; at < step; at += 16) {
    v128.store(bytes(norms) + at, zero);
    v128.store(bytes(shifts) + at, zero);
  }
  // Runs of features short enough to stay in cache while each pair of centres passes over them.
  for (let first = 0; first < features; first += 32) {
    const length = bytes(min(32, features - first) * width);
    for (let at: usize = 0; at < step; at += 16) {
      const divisor = v128.load(bytes(divisors) + at);
      const from = bytes(sums + first * width) + at;
      const to = bytes(centres + first * width) + at;
      let norm = v128.load(bytes(norms) + at);
      let shift = v128.load(bytes(shifts) + at);
      for (let p: usize = 0; p < length; p += step) {
        const next = f64x2.div(v128.load(from + p), divisor);
        const change = f64x2.sub(next, v128.load(to + p));
        v128.store(to + p, next);
        norm = madd(next, next, norm);
        shift = madd(change, change, shift);
      }
      v128.store(bytes(norms) + at, norm);
      v128.store(bytes(shifts) + at, shift);
    }
  }
}
