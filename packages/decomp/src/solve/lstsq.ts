import type { MatrixLike } from '@mx/core';
import { gemm, heap, type RowMajor, transposeOf, View, withWorkspace } from '@mx/core/engine';
import { countAbove, type RankOptions, rankTolerance } from '../analysis/rank.js';
import { applyQ } from '../householder/reflectors.js';
import { type FiniteMatrix, finiteMatrix } from '../input.js';
import { solveTriangular } from '../primitives/triangular.js';
import { factorQr } from '../qr/factor.js';
import { triangleRcond } from '../qr/triangle-condition.js';
import { svdInWorkspace } from '../svd/svd.js';
import {
  isTransposed,
  type RightHandSide,
  type SideOptions,
  type Solution,
  withRightHandSide,
} from './right-hand-side.js';

export interface LstsqOptions extends RankOptions, SideOptions {}

export interface LstsqResult<B extends RightHandSide> {
  readonly x: Solution<B>;
  readonly rank: number;
}

/** Undefined unless the columns, whatever their lengths, are clearly independent. */
function solveFullRank(a: RowMajor, b: View, tolerance: number): View | undefined {
  const { rows: m, cols: n } = a;
  const factors = View.byColumns(m, n).load(a.data);
  const q = factorQr(factors);
  const r = factors.block(0, 0, n);
  if (!(triangleRcond(r) > 10 * tolerance)) return undefined;
  applyQ(q, b, true);
  const x = b.block(0, 0, n);
  solveTriangular(r, 'upper', x);
  return x;
}

function solveBySvd(a: FiniteMatrix, b: View, tolerance: number): { x: View; rank: number } {
  const { s, u, v } = svdInWorkspace('lstsq', a);
  const rank = countAbove(s, tolerance);
  const coordinates = View.byRows(rank, b.cols);
  const x = View.byRows(a.cols, b.cols);
  gemm(1, u.block(0, 0, u.rows, rank).t, b, 0, coordinates);
  const h = heap.f64;
  for (let i = 0; i < rank; i++) for (let j = 0; j < b.cols; j++) h[coordinates.offset(i, j)] /= s[i];
  gemm(1, v.block(0, 0, v.rows, rank), coordinates, 0, x);
  return { x, rank };
}

/**
 * The x that minimises ‖A·x − b‖, and of several such the shortest.
 *
 * Independent columns are solved by QR however much their lengths differ, as a polynomial fit needs. Any
 * other matrix, and any call with a `tolerance`, goes through the singular values, as in {@link pinv}.
 */
export function lstsq<B extends RightHandSide>(a: MatrixLike, b: B, options?: LstsqOptions): LstsqResult<B> {
  const given = finiteMatrix('lstsq', a);
  const transposed = isTransposed('lstsq', options);
  const matrix = transposed ? { ...transposeOf(given), largest: given.largest } : given;
  const tolerance = rankTolerance('lstsq', matrix, options);
  let rank = matrix.cols;
  const x = withRightHandSide('lstsq', b, matrix.rows, transposed, 2 * matrix.data.length, (columns) => {
    const tryQr = matrix.rows >= matrix.cols && options?.tolerance === undefined;
    // The solution overwrites `columns`, so it outlives the factors' scope.
    const direct = tryQr ? withWorkspace(() => solveFullRank(matrix, columns, tolerance)) : undefined;
    if (direct) return direct;
    const truncated = solveBySvd(matrix, columns, tolerance);
    rank = truncated.rank;
    return truncated.x;
  });
  return { x, rank };
}
