// The plain twin of the kernel in `kernels/postings.ts`. It defines what the kernel does.

import { heap } from '@mx/core/engine';
import { CANCELLED, ESTIMATE_CLASSES } from '../../kernels/search-constants.js';
import { squaredRowDistance } from '../pairwise/sparse-pairs.js';
import { clearList, listsInWorkspace, offer } from './neighbors.js';

/** The rate at which columns of the given squared weights and lengths, none read past its end, use up the budget. */
function postingRate(weights: Float64Array, lengths: Int32Array, budget: number): number {
  let rate = 0;
  for (let round = 0; round < 6; round++) {
    let left = budget;
    let weight = 0;
    for (let t = 0; t < weights.length; t++) {
      if (rate * weights[t] >= lengths[t]) left -= lengths[t];
      else weight += weights[t];
    }
    if (weight === 0) break;
    rate = Math.min(1e300, left / weight);
  }
  return rate;
}

/**
 * Finds k near rows, with their squared distances, for a chunk of the `count` rows at `listed`.
 *
 * Column c has the postings from `starts[c]` on, the heaviest first; each is a row and its float32 value. A row reads
 * `budget` postings, shared among its columns by the squares of its values. The partial dot products give estimates of
 * distances, which are sorted into classes by their leading bits. The `wanted` best rows are measured, and so are the
 * rows at `extras`. The kernel needs `scratchSize` values for each thread, all zero at the start.
 */
export function searchPostings(
  task: number,
  _thread: number,
  pointers: number,
  columns: number,
  values: number,
  squares: number,
  starts: number,
  postings: number,
  budget: number,
  wanted: number,
  extras: number,
  extraCount: number,
  listed: number,
  count: number,
  k: number,
  indices: number,
  distances: number,
  chunk: number,
  cols: number,
  fitted: number,
  scratch: number,
  _scratchSize: number,
): void {
  const { f64, f32, i32 } = heap;
  const a = {
    rows: fitted,
    cols,
    rowPointers: i32.subarray(pointers),
    colIndices: i32.subarray(columns),
    values: f64.subarray(values),
  };
  const found = listsInWorkspace(count, k, indices, distances);
  const spread = f64.subarray(scratch, scratch + cols);
  const bits = new DataView(new ArrayBuffer(4));
  const leadingBits = (value: number): number => {
    bits.setFloat32(0, value);
    return bits.getInt16(0);
  };
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    const i = i32[listed + r];
    const terms = a.colIndices.subarray(a.rowPointers[i], a.rowPointers[i + 1]);
    const row = a.values.subarray(a.rowPointers[i], a.rowPointers[i + 1]);
    const lengths = terms.map((column) => i32[starts + column + 1] - i32[starts + column]);
    const rate = postingRate(
      row.map((x) => x * x),
      lengths,
      budget,
    );
    const scores = new Map<number, number>();
    for (let t = 0, left = budget; t < terms.length; t++) {
      const taken = Math.trunc(Math.min(left, lengths[t], rate * row[t] * row[t]));
      for (let q = 2 * (postings + i32[starts + terms[t]]), end = q + 2 * taken; q < end; q += 2)
        scores.set(i32[q], (scores.get(i32[q]) ?? 0) + row[t] * f32[q + 1]);
      spread[terms[t]] = row[t];
      left -= taken;
    }
    const own = f64[squares + i];
    const base = leadingBits(own) - ESTIMATE_CLASSES / 2;
    const ranked = Array.from(scores, ([j, score]) => {
      const rank = leadingBits(own + f64[squares + j] - 2 * score) - base;
      return { j, rank: Math.max(0, Math.min(ESTIMATE_CLASSES - 1, rank)) };
    });
    const best = ranked
      .sort((x, y) => x.rank - y.rank)
      .slice(0, wanted)
      .map(({ j }) => j);
    clearList(found, r);
    for (const j of new Set([...best, ...i32.subarray(extras, extras + extraCount)])) {
      let dot = 0;
      for (let q = a.rowPointers[j]; q < a.rowPointers[j + 1]; q++)
        dot += a.values[q] * spread[a.colIndices[q]];
      const both = own + f64[squares + j];
      if (j !== i)
        offer(found, r, j, both - 2 * dot < CANCELLED * both ? squaredRowDistance(a, i, j) : both - 2 * dot);
    }
    for (const column of terms) spread[column] = 0;
  }
}
