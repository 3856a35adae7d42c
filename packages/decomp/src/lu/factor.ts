// Gaussian elimination with partial pivoting, by halving the columns (Toledo), so that nearly all the work
// is products. Rows are contiguous, which makes exchanging them cheap.

import { backendFor, gemm, heap, swapRuns, type View } from '@mx/core/engine';
import { permuteColumns } from '../primitives/permutations.js';
import { halve, solveTriangular } from '../primitives/triangular.js';

export interface Pivoting {
  /** Row i of L·U is row `permutation[i]` of A. */
  readonly permutation: Int32Array;
  /** The permutation's sign. */
  sign: number;
}

/** Columns eliminated one by one: a cache line of each row, or the whole of a small matrix. */
const LEAF = 8;
const SMALL = 24;

function exchange(pivoting: Pivoting, i: number, j: number): void {
  const { permutation } = pivoting;
  const kept = permutation[i];
  permutation[i] = permutation[j];
  permutation[j] = kept;
  pivoting.sign = -pivoting.sign;
}

/** Eliminates columns `from` up to `to`, updating only those columns but exchanging whole rows. */
function eliminate(a: View, from: number, to: number, pivoting: Pivoting): void {
  const h = heap.f64;
  const { at, rows, rowStep: ld } = a;
  let pivotRow = from;
  for (let i = from + 1; i < rows; i++)
    if (Math.abs(h[at + i * ld + from]) > Math.abs(h[at + pivotRow * ld + from])) pivotRow = i;
  for (let j = from; j < to; j++) {
    const top = at + j * ld;
    if (pivotRow !== j) {
      swapRuns(h, top, at + pivotRow * ld, a.cols, 1);
      exchange(pivoting, j, pivotRow);
    }
    // Under a zero pivot there are only zeros, which any divisor leaves as they are.
    const pivot = h[top + j] || 1;
    const next = Math.min(j + 1, to - 1);
    let largest = -1;
    for (let i = j + 1, row = top + ld; i < rows; i++, row += ld) {
      const multiplier = h[row + j] / pivot;
      h[row + j] = multiplier;
      for (let c = j + 1; c < to; c++) h[row + c] -= multiplier * h[top + c];
      // The search for the next pivot rides along, while the row is in cache.
      if (Math.abs(h[row + next]) > largest) {
        largest = Math.abs(h[row + next]);
        pivotRow = i;
      }
    }
  }
}

/** Brings columns `middle` up to `to` up to date with the eliminated columns `from` up to `middle`. */
function update(a: View, from: number, middle: number, to: number): void {
  const width = middle - from;
  const upper = a.block(from, middle, width, to - middle);
  solveTriangular(a.block(from, from, width, width), 'lower', upper, true);
  gemm(
    -1,
    a.block(middle, from, a.rows - middle, width),
    upper,
    1,
    a.block(middle, middle, a.rows - middle, to - middle),
  );
}

function factorColumns(a: View, from: number, to: number, pivoting: Pivoting): void {
  if (to - from <= LEAF || a.rows <= SMALL) {
    eliminate(a, from, to, pivoting);
    return;
  }
  const middle = from + halve(to - from);
  factorColumns(a, from, middle, pivoting);
  update(a, from, middle, to);
  factorColumns(a, middle, to, pivoting);
}

/** Overwrites a view with contiguous rows with U, and with L below its unit diagonal. */
export function factorLu(a: View): Pivoting {
  const steps = Math.min(a.rows, a.cols);
  const pivoting = { permutation: new Int32Array(a.rows), sign: 1 };
  for (let i = 0; i < a.rows; i++) pivoting.permutation[i] = i;
  const exchanges = backendFor(steps)?.lu(a);
  if (exchanges) {
    for (let j = 0; j < steps; j++) if (exchanges[j] !== j) exchange(pivoting, j, exchanges[j]);
    return pivoting;
  }
  if (steps > 0) factorColumns(a, 0, steps, pivoting);
  if (steps > 0 && steps < a.cols) update(a, 0, steps, a.cols);
  return pivoting;
}

/** B ← A⁻¹·B, or A⁻ᵀ·B, from the factors of a square A. */
export function solveWithLu(factors: View, permutation: Int32Array, b: View, transposed: boolean): void {
  if (!transposed) {
    permuteColumns(b.t, permutation);
    solveTriangular(factors, 'lower', b, true);
    solveTriangular(factors, 'upper', b);
    return;
  }
  solveTriangular(factors.t, 'lower', b);
  solveTriangular(factors.t, 'upper', b, true);
  permuteColumns(b.t, permutation, true);
}
