// Plain twins of the kernels in `kernels/kmeans.ts`, with the same names and arguments.

import { heap } from '@mx/core/engine';

/**
 * For a chunk of the rows of `dots`, scores each centre as norms[c] − 2·dots[i, c] and writes three values:
 * the first centre with the least score, that score, and the second least.
 */
export function nearestTwo(
  task: number,
  _thread: number,
  rows: number,
  width: number,
  dots: number,
  norms: number,
  out: number,
  chunk: number,
): void {
  const h = heap.f64;
  for (let i = task * chunk; i < Math.min(rows, (task + 1) * chunk); i++) {
    let place = 0;
    let best = Infinity;
    let second = Infinity;
    for (let c = 0; c < width; c++) {
      const score = h[norms + c] - 2 * h[dots + i * width + c];
      second = Math.min(second, Math.max(best, score));
      if (score < best) {
        best = score;
        place = c;
      }
    }
    h[out + 3 * i] = place;
    h[out + 3 * i + 1] = best;
    h[out + 3 * i + 2] = second;
  }
}

/** centres[:, c] ← sums[:, c] / divisors[c], recording each centre's squared length and squared move. */
export function moveCentres(
  features: number,
  width: number,
  sums: number,
  divisors: number,
  centres: number,
  norms: number,
  shifts: number,
): void {
  const h = heap.f64;
  h.fill(0, norms, norms + width);
  h.fill(0, shifts, shifts + width);
  for (let p = 0; p < features * width; p++) {
    const c = p % width;
    const next = h[sums + p] / h[divisors + c];
    h[norms + c] += next * next;
    h[shifts + c] += (next - h[centres + p]) ** 2;
    h[centres + p] = next;
  }
}

/** Dot products of a chunk of dense rows with the centres. Unless `selection` is −1, it lists the rows. */
export function denseDots(
  task: number,
  _thread: number,
  count: number,
  cols: number,
  data: number,
  selection: number,
  centres: number,
  width: number,
  out: number,
  chunk: number,
): void {
  const { f64, i32 } = heap;
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    const row = data + cols * (selection < 0 ? r : i32[selection + r]);
    f64.fill(0, out + r * width, out + (r + 1) * width);
    for (let j = 0; j < cols; j++)
      for (let c = 0; c < width; c++) f64[out + r * width + c] += f64[row + j] * f64[centres + j * width + c];
  }
}

export function addSparse(
  count: number,
  weight: number,
  indices: number,
  values: number,
  to: number,
  step: number,
): void {
  const { f64: h, i32 } = heap;
  for (let p = 0; p < count; p++) h[to + i32[indices + p] * step] += weight * h[values + p];
}
