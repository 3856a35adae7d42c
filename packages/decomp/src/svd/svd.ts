import type { DenseMatrix, MatrixLike } from '@mx/core';
import { checkChoice, reserve, safeScale, View, withWorkspace, wrapDense } from '@mx/core/engine';
import { type FiniteMatrix, finiteMatrix, representable } from '../input.js';
import { scaleView } from '../primitives/columns.js';
import { fixSigns } from '../primitives/signs.js';
import { decomposeTall, type SingularVectors, svdSize } from './decompose.js';
import { jacobiTall } from './jacobi.js';

export interface SvdOptions {
  /** Make U and V square. Default false: each has min(m, n) columns. */
  readonly full?: boolean;
  /** Default true. */
  readonly vectors?: boolean;
  /**
   * The default, `'divide-and-conquer'`, finds each value to within rounding of the largest. `'jacobi'` is
   * slower, but keeps the digits of tiny values that come from badly scaled rows or columns (rows that
   * differ by a factor of up to 1e300).
   */
  readonly method?: 'divide-and-conquer' | 'jacobi';
}

export interface SvdResult {
  /** Orthonormal columns, each with its largest entry positive. */
  readonly u: DenseMatrix;
  /** Falling. */
  readonly s: Float64Array;
  /** Orthonormal columns. */
  readonly v: DenseMatrix;
}

/** The decomposition, with its vectors left in the current workspace scope. */
export function svdInWorkspace(
  where: string,
  a: FiniteMatrix,
  options: SvdOptions & { vectors: false },
): { s: Float64Array };
export function svdInWorkspace(
  where: string,
  a: FiniteMatrix,
  options?: SvdOptions,
): { s: Float64Array } & SingularVectors;
export function svdInWorkspace(
  where: string,
  a: FiniteMatrix,
  { full = false, vectors = true, method = 'divide-and-conquer' }: SvdOptions = {},
): { s: Float64Array } & Partial<SingularVectors> {
  checkChoice(where, 'method', method, ['divide-and-conquer', 'jacobi']);
  // A wide matrix is decomposed as its transpose.
  const wide = a.rows < a.cols;
  const m = Math.max(a.rows, a.cols);
  const n = Math.min(a.rows, a.cols);
  const uCols = vectors ? (full ? m : n) : 0;
  reserve(where, svdSize(m, n, uCols));
  const tall = View.byColumns(m, n);
  (wide ? tall.t : tall).load(a.data);
  // Jacobi is never scaled down, which could flush the small entries that it is there to respect.
  const scale = method === 'jacobi' ? Math.max(1, safeScale(a.largest)) : safeScale(a.largest);
  scaleView(tall, scale);
  const out = vectors ? { u: View.byColumns(m, uCols), v: View.byColumns(n, n) } : undefined;
  const s = (method === 'jacobi' ? jacobiTall : decomposeTall)(tall, out);
  for (let j = 0; j < n; j++) s[j] /= scale;
  representable(where, s);
  if (!out) return { s };
  const u = wide ? out.v : out.u;
  const v = wide ? out.u : out.v;
  fixSigns(u, v);
  if (v.cols > n) fixSigns(v.block(0, n));
  return { s, u, v };
}

/** The singular value decomposition A = U·diag(s)·Vᵀ of any matrix. */
export function svd(a: MatrixLike, options?: SvdOptions & { vectors?: true }): SvdResult;
export function svd(a: MatrixLike, options: SvdOptions): Pick<SvdResult, 's'> & Partial<SvdResult>;
export function svd(a: MatrixLike, options?: SvdOptions): Partial<SvdResult> {
  const matrix = finiteMatrix('svd', a);
  return withWorkspace(() => {
    const { s, u, v } = svdInWorkspace('svd', matrix, options);
    return u ? { u: wrapDense(u.toStorage()), s, v: wrapDense(v.toStorage()) } : { s };
  });
}
