// Balancing: a similarity by a permutation and powers of two, which changes no eigenvalue and makes no
// rounding error, but can make the rest of the computation far more accurate (Parlett and Reinsch).

import { euclideanNorm, heap, type View } from '@mx/core/engine';
import { permuteColumns, scaleColumn, swapColumns } from '../primitives/columns.js';

export interface Balancing {
  /** Outside rows and columns `low` up to `high`, the balanced matrix is upper triangular already. */
  readonly low: number;
  readonly high: number;
  /** Index i of the balanced matrix is index `order[i]` of the original, scaled by `scales[i]`. */
  readonly order: number[];
  readonly scales: number[];
}

/** Scaling stops when no step shrinks a row and its column to less than this share. */
const WORTHWHILE = 0.95;
const MAX_ROUNDS = 100;
const MAX_SCALE = 2 ** 500;

/** Moves rows and columns that show an eigenvalue outright to the ends. */
function isolate(a: View, order: number[]): [low: number, high: number] {
  const h = heap.f64;
  let low = 0;
  let high = a.rows;
  const isBare = (view: View, i: number): boolean => {
    for (let j = low; j < high; j++) if (j !== i && h[view.offset(i, j)] !== 0) return false;
    return true;
  };
  const transposed = a.t;
  const exchange = (i: number, j: number): void => {
    swapColumns(a, i, j);
    swapColumns(transposed, i, j);
    [order[i], order[j]] = [order[j], order[i]];
  };
  for (let size = Infinity; high - low < size; ) {
    size = high - low;
    for (let i = high - 1; i >= low; i--) if (isBare(a, i)) exchange(i, --high);
    for (let j = low; j < high; j++) if (isBare(transposed, j)) exchange(j, low++);
  }
  return [low, high];
}

/** Permutes a square view in place and, if `scale` is set, evens out the lengths of its rows and columns. */
export function balance(a: View, scale: boolean): Balancing {
  const order: number[] = [];
  const scales: number[] = [];
  for (let i = 0; i < a.rows; i++) {
    order.push(i);
    scales.push(1);
  }
  const [low, high] = isolate(a, order);
  const h = heap.f64;
  for (let round = 0, changed = scale; changed && round < MAX_ROUNDS; round++) {
    changed = false;
    for (let i = low; i < high; i++) {
      // Counting the diagonal in both lengths avoids scalings that would harm the eigenvectors.
      const column = euclideanNorm(h, a.offset(low, i), high - low, a.rowStep);
      const row = euclideanNorm(h, a.offset(i, low), high - low, a.colStep);
      if (row < 2 * column && column < 2 * row) continue;
      const wanted = scales[i] * 2 ** Math.round((Math.log2(row) - Math.log2(column)) / 2);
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
  return { low, high, order, scales };
}

/** Turns vectors of the balanced matrix into those of the original, in place. */
export function unbalance({ low, high, order, scales }: Balancing, vectors: View): void {
  for (let i = low; i < high; i++) if (scales[i] !== 1) scaleColumn(vectors.t, i, scales[i]);
  if (low > 0 || high < order.length) permuteColumns(vectors.t, order, true);
}
