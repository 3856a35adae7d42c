// Plain twins of the kernels in `kernels/kmeans.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';

/**
 * Loosens each row's two bounds by the centres' moves, lists the rows whose bounds have crossed, and counts them.
 * `nextMove` is the longest move but that of the centre `fastest`.
 */
export function crossedRows(
  rows: number,
  labels: number,
  bounds: number,
  moves: number,
  fastest: number,
  nextMove: number,
  selection: number,
): number {
  const { f64: h, i32 } = heap;
  let count = 0;
  for (let i = 0, at = bounds; i < rows; i++, at += 2) {
    const label = Math.max(0, i32[labels + i]);
    h[at] += h[moves + label];
    h[at + 1] -= label === fastest ? nextMove : h[moves + fastest];
    if (!(h[at] < h[at + 1])) i32[selection + count++] = i;
  }
  return count;
}

/**
 * How far rounding may have moved a row's squared distance from a centre, whose length is at most ‖x‖ plus the
 * distance. `rounding` is the relative error of a dot product, and `floor` is what underflow may add.
 */
export function distanceError(
  squaredDistance: number,
  squaredNorm: number,
  rounding: number,
  floor: number,
): number {
  return rounding * (3 * squaredNorm + 2 * Math.abs(squaredDistance)) + floor;
}

/**
 * For a chunk of the selected rows, finds the two nearest centres from the dot products and renews the bounds.
 * The choice is the first nearest centre, or its complement ~c if rounding could have decided between the two.
 */
export function nearestTwo(
  task: number,
  _thread: number,
  rows: number,
  width: number,
  dots: number,
  norms: number,
  selection: number,
  rowNorms: number,
  rounding: number,
  floor: number,
  bounds: number,
  choices: number,
  chunk: number,
): void {
  const { f64: h, i32 } = heap;
  for (let i = task * chunk; i < Math.min(rows, (task + 1) * chunk); i++) {
    let label = 0;
    let best = Infinity;
    let second = Infinity;
    for (let c = 0; c < width; c++) {
      const score = h[norms + c] - 2 * h[dots + i * width + c];
      second = Math.min(second, Math.max(best, score));
      if (score < best) {
        best = score;
        label = c;
      }
    }
    const own = i32[selection + i];
    const norm = h[rowNorms + own];
    const [nearest, next] = [norm + best, norm + second];
    const doubt = distanceError(nearest, norm, rounding, floor);
    h[bounds + 2 * own] = Math.sqrt(Math.max(0, nearest) + doubt);
    h[bounds + 2 * own + 1] = Math.sqrt(Math.max(0, next * (1 - 2 * rounding) - doubt));
    i32[choices + i] = next - nearest <= 2 * doubt ? ~label : label;
  }
}

/** The values in one task's share of `moveCentres`, padded so that no two share a cache line. */
export function partialSize(width: number): number {
  return 2 * width + 8;
}

/**
 * centres[:, c] ← sums[:, c] / divisors[c] on a chunk of the features. The task's partial gets their share of each
 * centre's squared length, and then of each squared move.
 */
export function moveCentres(
  task: number,
  _thread: number,
  features: number,
  width: number,
  sums: number,
  divisors: number,
  centres: number,
  partials: number,
  chunk: number,
): void {
  const h = heap.f64;
  const norms = partials + task * partialSize(width);
  h.fill(0, norms, norms + 2 * width);
  for (let p = task * chunk * width; p < Math.min(features, (task + 1) * chunk) * width; p++) {
    const c = p % width;
    const next = h[sums + p] / h[divisors + c];
    h[norms + c] += next * next;
    h[norms + width + c] += (next - h[centres + p]) ** 2;
    h[centres + p] = next;
  }
}

/**
 * From row `from` on, turns the dot products with each candidate into the squared distances that `nearest` would
 * become, and adds those to `sums`. Returns the first row whose distances cancel, untouched, or else `rows`. A
 * distance cancels if it is below `floor` plus the share `cancellation` of the squared lengths.
 */
export function seedDistances(
  from: number,
  rows: number,
  width: number,
  dots: number,
  rowNorms: number,
  norms: number,
  nearest: number,
  sums: number,
  cancellation: number,
  floor: number,
): number {
  const h = heap.f64;
  for (let i = from, line = dots + from * width; i < rows; i++, line += width) {
    for (let t = 0; t < width; t++) {
      const lengths = h[rowNorms + i] + h[norms + t];
      if (lengths - 2 * h[line + t] < cancellation * lengths + floor) return i;
    }
    for (let t = 0; t < width; t++) {
      h[line + t] = Math.min(h[nearest + i], h[rowNorms + i] + h[norms + t] - 2 * h[line + t]);
      h[sums + t] += h[line + t];
    }
  }
  return rows;
}
