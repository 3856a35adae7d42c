// Checks that every dense routine makes before it starts, and on the way out.

import { type DenseMatrix, type MatrixLike, NotSymmetricError } from '@mx/core';
import {
  asRowMajor,
  checkFinite,
  checkRepresentable,
  largestIn,
  type RowMajor,
  type Shaped,
  shapeError,
  showShape,
  View,
  wrapDense,
} from '@mx/core/engine';
import { kernels } from './primitives/kernels.js';

export const EPSILON: number = Number.EPSILON;

export interface FiniteMatrix extends RowMajor {
  /** The largest magnitude of an entry. */
  readonly largest: number;
}

export function finiteMatrix(where: string, a: MatrixLike): FiniteMatrix {
  const stored = asRowMajor(where, a);
  return { rows: stored.rows, cols: stored.cols, data: stored.data, largest: checkFinite(where, stored) };
}

export function checkSquare(where: string, a: Shaped): void {
  if (a.rows !== a.cols) throw shapeError(`${where}: the matrix must be square, got ${showShape(a)}`, a);
}

export function squareMatrix(where: string, a: MatrixLike): FiniteMatrix {
  const matrix = finiteMatrix(where, a);
  checkSquare(where, matrix);
  return matrix;
}

/** The most by which mirror entries may differ: what rounding leaves in a product such as Q·D·Qᵀ. */
export function roundingAsymmetry(n: number, largest: number): number {
  return (100 + n) * EPSILON * largest;
}

export function notSymmetric(where: string, row: number, col: number, difference: number): NotSymmetricError {
  const message = `${where}: the matrix is not symmetric: entries (${row}, ${col}) and (${col}, ${row}) differ by ${difference}`;
  return new NotSymmetricError(message, { row, col, difference });
}

const TILE = 32;

/** The first entry below the diagonal that differs from its mirror by more than `limit`, tile by tile. */
export function findAsymmetry(
  { rows: n, data }: RowMajor,
  limit: number,
): [row: number, col: number] | undefined {
  for (let top = 0; top < n; top += TILE) {
    for (let left = 0; left <= top; left += TILE) {
      for (let i = top; i < Math.min(n, top + TILE); i++) {
        for (let j = left, end = Math.min(i, left + TILE); j < end; j++)
          if (Math.abs(data[i * n + j] - data[j * n + i]) > limit) return [i, j];
      }
    }
  }
  return undefined;
}

/** Refuses a matrix unless it is symmetric up to rounding, so that either triangle may stand for it. */
export function checkSymmetric(where: string, matrix: FiniteMatrix): FiniteMatrix {
  const { rows: n, data } = matrix;
  const found = findAsymmetry(matrix, roundingAsymmetry(n, matrix.largest));
  if (!found) return matrix;
  const [row, col] = found;
  throw notSymmetric(where, row, col, Math.abs(data[row * n + col] - data[col * n + row]));
}

export function symmetricMatrix(where: string, a: MatrixLike): FiniteMatrix {
  return checkSymmetric(where, squareMatrix(where, a));
}

/** Copies a square matrix into the workspace, where checking a large one's symmetry is quicker. */
export function loadSymmetric(where: string, matrix: FiniteMatrix): View {
  const { rows: n, largest } = matrix;
  const view = View.of(matrix);
  if (n <= TILE || kernels.current.largestAsymmetry(n, view.at) > roundingAsymmetry(n, largest))
    checkSymmetric(where, matrix);
  return view;
}

/** Passes on values computed from finite input, unless they have overflowed. */
export function representable(where: string, values: Float64Array): Float64Array {
  checkRepresentable(where, largestIn(values));
  return values;
}

/** Takes such a result out of the workspace. */
export function toResult(where: string, view: View): DenseMatrix {
  const storage = view.toStorage();
  representable(where, storage.data);
  return wrapDense(storage);
}
