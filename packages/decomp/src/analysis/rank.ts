// What the singular values say about a matrix.

import type { MatrixLike } from '@mx/core';
import { checkNonNegative, type Shaped, withWorkspace } from '@mx/core/engine';
import { EPSILON, type FiniteMatrix, finiteMatrix } from '../input.js';
import { svdInWorkspace } from '../svd/svd.js';

export interface RankOptions {
  /** Singular values up to this share of the largest count as zero. Default max(m, n)·2⁻⁵². */
  readonly tolerance?: number;
}

export function rankTolerance(where: string, { rows, cols }: Shaped, options?: RankOptions): number {
  const tolerance = options?.tolerance ?? Math.max(rows, cols) * EPSILON;
  checkNonNegative(where, 'tolerance', tolerance);
  return tolerance;
}

/** How many of some falling singular values exceed `tolerance` times the first. */
export function countAbove(s: Float64Array, tolerance: number): number {
  let count = 0;
  while (count < s.length && s[count] > tolerance * s[0]) count++;
  return count;
}

function singularValues(where: string, a: FiniteMatrix): Float64Array {
  return withWorkspace(() => svdInWorkspace(where, a, { vectors: false }).s);
}

/** The numerical rank. */
export function rank(a: MatrixLike, options?: RankOptions): number {
  const matrix = finiteMatrix('rank', a);
  const tolerance = rankTolerance('rank', matrix, options);
  return countAbove(singularValues('rank', matrix), tolerance);
}

/** The largest singular value over the smallest: Infinity if that is 0, and 1 for an empty matrix. */
export function cond(a: MatrixLike): number {
  const s = singularValues('cond', finiteMatrix('cond', a));
  if (s.length === 0) return 1;
  return s[0] === 0 ? Infinity : s[0] / s[s.length - 1];
}

/** The 2-norm: the largest singular value. */
export function norm2(a: MatrixLike): number {
  return singularValues('norm2', finiteMatrix('norm2', a))[0] ?? 0;
}
