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

/**
 * Greedy k-means++: each step draws 2 + ln k rows, with probability proportional to their squared distance
 * from the rows chosen so far, and keeps the one that lowers the sum of those distances most.
 *
 * @returns The chosen rows: fewer than k if every row coincides with one of them.
 */
export function chooseSeeds(points: Points, k: number, random: Random): number[] {
  const { rows, cols, squaredNorms } = points;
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

      const potentials = candidates.map((row, t) => toDistances(points, row, dots.at + t, width, nearest));
      const best = potentials.indexOf(Math.min(...potentials));
      seeds.push(candidates[best]);
      if (seeds.length === k || potentials[best] === 0) return seeds;

      const h = heap.f64;
      for (let i = 0, total = 0; i < rows; i++) {
        nearest[i] = h[dots.at + i * width + best];
        total += nearest[i];
        totals[i] = total;
      }
      candidates = Array.from({ length: trials }, () => draw(totals, random));
    }
  });

  /** Turns dot products with a row into the distances that `nearest` would become, and returns their sum. */
  function toDistances(
    { rowDistance }: Points,
    row: number,
    at: number,
    step: number,
    nearest: Float64Array,
  ): number {
    const h = heap.f64;
    const norm = squaredNorms[row];
    let sum = 0;
    for (let i = 0, p = at; i < rows; i++, p += step) {
      const lengths = squaredNorms[i] + norm;
      const estimate = lengths - 2 * h[p];
      const distance = Math.min(
        nearest[i],
        estimate < CANCELLATION * lengths ? rowDistance(i, row) : estimate,
      );
      h[p] = distance;
      sum += distance;
    }
    return sum;
  }
}
