// The passes of Lloyd's iteration. `width`, the number of centres, is even.

import { bytes, intAt, madd, putInt, splatAt } from '@mx/kernel-kit';

export function crossedRows(
  rows: i32,
  labels: i32,
  bounds: i32,
  moves: i32,
  fastest: i32,
  nextMove: f64,
  selection: i32,
): i32 {
  const longestMove = load<f64>(bytes(moves + fastest));
  let count = 0;
  for (let i = 0; i < rows; i++) {
    const label = max(0, intAt(labels + i));
    const at = bytes(bounds + 2 * i);
    const upper = load<f64>(at) + load<f64>(bytes(moves + label));
    const lower = load<f64>(at, 8) - (label === fastest ? nextMove : longestMove);
    store<f64>(at, upper);
    store<f64>(at, lower, 8);
    putInt(selection + count, i);
    count += i32(!(upper < lower));
  }
  return count;
}

export function nearestTwo(
  task: i32,
  _thread: i32,
  rows: i32,
  width: i32,
  dots: i32,
  norms: i32,
  selection: i32,
  rowNorms: i32,
  rounding: f64,
  bounds: i32,
  choices: i32,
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
    const own = intAt(selection + i);
    const norm = load<f64>(bytes(rowNorms + own));
    const nearest = norm + (oddWins ? odd : even);
    const next = norm + min(loser, runnerUp);
    const doubt = rounding * (3 * norm + 2 * abs(nearest));
    store<f64>(bytes(bounds + 2 * own), sqrt(max(0, nearest) + doubt));
    store<f64>(bytes(bounds + 2 * own), sqrt(max(0, next * (1 - 2 * rounding) - doubt)), 8);
    const label = (oddWins ? oddPlace : evenPlace) as i32;
    putInt(choices + i, next - nearest <= 2 * doubt ? ~label : label);
  }
}

export function moveCentres(
  task: i32,
  _thread: i32,
  features: i32,
  width: i32,
  sums: i32,
  divisors: i32,
  centres: i32,
  partials: i32,
  chunk: i32,
): void {
  const norms = partials + task * (2 * width + 8);
  const shifts = norms + width;
  const end = min(features, (task + 1) * chunk);
  const zero = f64x2.splat(0);
  const step = bytes(width);
  for (let at: usize = 0; at < step; at += 16) {
    v128.store(bytes(norms) + at, zero);
    v128.store(bytes(shifts) + at, zero);
  }
  // Runs of features short enough to stay in cache while each pair of centres passes over them.
  for (let first = task * chunk; first < end; first += 32) {
    const length = bytes(min(32, end - first) * width);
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

/** Four rows against four centres at a time, straight from the rows' own places. Edges repeat a row or a pair. */
export function denseDots(
  task: i32,
  _thread: i32,
  count: i32,
  cols: i32,
  data: i32,
  selection: i32,
  centres: i32,
  width: i32,
  out: i32,
  chunk: i32,
): void {
  const last = min(count, (task + 1) * chunk) - 1;
  const step = bytes(width);
  for (let r = task * chunk; r <= last; r += 4) {
    const r1 = min(r + 1, last);
    const r2 = min(r + 2, last);
    const r3 = min(r + 3, last);
    const x0 = bytes(data + cols * (selection < 0 ? r : intAt(selection + r)));
    const x1 = bytes(data + cols * (selection < 0 ? r1 : intAt(selection + r1)));
    const x2 = bytes(data + cols * (selection < 0 ? r2 : intAt(selection + r2)));
    const x3 = bytes(data + cols * (selection < 0 ? r3 : intAt(selection + r3)));
    for (let c = 0; c < width; c += 4) {
      const gap: usize = c + 2 < width ? 16 : 0;
      let s00 = f64x2.splat(0);
      let s01 = s00;
      let s10 = s00;
      let s11 = s00;
      let s20 = s00;
      let s21 = s00;
      let s30 = s00;
      let s31 = s00;
      for (let j: usize = 0, end = bytes(cols), p = bytes(centres + c); j < end; j += 8, p += step) {
        const left = v128.load(p);
        const right = v128.load(p + gap);
        let x = splatAt(x0 + j);
        s00 = madd(x, left, s00);
        s01 = madd(x, right, s01);
        x = splatAt(x1 + j);
        s10 = madd(x, left, s10);
        s11 = madd(x, right, s11);
        x = splatAt(x2 + j);
        s20 = madd(x, left, s20);
        s21 = madd(x, right, s21);
        x = splatAt(x3 + j);
        s30 = madd(x, left, s30);
        s31 = madd(x, right, s31);
      }
      storePairs(bytes(out + r * width + c), gap, s00, s01);
      storePairs(bytes(out + r1 * width + c), gap, s10, s11);
      storePairs(bytes(out + r2 * width + c), gap, s20, s21);
      storePairs(bytes(out + r3 * width + c), gap, s30, s31);
    }
  }
}

function storePairs(at: usize, gap: usize, left: v128, right: v128): void {
  v128.store(at, left);
  v128.store(at + gap, right);
}
