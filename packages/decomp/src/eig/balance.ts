// Balancing: a similarity by a permutation and powers of two, which changes no eigenvalue and makes no
// rounding error, but can make the rest of the computation far more accurate (Parlett and Reinsch).

import { euclideanNorm, heap, unitScale, type View } from '@mx/core/engine';
import { scaleColumn, swapColumns } from '../primitives/columns.js';
import { permuteColumns } from '../primitives/permutations.js';

export interface Balancing {
  /** Outside rows and columns `low` up to `high`, the balanced matrix is upper triangular already. */
  readonly low: number;
  readonly high: number;
  /** Index i of the balanced matrix is index `order[i]` of the original, scaled by `scales[i]`. */
  readonly order: number[];
  readonly scales: number[];
  /** The largest scale over the smallest. */
  readonly spread: number;
}

/** Scaling stops when no step shrinks a row and its column to less than this share. */
const WORTHWHILE = 0.95;
const MAX_ROUNDS = 100;
const MAX_SCALE = 2 ** 500;

/** Whether the run of entries `step` apart from `at` is zero between `low` and `high`, but for entry i. */
function isBare(at: number, step: number, i: number, low: number, high: number): boolean {
  const h = heap.f64;
  for (let j = low; j < high; j++) if (j !== i && h[at + j * step] !== 0) return false;
  return true;
}

function exchange(a: View, order: number[], i: number, j: number): void {
  swapColumns(a, i, j);
  swapColumns(a.t, i, j);
  [order[i], order[j]] = [order[j], order[i]];
}

/** Permutes a square view in place and, if `scale` is set, evens out the lengths of its rows and columns. */
export function balance(a: View, scale: boolean): Balancing {
  const order: number[] = [];
  const scales: number[] = [];
  for (let i = 0; i < a.rows; i++) {
    order.push(i);
    scales.push(1);
  }
  // Rows and columns that show an eigenvalue outright go to the ends.
  let low = 0;
  let high = a.rows;
  for (let size = high + 1; high - low < size; ) {
    size = high - low;
    for (let i = high - 1; i >= low; i--)
      if (isBare(a.offset(i, 0), a.colStep, i, low, high)) exchange(a, order, i, --high);
    for (let j = low; j < high; j++)
      if (isBare(a.offset(0, j), a.rowStep, j, low, high)) exchange(a, order, j, low++);
  }
  const h = heap.f64;
  for (let round = 0, changed = scale; changed && round < MAX_ROUNDS; round++) {
    changed = false;
    for (let i = low; i < high; i++) {
      // Counting the diagonal in both lengths avoids scalings that would harm the eigenvectors.
      const column = euclideanNorm(h, a.offset(low, i), high - low, a.rowStep);
      const row = euclideanNorm(h, a.offset(i, low), high - low, a.colStep);
      if (row < 2 * column && column < 2 * row) continue;
      const wanted = scales[i] * unitScale(Math.sqrt(2 * column) / Math.sqrt(row));
      const factor = Math.min(MAX_SCALE, Math.max(1 / MAX_SCALE, wanted)) / scales[i];
      if (!(column * factor + row / factor < WORTHWHILE * (column + row))) continue;
      const diagonal = h[a.offset(i, i)];
      scaleColumn(a, i, factor);
      scaleColumn(a.t, i, 1 / factor);
      h[a.offset(i, i)] = diagonal;
      scales[i] *= factor;
      changed = true;
    }
  }
  let least = 1;
  let most = 1;
  for (const factor of scales) {
    least = Math.min(least, factor);
    most = Math.max(most, factor);
  }
  return { low, high, order, scales, spread: most / least };
}

/** Turns vectors of the balanced matrix into those of the original, in place. */
export function unbalance({ low, high, order, scales }: Balancing, vectors: View): void {
  for (let i = low; i < high; i++) if (scales[i] !== 1) scaleColumn(vectors.t, i, scales[i]);
  if (low > 0 || high < order.length) permuteColumns(vectors.t, order, true);
}
