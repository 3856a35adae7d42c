import type { DenseMatrix, MatrixLike } from '@mx/core';
import {
  gemm,
  heap,
  largestOf,
  newStorage,
  type RowMajor,
  reserve,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { eigh } from '../eigh/eigh.js';
import { EPSILON, type FiniteMatrix, findAsymmetry, squareMatrix } from '../input.js';
import { unbalance } from './balance.js';
import { normalizeEigenvectors, schurEigenvectors } from './eigenvectors.js';
import { balancedSchur, eigenvaluesOf } from './schur.js';

export interface EigOptions {
  /** Default true. */
  readonly vectors?: boolean;
  /** Even out rows and columns first, which helps badly scaled matrices. Default true. */
  readonly balance?: boolean;
}

export interface EigResult {
  /** A complex pair is adjacent, with the positive imaginary part first. Rising if A is symmetric. */
  readonly real: Float64Array;
  readonly imag: Float64Array;
  /**
   * Real columns, with A·V = V·D. For a complex pair, its two columns are the real and imaginary parts of
   * the first one's eigenvector. Each eigenvector has unit length and its largest entry real and positive.
   */
  readonly vectors: DenseMatrix;
  /** Block diagonal: a real eigenvalue by itself, and u ± i·v as [[u, v], [−v, u]]. */
  readonly d: DenseMatrix;
}

type Eigenvalues = Pick<EigResult, 'real' | 'imag'>;

function blockDiagonal({ real, imag }: Eigenvalues): DenseMatrix {
  const n = real.length;
  const d = newStorage('eig', n, n);
  for (let i = 0; i < n; i++) {
    d.data[i * n + i] = real[i];
    if (imag[i] !== 0) d.data[i * n + i + Math.sign(imag[i])] = imag[i];
  }
  return wrapDense(d);
}

/** Whether A·V = V·D holds to rounding, for unit eigenvectors. */
function fits(a: FiniteMatrix, v: View, { real, imag }: Eigenvalues): boolean {
  const n = a.rows;
  const residual = View.byColumns(n, n);
  gemm(1, View.of(a), v, 0, residual);
  const h = heap.f64;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++)
      h[residual.offset(i, j)] -=
        real[j] * h[v.offset(i, j)] - imag[j] * h[v.offset(i, j + Math.sign(imag[j]))];
  }
  return largestOf(n * n, residual.at) <= 8 * n * EPSILON * a.largest;
}

/** Undefined if balancing has spoiled the eigenvectors, as it can for nearly triangular matrices. */
function withVectors(a: FiniteMatrix, balance: boolean): (Eigenvalues & { vectors: RowMajor }) | undefined {
  const n = a.rows;
  const form = balancedSchur(a, true, balance);
  const { real, imag } = eigenvaluesOf('eig', form);
  const x = schurEigenvectors(form.t, View.byColumns(n, n));
  const v = View.byColumns(n, n);
  gemm(1, form.z as View, x, 0, v);
  unbalance(form.balancing, v);
  normalizeEigenvectors(v, form.t);
  // Undoing the scales magnifies errors by at most their spread.
  const scaled = form.balancing.spread > 4;
  return scaled && !fits(a, v, { real, imag }) ? undefined : { real, imag, vectors: v.toStorage() };
}

/**
 * Eigenvalues and right eigenvectors of a square matrix: balancing, Hessenberg reduction, then shifted QR.
 * An exactly symmetric matrix goes to {@link eigh}.
 *
 * @throws {@link ConvergenceError} if the iteration reaches its cap.
 */
export function eig(a: MatrixLike, options?: EigOptions & { vectors?: true }): EigResult;
export function eig(a: MatrixLike, options: EigOptions): Eigenvalues & Partial<EigResult>;
export function eig(a: MatrixLike, { vectors = true, balance = true }: EigOptions = {}): Partial<EigResult> {
  const matrix = squareMatrix('eig', a);
  const n = matrix.rows;
  if (!findAsymmetry(matrix, 0)) {
    const symmetric = eigh(wrapDense(matrix), { vectors });
    const values = { real: symmetric.values, imag: new Float64Array(n) };
    return vectors ? { ...values, vectors: symmetric.vectors, d: blockDiagonal(values) } : values;
  }
  return withWorkspace(() => {
    reserve('eig', (vectors ? 6 : 1) * n * n + 400 * n);
    if (!vectors) return eigenvaluesOf('eig', balancedSchur(matrix, false, balance));
    const found =
      withWorkspace(() => withVectors(matrix, balance)) ??
      (withVectors(matrix, false) as Eigenvalues & { vectors: RowMajor });
    return { real: found.real, imag: found.imag, vectors: wrapDense(found.vectors), d: blockDiagonal(found) };
  });
}

/** The eigenvectors of an {@link eig} result as complex columns: column j belongs to `real[j] + i·imag[j]`. */
export function complexEigenvectors({ imag, vectors }: Pick<EigResult, 'imag' | 'vectors'>): {
  real: DenseMatrix;
  imag: DenseMatrix;
} {
  return {
    real: vectors.map((value, i, j) => (imag[j] < 0 ? vectors.get(i, j - 1) : value)),
    imag: vectors.map((value, i, j) => (imag[j] > 0 ? vectors.get(i, j + 1) : imag[j] < 0 ? 0 - value : 0)),
  };
}
