import type { Random } from '@mx/core';
import { heap, View, withWorkspace } from '@mx/core/engine';
import type { Points } from './points.js';

/** A distance from dot products that is smaller than this share of the squared lengths is worked out again. */
const CANCELLATION = 1e-9;

/** A row drawn with probability proportional to its weight, given the weights' running totals. */
function draw(totals: Float64Array, random: Random): number {
  const target = random.next() * totals[totals.length - 1];
  let low = 0;
  for (let high = totals.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (totals[middle] <= target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns dot products with each candidate into the distances that `nearest` would become, and sums those. */
function toDistances(
  { rows, squaredNorms, rowDistance }: Points,
  candidates: number[],
  dots: View,
  nearest: Float64Array,
): Float64Array {
  const h = heap.f64;
  const sums = new Float64Array(candidates.length);
  const norms = Float64Array.from(candidates, (row) => squaredNorms[row]);
  for (let i = 0, line = dots.at; i < rows; i++, line += dots.rowStep) {
    const norm = squaredNorms[i];
    const least = nearest[i];
    for (let t = 0; t < sums.length; t++) {
      const lengths = norm + norms[t];
      let distance = lengths - 2 * h[line + t];
      if (distance < CANCELLATION * lengths) distance = rowDistance(i, candidates[t]);
      if (distance > least) distance = least;
      h[line + t] = distance;
      sums[t] += distance;
    }
  }
  return sums;
}

/** Takes the first column of `distances` as the new `nearest`, and writes their running totals. */
function adopt({ at, rows, rowStep }: View, nearest: Float64Array, totals: Float64Array): void {
  const h = heap.f64;
  for (let i = 0, total = 0; i < rows; i++) {
    nearest[i] = h[at + i * rowStep];
    total += nearest[i];
    totals[i] = total;
  }
}

/**
 * Greedy k-means++: each step draws 2 + ln k rows, with probability proportional to their squared distance
 * from the rows chosen so far, and keeps the one that lowers the sum of those distances most.
 *
 * @returns The chosen rows: fewer than k if every row coincides with one of them.
 */
export function chooseSeeds(points: Points, k: number, random: Random): number[] {
  const { rows, cols } = points;
  const trials = 2 + Math.floor(Math.log(k));
  const width = trials + (trials & 1);
  return withWorkspace(() => {
    const directions = View.byRows(cols, width).fill(0);
    const dots = View.byRows(rows, width);
    const nearest = new Float64Array(rows).fill(Infinity);
    const totals = new Float64Array(rows);
    const seeds: number[] = [];
    let candidates = [random.integer(rows)];
    for (;;) {
      for (const [t, row] of candidates.entries()) points.addRow(row, 1, directions, t);
      points.times(directions, dots);
      for (const [t, row] of candidates.entries()) points.addRow(row, -1, directions, t);

      const potentials = toDistances(points, candidates, dots, nearest);
      const best = potentials.indexOf(Math.min(...potentials));
      seeds.push(candidates[best]);
      if (seeds.length === k || potentials[best] === 0) return seeds;

      adopt(dots.block(0, best), nearest, totals);
      candidates = Array.from({ length: trials }, () => draw(totals, random));
    }
  });
}
