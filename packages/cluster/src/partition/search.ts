// One trial of the criterion search, for any criterion; the twin of `kernels/partition.ts`.
//
// Rows start with the nearest of k random rows. Passes then visit them in random order and make each row's
// best move at once, if it improves the score and empties no cluster. Moving x changes q by ±2·x·D + 1 and t by
// ±x·total, so trying all its moves costs k sparse dot products.
//
// The more rows there are, the longer the tail of passes that move only a few. Those few are nearly all close calls:
// rows with a small margin between their own cluster and the best other one. So once a large search is settling, each
// pass is followed by visits to the close calls alone. The search still ends only after a whole pass without a move.

import { heap } from '@mx/core/engine';
import {
  CLOSE_CALL,
  MAX_REVISITS,
  MIN_REVISITED_ROWS,
  SETTLING_SHARE,
} from '../../kernels/partition-constants.js';
import type { binaries } from '../generated/binaries.js';
import { type ClusterSummary, CRITERIA, type Criterion, merit, meritOf } from './criteria.js';

/** The arguments after the criterion. Each trial has a seed, a line of labels, and three results. */
type TrialArguments = Omit<
  Parameters<typeof binaries.packers.searchTrial>[0],
  'code' | 'scratch' | 'scratchSize'
>;

/** Leaves the trial's labels in place, and as its results the merit, the passes and the last pass's moves. */
export function runTrial(criterion: Criterion, task: number, args: TrialArguments): void {
  const {
    rows,
    cols,
    k,
    pointers,
    indices,
    values,
    overlaps,
    seeds,
    allLabels,
    given,
    maxPasses,
    tolerance,
    results,
  } = args;
  const { f64, i32 } = heap;
  const labels = i32.subarray(allLabels + task * rows, allLabels + (task + 1) * rows);
  const sums = new Float64Array(cols * k);
  const [sizes, q, t, dots] = [k, k, k, k].map((count) => new Float64Array(count));
  const order = new Int32Array(rows).map((_, i) => i);
  const margins = new Float64Array(rows);
  let state = i32[seeds + task];

  const shuffle = (): void => {
    for (let p = 0; p < rows; p++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const other = p + ((state >>> 0) % (rows - p));
      [order[p], order[other]] = [order[other], order[p]];
    }
  };
  const addRow = (i: number, sign: number, c: number): void => {
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++)
      sums[i32[indices + p] * k + c] += sign * f64[values + p];
    sizes[c] += sign;
    t[c] += sign * f64[overlaps + i];
  };
  const measure = (i: number): void => {
    dots.fill(0);
    for (let p = i32[pointers + i]; p < i32[pointers + i + 1]; p++) {
      for (let c = 0; c < k; c++) dots[c] += f64[values + p] * sums[i32[indices + p] * k + c];
    }
  };
  /** A total after row i, whose dot products are measured, leaves (−1) or joins (+1) cluster c. */
  const changed = (total: number, term: Criterion['divisor'], i: number, sign: number, c: number): number =>
    term
      ? total -
        term(sizes[c], q[c], t[c]) +
        term(sizes[c] + sign, q[c] + 2 * sign * dots[c] + 1, t[c] + sign * f64[overlaps + i])
      : 0;

  const pass = (listed: Int32Array): number => {
    let terms = sizes.reduce((sum, size, c) => sum + criterion.term(size, q[c], t[c]), 0);
    let divisors = sizes.reduce((sum, size, c) => sum + (criterion.divisor?.(size, q[c], t[c]) ?? 0), 0);
    let moves = 0;
    for (const i of listed) {
      const from = labels[i];
      margins[i] = 0;
      if (sizes[from] === 1 || i32[pointers + i] === i32[pointers + i + 1]) continue;
      measure(i);
      const leftTerms = changed(terms, criterion.term, i, -1, from);
      const leftDivisors = changed(divisors, criterion.divisor, i, -1, from);
      const before = merit(criterion, terms, divisors);
      let best = before + tolerance * Math.abs(before);
      let rival = -Infinity;
      for (let c = 0; c < k; c++) {
        if (c === from) continue;
        const newTerms = changed(leftTerms, criterion.term, i, 1, c);
        const newDivisors = changed(leftDivisors, criterion.divisor, i, 1, c);
        const value = merit(criterion, newTerms, newDivisors);
        if (value > rival) rival = value;
        if (!(value > best)) continue;
        best = value;
        labels[i] = c;
        terms = newTerms;
        divisors = newDivisors;
      }
      margins[i] = Math.abs(rival - before);
      if (labels[i] === from) continue;
      for (const [sign, c] of [
        [-1, from],
        [1, labels[i]],
      ]) {
        addRow(i, sign, c);
        q[c] = q[c] + 2 * sign * dots[c] + 1;
      }
      moves++;
    }
    return moves;
  };

  shuffle();
  if (!given) {
    for (let c = 0; c < k; c++) addRow(order[c], 1, c);
    for (const [p, i] of order.entries()) {
      measure(i);
      // Rows that share nothing with any seed are dealt out in turn.
      labels[i] = p < k ? p : dots.reduce((best, dot, c) => (dot > dots[best] ? c : best), p % k);
    }
    for (const array of [sums, sizes, t]) array.fill(0);
  }
  for (let i = 0; i < rows; i++) addRow(i, 1, labels[i]);
  let passes = 0;
  let moves = 1;
  for (let settling = false; moves > 0 && passes < maxPasses; passes++) {
    // Adding q up afresh keeps its updates from drifting.
    q.fill(0);
    for (let p = 0; p < sums.length; p++) q[p % k] += sums[p] * sums[p];
    // Rows in their stored order are read faster, and by now the order hardly matters.
    if (settling) order.sort();
    else shuffle();
    moves = pass(order);
    settling = rows >= MIN_REVISITED_ROWS && moves < SETTLING_SHARE * rows;
    if (!settling || moves === 0) continue;
    const limit = (CLOSE_CALL * margins.reduce((sum, margin) => sum + margin, 0)) / rows;
    const closeCalls = order.filter((i) => margins[i] < limit).sort();
    for (let visit = 0, moved = 1; moved > 0 && visit < MAX_REVISITS; visit++) moved = pass(closeCalls);
  }
  f64.set(
    [
      meritOf(
        criterion,
        Array.from(sizes, (size, c): ClusterSummary => [size, q[c], t[c]]),
      ),
      passes,
      moves,
    ],
    results + 3 * task,
  );
}

export function searchTrial(
  task: number,
  _thread: number,
  code: number,
  rows: number,
  cols: number,
  k: number,
  pointers: number,
  indices: number,
  values: number,
  overlaps: number,
  seeds: number,
  allLabels: number,
  given: number,
  maxPasses: number,
  tolerance: number,
  results: number,
  _scratch: number,
  _scratchSize: number,
): void {
  runTrial(Object.values(CRITERIA)[code], task, {
    rows,
    cols,
    k,
    pointers,
    indices,
    values,
    overlaps,
    seeds,
    allLabels,
    given,
    maxPasses,
    tolerance,
    results,
  });
}
