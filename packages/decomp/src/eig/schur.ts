import type { DenseMatrix, MatrixLike } from '@mx/core';
import {
  backendFor,
  largestOf,
  type RowMajor,
  reserve,
  safeScale,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { representable, squareMatrix, toResult } from '../input.js';
import { scaleView } from '../primitives/columns.js';
import { type Balancing, balance, unbalance } from './balance.js';
import { hessenbergQr } from './multishift.js';
import { reduceToHessenberg } from './reduce-hessenberg.js';
import { readEigenvalues, type SchurPair } from './schur-blocks.js';

export interface HessenbergResult {
  /** Zero below the first subdiagonal. */
  readonly h: DenseMatrix;
  /** Orthogonal. */
  readonly q: DenseMatrix;
}

export interface SchurResult {
  /** Upper triangular, but for a 2×2 diagonal block with equal diagonal entries for each complex pair. */
  readonly t: DenseMatrix;
  /** Orthogonal. */
  readonly z: DenseMatrix;
  /** The eigenvalues in the order of T's diagonal. */
  readonly real: Float64Array;
  readonly imag: Float64Array;
}

/** The Schur form of a balanced copy of a matrix, in the workspace. T is too large by the factor `scale`. */
export interface BalancedSchur extends SchurPair {
  readonly balancing: Balancing;
  readonly scale: number;
}

export function balancedSchur(a: RowMajor, vectors: boolean, scaleRows: boolean): BalancedSchur {
  const n = a.rows;
  const t = View.byColumns(n, n).load(a.data);
  const z = vectors ? View.byColumns(n, n) : undefined;
  const balancing = balance(t, scaleRows);
  const largest = largestOf(n * n, t.at);
  // Scaling can overflow the entries beside the balanced block.
  if (scaleRows && !(largest < Infinity)) return balancedSchur(a, vectors, false);
  const scale = safeScale(largest);
  scaleView(t, scale);
  const result = { t, z, balancing, scale };
  if (backendFor(n)?.schur(t, z, balancing.low, balancing.high)) return result;
  reduceToHessenberg(t, z);
  hessenbergQr(result, balancing.low, balancing.high);
  return result;
}

/** The eigenvalues of the original matrix. */
export function eigenvaluesOf(
  where: string,
  { t, scale }: BalancedSchur,
): { real: Float64Array; imag: Float64Array } {
  const values = readEigenvalues(t);
  if (scale === 1) return values;
  return {
    real: representable(
      where,
      values.real.map((x) => x / scale),
    ),
    imag: representable(
      where,
      values.imag.map((x) => x / scale),
    ),
  };
}

/** A = Z·T·Zᵀ in the current workspace scope. */
export function schurInWorkspace(
  where: string,
  a: RowMajor,
): Required<SchurPair> & { real: Float64Array; imag: Float64Array } {
  const form = balancedSchur(a, true, false);
  const { t, z } = form as Required<SchurPair>;
  const values = eigenvaluesOf(where, form);
  unbalance(form.balancing, z);
  scaleView(t, 1 / form.scale);
  return { t, z, ...values };
}

/** The real Schur form A = Z·T·Zᵀ of a square matrix. */
export function schur(a: MatrixLike): SchurResult {
  const matrix = squareMatrix('schur', a);
  return withWorkspace(() => {
    reserve('schur', 3 * matrix.data.length);
    const { t, z, real, imag } = schurInWorkspace('schur', matrix);
    return { t: toResult('schur', t), z: wrapDense(z.toStorage()), real, imag };
  });
}

/** The Hessenberg form A = Q·H·Qᵀ of a square matrix. */
export function hessenberg(a: MatrixLike): HessenbergResult {
  const { rows: n, data } = squareMatrix('hessenberg', a);
  return withWorkspace(() => {
    reserve('hessenberg', 2 * n * n);
    const h = View.byColumns(n, n).load(data);
    const q = View.byColumns(n, n);
    reduceToHessenberg(h, q);
    return { h: toResult('hessenberg', h), q: wrapDense(q.toStorage()) };
  });
}
