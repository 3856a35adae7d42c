// One trial of the criterion search a task, for the built-in criteria. `src/partition/search.ts` is its twin and
// explains the method; the codes are those of `src/partition/criteria.ts`.

import { bytes, intAt, madd, putInt, splatAt } from '@mx/kernel-kit';
import { CLOSE_CALL, MAX_REVISITS, MIN_REVISITED_ROWS, SETTLING_SHARE } from './partition-constants';

function at(offset: i32): f64 {
  return load<f64>(bytes(offset));
}

function put(offset: i32, value: f64): void {
  store<f64>(bytes(offset), value);
}

function advance(state: u32): u32 {
  state ^= state << 13;
  state ^= state >>> 17;
  return state ^ (state << 5);
}

function external(size: f64, q: f64, t: f64): f64 {
  return q > 1e-12 ? (size * t) / sqrt(q) : 0;
}

function term(code: i32, size: f64, q: f64, t: f64): f64 {
  if (!(q > 1e-12)) return 0;
  if (code === 0 || code === 4) return q / size;
  if (code === 1 || code === 5) return sqrt(q);
  return code === 2 ? external(size, q, t) : (t - q) / q;
}

/** The score, signed so that higher is better. */
function merit(code: i32, terms: f64, divisors: f64): f64 {
  if (code >= 4) return divisors === 0 ? 0 : terms / divisors;
  return code >= 2 ? -terms : terms;
}

/** Writes a row's dot products with all `width` (even) sums to `dots`. */
function dotsWithSums(
  first: i32,
  end: i32,
  indices: i32,
  values: i32,
  sums: i32,
  width: i32,
  dots: i32,
): void {
  let c = 0;
  // Four sums at a time hide each other's latency.
  for (; c + 8 <= width; c += 8) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let p = first; p < end; p++) {
      const x = splatAt(bytes(values + p));
      const line = bytes(sums + intAt(indices + p) * width + c);
      s0 = madd(x, v128.load(line), s0);
      s1 = madd(x, v128.load(line, 16), s1);
      s2 = madd(x, v128.load(line, 32), s2);
      s3 = madd(x, v128.load(line, 48), s3);
    }
    v128.store(bytes(dots + c), s0);
    v128.store(bytes(dots + c), s1, 16);
    v128.store(bytes(dots + c), s2, 32);
    v128.store(bytes(dots + c), s3, 48);
  }
  for (; c < width; c += 2) {
    let total = f64x2.splat(0);
    for (let p = first; p < end; p++)
      total = madd(
        splatAt(bytes(values + p)),
        v128.load(bytes(sums + intAt(indices + p) * width + c)),
        total,
      );
    v128.store(bytes(dots + c), total);
  }
}

function addRow(first: i32, end: i32, indices: i32, values: i32, sign: f64, column: i32, width: i32): void {
  for (let p = first; p < end; p++) {
    const cell = column + intAt(indices + p) * width;
    put(cell, at(cell) + sign * at(values + p));
  }
}

function clear(from: i32, count: i32): void {
  for (let p = 0; p < count; p++) put(from + p, 0);
}

/** Shuffles an order of the rows, and returns the generator's new state. */
function shuffle(order: i32, rows: i32, state: u32): u32 {
  for (let p = 0; p < rows; p++) {
    state = advance(state);
    const q = p + ((state % ((rows - p) as u32)) as i32);
    const kept = intAt(order + p);
    putInt(order + p, intAt(order + q));
    putInt(order + q, kept);
  }
  return state;
}

/** Gives each row the nearest of the first k rows of the order. */
function assignToSeeds(
  rows: i32,
  k: i32,
  width: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  order: i32,
  sums: i32,
  dots: i32,
  labels: i32,
): void {
  for (let c = 0; c < k; c++)
    addRow(
      intAt(pointers + intAt(order + c)),
      intAt(pointers + intAt(order + c) + 1),
      indices,
      values,
      1,
      sums + c,
      width,
    );
  for (let p = 0; p < rows; p++) {
    const i = intAt(order + p);
    dotsWithSums(intAt(pointers + i), intAt(pointers + i + 1), indices, values, sums, width, dots);
    let best = p % k;
    for (let c = 0; c < k && p >= k; c++) if (at(dots + c) > at(dots + best)) best = c;
    putInt(labels + i, best);
  }
}

/**
 * Visits the first `count` rows of the order, notes their margins, and returns the number of moves. `stats` has the
 * sizes, then q, then t, then room for dot products, and then each cluster's term.
 */
function pass(
  code: i32,
  count: i32,
  k: i32,
  width: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  overlaps: i32,
  order: i32,
  sums: i32,
  stats: i32,
  labels: i32,
  margins: i32,
  tolerance: f64,
): i32 {
  const q = stats + width;
  const t = q + width;
  const dots = t + width;
  const own = dots + width;
  let terms: f64 = 0;
  let divisors: f64 = 0;
  for (let c = 0; c < k; c++) {
    put(own + c, term(code, at(stats + c), at(q + c), at(t + c)));
    terms += at(own + c);
    divisors += external(at(stats + c), at(q + c), at(t + c));
  }
  let moves = 0;
  for (let p = 0; p < count; p++) {
    const i = intAt(order + p);
    const from = intAt(labels + i);
    const first = intAt(pointers + i);
    const end = intAt(pointers + i + 1);
    put(margins + i, 0);
    if (at(stats + from) === 1 || first === end) continue;
    dotsWithSums(first, end, indices, values, sums, width, dots);
    const overlap = at(overlaps + i);
    const size = at(stats + from);
    const leftQ = at(q + from) - 2 * at(dots + from) + 1;
    const leftTerms = terms - at(own + from) + term(code, size - 1, leftQ, at(t + from) - overlap);
    const leftDivisors =
      code < 4
        ? 0
        : divisors -
          external(size, at(q + from), at(t + from)) +
          external(size - 1, leftQ, at(t + from) - overlap);
    const before = merit(code, terms, divisors);
    let best = before + tolerance * abs(before);
    let rival: f64 = -Infinity;
    let to = from;
    for (let c = 0; c < k; c++) {
      if (c === from) continue;
      const joinedQ = at(q + c) + 2 * at(dots + c) + 1;
      const newTerms =
        leftTerms - at(own + c) + inline.always(term(code, at(stats + c) + 1, joinedQ, at(t + c) + overlap));
      const newDivisors =
        code < 4
          ? 0
          : leftDivisors -
            external(at(stats + c), at(q + c), at(t + c)) +
            external(at(stats + c) + 1, joinedQ, at(t + c) + overlap);
      const value = inline.always(merit(code, newTerms, newDivisors));
      rival = f64x2.extract_lane(f64x2.pmax(f64x2.splat(rival), f64x2.splat(value)), 0);
      if (!(value > best)) continue;
      best = value;
      to = c;
      terms = newTerms;
      divisors = newDivisors;
    }
    put(margins + i, abs(rival - before));
    if (to === from) continue;
    addRow(first, end, indices, values, -1, sums + from, width);
    addRow(first, end, indices, values, 1, sums + to, width);
    put(q + from, leftQ);
    put(q + to, at(q + to) + 2 * at(dots + to) + 1);
    put(t + from, at(t + from) - overlap);
    put(t + to, at(t + to) + overlap);
    put(stats + from, size - 1);
    put(stats + to, at(stats + to) + 1);
    put(own + from, term(code, at(stats + from), at(q + from), at(t + from)));
    put(own + to, term(code, at(stats + to), at(q + to), at(t + to)));
    putInt(labels + i, to);
    moves++;
  }
  return moves;
}

function refreshSquares(cols: i32, width: i32, sums: i32, q: i32): void {
  clear(q, width);
  for (let j = 0; j < cols; j++) {
    for (let c = 0; c < width; c += 2) {
      const x = v128.load(bytes(sums + j * width + c));
      v128.store(bytes(q + c), madd(x, x, v128.load(bytes(q + c))));
    }
  }
}

/** Lists the rows whose margins are small, and returns their number. */
function listCloseCalls(rows: i32, margins: i32, list: i32): i32 {
  let total: f64 = 0;
  for (let i = 0; i < rows; i++) total += at(margins + i);
  const limit = (CLOSE_CALL * total) / (rows as f64);
  let count = 0;
  for (let i = 0; i < rows; i++) if (at(margins + i) < limit) putInt(list + count++, i);
  return count;
}

export function searchTrial(
  task: i32,
  thread: i32,
  code: i32,
  rows: i32,
  cols: i32,
  k: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  overlaps: i32,
  seeds: i32,
  allLabels: i32,
  given: i32,
  maxPasses: i32,
  tolerance: f64,
  results: i32,
  scratch: i32,
  scratchSize: i32,
): void {
  const width = k + (k & 1);
  const sums = scratch + thread * scratchSize;
  const stats = sums + cols * width;
  const margins = stats + 5 * width;
  const order = 2 * (margins + rows);
  const closeCalls = order + rows;
  const labels = allLabels + task * rows;
  for (let i = 0; i < rows; i++) putInt(order + i, i);
  let state = shuffle(order, rows, intAt(seeds + task) as u32);
  if (!given) {
    clear(sums, cols * width);
    assignToSeeds(rows, k, width, pointers, indices, values, order, sums, stats, labels);
  }
  clear(sums, (cols + 4) * width);
  for (let i = 0; i < rows; i++) {
    const c = intAt(labels + i);
    addRow(intAt(pointers + i), intAt(pointers + i + 1), indices, values, 1, sums + c, width);
    put(stats + c, at(stats + c) + 1);
    put(stats + 2 * width + c, at(stats + 2 * width + c) + at(overlaps + i));
  }
  let passes = 0;
  let moves = 1;
  for (let settling = false; moves > 0 && passes < maxPasses; passes++) {
    refreshSquares(cols, width, sums, stats + width);
    if (!settling) state = shuffle(order, rows, state);
    else for (let i = 0; i < rows; i++) putInt(order + i, i);
    moves = pass(
      code,
      rows,
      k,
      width,
      pointers,
      indices,
      values,
      overlaps,
      order,
      sums,
      stats,
      labels,
      margins,
      tolerance,
    );
    settling = rows >= MIN_REVISITED_ROWS && (moves as f64) < SETTLING_SHARE * (rows as f64);
    if (!settling || moves === 0) continue;
    const count = listCloseCalls(rows, margins, closeCalls);
    for (let visit = 0, moved = 1; moved > 0 && visit < MAX_REVISITS; visit++)
      moved = pass(
        code,
        count,
        k,
        width,
        pointers,
        indices,
        values,
        overlaps,
        closeCalls,
        sums,
        stats,
        labels,
        margins,
        tolerance,
      );
  }
  let terms: f64 = 0;
  let divisors: f64 = 0;
  for (let c = 0; c < k; c++) {
    terms += term(code, at(stats + c), at(stats + width + c), at(stats + 2 * width + c));
    divisors += external(at(stats + c), at(stats + width + c), at(stats + 2 * width + c));
  }
  put(results + 3 * task, merit(code, terms, divisors));
  put(results + 3 * task + 1, passes as f64);
  put(results + 3 * task + 2, moves as f64);
}
