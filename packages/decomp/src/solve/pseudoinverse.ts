import type { DenseMatrix, MatrixLike } from '@mx/core';
import { checkNonNegative, gemm, View, withWorkspace } from '@mx/core/engine';
import { countAbove, type RankOptions, rankTolerance } from '../analysis/rank.js';
import { finiteMatrix, toResult } from '../input.js';
import { scaleColumn } from '../primitives/columns.js';
import { svdInWorkspace } from '../svd/svd.js';

export interface DampedInverseOptions extends RankOptions {
  /** λ, or its greatest value if `threshold` is given. */
  readonly damping: number;
  /**
   * Damp only near a singularity: with σ the smallest non-zero singular value, λ² is
   * (1 − (σ/threshold)²)·damping² while σ is below the threshold, and 0 above it.
   */
  readonly threshold?: number;
}

/** V·diag(σ/(σ² + λ²))·Uᵀ over the non-zero singular values, with λ chosen from the smallest of them. */
function filteredInverse(
  where: string,
  a: MatrixLike,
  options: RankOptions | undefined,
  dampingFor: (smallest: number) => number,
): DenseMatrix {
  const matrix = finiteMatrix(where, a);
  const tolerance = rankTolerance(where, matrix, options);
  return withWorkspace(() => {
    const { s, u, v } = svdInWorkspace(where, matrix);
    const rank = countAbove(s, tolerance);
    const damping = dampingFor(s[rank - 1]);
    for (let j = 0; j < rank; j++) scaleColumn(v, j, 1 / (s[j] + damping * (damping / s[j])));
    const x = View.byRows(v.rows, u.rows);
    gemm(1, v.block(0, 0, v.rows, rank), u.block(0, 0, u.rows, rank).t, 0, x);
    return toResult(where, x);
  });
}

/** The Moore–Penrose pseudoinverse of any matrix. */
export function pinv(a: MatrixLike, options?: RankOptions): DenseMatrix {
  return filteredInverse('pinv', a, options, () => 0);
}

/** The damped least-squares inverse Aᵀ·(A·Aᵀ + λ²·I)⁻¹, which stays bounded as A nears a singularity. */
export function dampedInverse(a: MatrixLike, options: DampedInverseOptions): DenseMatrix {
  checkNonNegative('dampedInverse', 'damping', options?.damping);
  const { damping, threshold } = options;
  if (threshold !== undefined) checkNonNegative('dampedInverse', 'threshold', threshold);
  return filteredInverse('dampedInverse', a, options, (smallest) => {
    if (threshold === undefined) return damping;
    return smallest < threshold ? damping * Math.sqrt(1 - (smallest / threshold) ** 2) : 0;
  });
}
