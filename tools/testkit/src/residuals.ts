// LAPACK's scaled residuals, in the 1-norm and with products by the naive loop.

import { DenseMatrix } from '@mx/core';
import { naiveProduct } from './reference.js';

/** The unit of the ratios for linear systems, and for eigenproblems. */
export const ROUNDOFF: number = 2 ** -53;
export const ULP: number = 2 ** -52;

function ratio(difference: number, size: number, count: number, unit: number): number {
  return difference === 0 ? 0 : difference / size / (Math.max(1, count) * unit);
}

/** ‖A − product‖ / (n·‖A‖·ε). */
export function factorRatio(a: DenseMatrix, factors: DenseMatrix[], unit: number): number {
  return ratio(a.sub(factors.reduce(naiveProduct)).norm(1), a.norm(1), Math.max(a.rows, a.cols), unit);
}

/** ‖I − QᵀQ‖ / (m·ε). */
export function orthogonalityRatio(q: DenseMatrix, unit: number): number {
  return ratio(DenseMatrix.identity(q.cols).sub(naiveProduct(q.transpose(), q)).norm(1), 1, q.rows, unit);
}

/** ‖b − A·x‖ / (‖A‖·‖x‖·ε). */
export function solveRatio(a: DenseMatrix, x: DenseMatrix, b: DenseMatrix): number {
  return ratio(b.sub(naiveProduct(a, x)).norm(1), a.norm(1) * x.norm(1), 1, ROUNDOFF);
}

/** ‖A·V − V·D‖ / (n·‖A‖·‖V‖·ε). */
export function eigenRatio(a: DenseMatrix, v: DenseMatrix, d: DenseMatrix): number {
  return ratio(naiveProduct(a, v).sub(naiveProduct(v, d)).norm(1) / (v.norm(1) || 1), a.norm(1), a.rows, ULP);
}

/** The farthest that a complex value is from its partner, when each takes the nearest one left. */
export function spectrumDistance(
  real: ArrayLike<number>,
  imag: ArrayLike<number>,
  expected: number[][],
): number {
  const left = [...expected];
  let worst = real.length === left.length ? 0 : Infinity;
  for (let i = 0; i < real.length; i++) {
    const distances = left.map(([re, im]) => Math.hypot(real[i] - re, imag[i] - im));
    worst = Math.max(worst, Math.min(...distances));
    left.splice(distances.indexOf(Math.min(...distances)), 1);
  }
  return worst;
}
