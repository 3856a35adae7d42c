// Operators that approximate a matrix's inverse, for the `preconditioner` option of the Krylov solvers.

import { type LinearOperator, type MatrixLike, SingularMatrixError } from '@mx/core';
import { asVector, checkFinite, maxAbs } from '@mx/core/engine';
import {
  asCompressed,
  type Compressed,
  compressTriplets,
  expandRows,
  lowerBound,
  wrapCsr,
} from '@mx/sparse/engine';
import { notPositiveDefinite } from '../cholesky/factor.js';
import { checkSquare } from '../input.js';
import { checkSymmetricSparse, squareSparse } from '../sparse/sparse-system.js';

/**
 * Divides by the diagonal. With `leastSquares`, for {@link lsqr}, it divides by the columns' lengths instead.
 * A zero is taken as 1.
 */
export function jacobiPreconditioner(
  a: MatrixLike,
  { leastSquares = false }: { readonly leastSquares?: boolean } = {},
): LinearOperator {
  const where = 'jacobiPreconditioner';
  const matrix = wrapCsr(asCompressed(where, a));
  checkFinite(where, matrix);
  if (!leastSquares) checkSquare(where, matrix);
  const divisors = leastSquares ? matrix.colNorms() : matrix.diagonal();
  const matvec = (x: ArrayLike<number>): Float64Array =>
    asVector(where, x, divisors.length).map((value, i) => value / (divisors[i] || 1));
  return { rows: matrix.cols, cols: matrix.cols, matvec, transposeMatvec: matvec };
}

/** The matrix with every diagonal entry stored, and where those are. */
function withDiagonal(a: Compressed): { pattern: Compressed; diagonal: Int32Array } {
  const n = a.rows;
  const extended = (indices: Int32Array): Int32Array =>
    new Int32Array(indices.length + n).map((_, p) => indices[p] ?? p - indices.length);
  const values = new Float64Array(a.values.length + n);
  values.set(a.values);
  const pattern = compressTriplets(n, n, extended(expandRows(a)), extended(a.colIndices), values);
  return {
    pattern,
    diagonal: new Int32Array(n).map((_, i) =>
      lowerBound(pattern.colIndices, pattern.rowPointers[i], pattern.rowPointers[i + 1], i),
    ),
  };
}

/** A pivot below this share of its row's original size is a breakdown. */
const MIN_PIVOT = 1e-10;

/** Elimination that drops all fill, with the diagonal first moved away from zero by `shift` times `sizes`. */
function eliminate(
  { rows: n, rowPointers, colIndices, values }: Compressed,
  diagonal: Int32Array,
  sizes: Float64Array,
  shift: number,
  definite: boolean,
): Float64Array | undefined {
  const factors = values.slice();
  const placeOf = new Int32Array(n).fill(-1);
  for (let i = 0; i < n; i++) {
    factors[diagonal[i]] += (factors[diagonal[i]] < 0 ? -shift : shift) * sizes[i];
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) placeOf[colIndices[p]] = p;
    for (let p = rowPointers[i]; p < diagonal[i]; p++) {
      const k = colIndices[p];
      factors[p] /= factors[diagonal[k]];
      for (let q = diagonal[k] + 1; q < rowPointers[k + 1]; q++) {
        if (placeOf[colIndices[q]] >= rowPointers[i])
          factors[placeOf[colIndices[q]]] -= factors[p] * factors[q];
      }
    }
    const pivot = factors[diagonal[i]];
    if (!((definite ? pivot : Math.abs(pivot)) > MIN_PIVOT * sizes[i])) return undefined;
  }
  return maxAbs(factors) < Infinity ? factors : undefined;
}

/** On a breakdown, the diagonal is shifted and the factorization tried again (Manteuffel). */
function incompleteFactors(where: string, a: Compressed, definite: boolean): LinearOperator {
  const { pattern, diagonal } = withDiagonal(a);
  const { rows: n, rowPointers, colIndices, values } = pattern;
  const sizes = new Float64Array(n).map((_, i) =>
    definite ? values[diagonal[i]] : maxAbs(values, rowPointers[i], rowPointers[i + 1] - rowPointers[i]),
  );
  const bad = sizes.findIndex((size) => size <= 0);
  if (bad >= 0 && definite) throw notPositiveDefinite(where, bad, sizes[bad]);
  let found: Float64Array | undefined;
  for (let shift = 0; !found && bad < 0 && shift <= 4 * n; shift = Math.max(1e-3, 4 * shift))
    found = eliminate(pattern, diagonal, sizes, shift, definite);
  if (!found)
    throw new SingularMatrixError(
      `${where}: ${bad < 0 ? 'no shift of the diagonal gives usable pivots' : `row ${bad} is empty`}`,
      { rcond: 0 },
    );
  const factors = found;
  return {
    rows: n,
    cols: n,
    matvec(b): Float64Array {
      const x = asVector(where, b, n).slice();
      for (let i = 0; i < n; i++)
        for (let p = rowPointers[i]; p < diagonal[i]; p++) x[i] -= factors[p] * x[colIndices[p]];
      for (let i = n - 1; i >= 0; i--) {
        for (let p = diagonal[i] + 1; p < rowPointers[i + 1]; p++) x[i] -= factors[p] * x[colIndices[p]];
        x[i] /= factors[diagonal[i]];
      }
      return x;
    },
    transposeMatvec(b): Float64Array {
      const x = asVector(where, b, n).slice();
      for (let i = 0; i < n; i++) {
        x[i] /= factors[diagonal[i]];
        for (let p = diagonal[i] + 1; p < rowPointers[i + 1]; p++) x[colIndices[p]] -= factors[p] * x[i];
      }
      for (let i = n - 1; i >= 0; i--)
        for (let p = rowPointers[i]; p < diagonal[i]; p++) x[colIndices[p]] -= factors[p] * x[i];
      return x;
    },
  };
}

/** Incomplete LU with no fill, ILU(0), for {@link gmres}. */
export function incompleteLu(a: MatrixLike): LinearOperator {
  return incompleteFactors('incompleteLu', squareSparse('incompleteLu', a), false);
}

/** Incomplete Cholesky with no fill, IC(0), for {@link conjugateGradient}. */
export function incompleteCholesky(a: MatrixLike): LinearOperator {
  const where = 'incompleteCholesky';
  return incompleteFactors(where, checkSymmetricSparse(where, squareSparse(where, a)), true);
}
