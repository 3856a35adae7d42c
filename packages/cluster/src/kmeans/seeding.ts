import type { Random } from '@mx/core';
import { allocateZeros, heap, View, withWorkspace } from '@mx/core/engine';
import { CANCELLATION } from '../../kernels/constants.js';
import { kernels } from '../kernels.js';
import { type Points, placeRows } from './points.js';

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
  { rows, norms: rowNorms, rowDistance }: Points,
  candidates: number[],
  dots: View,
  nearest: number,
): Float64Array {
  const width = dots.cols;
  const [norms, sums] = [width, width].map(allocateZeros);
  const h = heap.f64;
  for (const [t, row] of candidates.entries()) h[norms + t] = h[rowNorms + row];
  const nextCancelling = (from: number): number =>
    kernels.current.seedDistances(from, rows, width, dots.at, rowNorms, norms, nearest, sums);
  for (let i = nextCancelling(0); i < rows; i = nextCancelling(i + 1)) {
    for (let t = 0, line = dots.offset(i, 0); t < candidates.length; t++) {
      const lengths = h[rowNorms + i] + h[norms + t];
      const distance = lengths - 2 * h[line + t];
      h[line + t] = Math.min(
        h[nearest + i],
        distance < CANCELLATION * lengths ? rowDistance(i, candidates[t]) : distance,
      );
      h[sums + t] += h[line + t];
    }
  }
  return h.slice(sums, sums + candidates.length);
}

function accumulate(weights: number, totals: Float64Array): void {
  const h = heap.f64;
  for (let i = 0, total = 0; i < totals.length; i++) {
    total += h[weights + i];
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
    const nearest = View.byRows(rows, 1).fill(Infinity);
    const totals = new Float64Array(rows);
    const seeds: number[] = [];
    let candidates = [random.integer(rows)];
    for (;;) {
      placeRows(points, candidates, directions);
      points.times(directions, dots);
      placeRows(points, candidates, directions, true);

      const potentials = toDistances(points, candidates, dots, nearest.at);
      const best = potentials.indexOf(Math.min(...potentials));
      seeds.push(candidates[best]);
      if (seeds.length === k || potentials[best] === 0) return seeds;

      accumulate(nearest.copy(dots.block(0, best)).at, totals);
      candidates = Array.from({ length: trials }, () => draw(totals, random));
    }
  });
}
