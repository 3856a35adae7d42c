// Bartels and Stewart's method: in the Schur vectors of its two matrices the equation is triangular.

import { type DenseMatrix, type MatrixLike, SingularMatrixError } from '@mx/core';
import { checkSameShape, gemm, heap, type RowMajor, reserve, View, withWorkspace } from '@mx/core/engine';
import { schurInWorkspace } from '../eig/schur.js';
import { blockAt, type SchurPair } from '../eig/schur-blocks.js';
import { EPSILON, findAsymmetry, finiteMatrix, squareMatrix, toResult } from '../input.js';
import { copyColumn } from '../primitives/columns.js';
import { solveSmallSylvester } from './small-sylvester.js';

/** A place near the middle of a Schur form that does not cut a 2×2 block; 0 if it is a single block. */
function cutOf(t: View): number {
  const middle = t.rows >> 1;
  if (middle === 0) return 0;
  return blockAt(t, middle - 1) === 1 ? middle : (middle + 1) % t.rows;
}

/** Overwrites C with the Y of S·Y + Y·T = C, by halving the larger form. Returns the smallest pivot. */
function solveTriangularSylvester(s: View, t: View, c: View, floor: number): number {
  const [rowCut, colCut] = [cutOf(s), cutOf(t)];
  if (rowCut === 0 && colCut === 0) return solveSmallSylvester(s, 1, t, c, floor);
  if (rowCut >= colCut) {
    const [upper, lower] = [c.block(0, 0, rowCut), c.block(rowCut, 0)];
    const pivot = solveTriangularSylvester(s.block(rowCut, rowCut), t, lower, floor);
    gemm(-1, s.block(0, rowCut, rowCut), lower, 1, upper);
    return Math.min(pivot, solveTriangularSylvester(s.block(0, 0, rowCut, rowCut), t, upper, floor));
  }
  const [left, right] = [c.block(0, 0, c.rows, colCut), c.block(0, colCut)];
  const pivot = solveTriangularSylvester(s, t.block(0, 0, colCut, colCut), left, floor);
  gemm(-1, left, t.block(0, colCut, colCut), 1, right);
  return Math.min(pivot, solveTriangularSylvester(s, t.block(colCut, colCut), right, floor));
}

function solveInSchurVectors(
  where: string,
  a: Required<SchurPair>,
  b: Required<SchurPair>,
  c: RowMajor,
  size: number,
): DenseMatrix {
  const x = View.of(c);
  if (c.data.length === 0) return toResult(where, x);
  const half = View.byRows(c.rows, c.cols);
  gemm(1, a.z.t, x, 0, half);
  gemm(1, half, b.z, 0, x);
  // The eigenvalues themselves carry errors of a few roundings for each row.
  const floor = Math.max(c.rows, c.cols) * EPSILON * size;
  const pivot = solveTriangularSylvester(a.t, b.t, x, floor);
  if (pivot <= floor) {
    throw new SingularMatrixError(
      `${where}: there is no unique solution, since two of the eigenvalues add up to zero`,
      { rcond: pivot / size || 0 },
    );
  }
  gemm(1, a.z, x, 0, half);
  gemm(1, half, b.z.t, 0, x);
  return toResult(where, x);
}

/** The Schur form of the transpose: Tᵀ with its indices reversed is upper triangular again. */
function transposedForm({ t, z }: Required<SchurPair>): Required<SchurPair> {
  const n = t.rows;
  const form = { t: View.byColumns(n, n), z: View.byColumns(n, n) };
  const h = heap.f64;
  for (let j = 0; j < n; j++) {
    copyColumn(z, n - 1 - j, form.z, j);
    for (let i = 0; i < n; i++) h[form.t.offset(i, j)] = h[t.offset(n - 1 - j, n - 1 - i)];
  }
  return form;
}

/**
 * Solves A·X + X·B = C.
 *
 * @throws {@link SingularMatrixError} if A and −B share an eigenvalue.
 */
export function solveSylvester(a: MatrixLike, b: MatrixLike, c: MatrixLike): DenseMatrix {
  const where = 'solveSylvester';
  const [left, right, target] = [
    squareMatrix(`${where}: a`, a),
    squareMatrix(`${where}: b`, b),
    finiteMatrix(`${where}: c`, c),
  ];
  checkSameShape(`${where}: c`, { rows: left.rows, cols: right.rows }, target);
  return withWorkspace(() => {
    reserve(where, 3 * (left.data.length + right.data.length + target.data.length));
    return solveInSchurVectors(
      where,
      schurInWorkspace(where, left),
      schurInWorkspace(where, right),
      target,
      Math.max(left.largest, right.largest),
    );
  });
}

/**
 * Solves A·X + X·Aᵀ = C, with SciPy's sign; for control theory's A·X + X·Aᵀ + Q = 0, pass −Q.
 * A symmetric C gives an exactly symmetric X.
 *
 * @throws {@link SingularMatrixError} if two eigenvalues of A add up to zero.
 */
export function solveLyapunov(a: MatrixLike, c: MatrixLike): DenseMatrix {
  const where = 'solveLyapunov';
  const [matrix, target] = [squareMatrix(`${where}: a`, a), finiteMatrix(`${where}: c`, c)];
  checkSameShape(where, matrix, target);
  const x = withWorkspace(() => {
    reserve(where, 6 * matrix.data.length);
    const form = schurInWorkspace(where, matrix);
    return solveInSchurVectors(where, form, transposedForm(form), target, matrix.largest);
  });
  return findAsymmetry(target, 0) ? x : x.scaleInPlace(0.5).addInPlace(x.transpose());
}
