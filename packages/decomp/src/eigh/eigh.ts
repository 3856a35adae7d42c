import type { DenseMatrix, MatrixLike } from '@mx/core';
import {
  checkRepresentable,
  checkSameShape,
  largestOf,
  reserve,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { requireCholesky } from '../cholesky/factor.js';
import { loadSymmetric, representable, squareMatrix, symmetricMatrix } from '../input.js';
import { fixSigns } from '../primitives/signs.js';
import { solveTriangular } from '../primitives/triangular.js';
import { symmetricEigen, symmetricEigenSize } from './symmetric-eigen.js';

export interface EighOptions {
  /** Default true. Without vectors the work is about a third. */
  readonly vectors?: boolean;
  /** A symmetric positive definite B, for the generalised problem A·x = λ·B·x. Then Vᵀ·B·V = I. */
  readonly b?: MatrixLike;
}

export interface EighResult {
  /** Rising. */
  readonly values: Float64Array;
  /** Orthonormal columns, each with its largest entry positive. */
  readonly vectors: DenseMatrix;
}

/**
 * Eigenvalues and eigenvectors of a symmetric matrix: tridiagonal reduction, then divide and conquer.
 *
 * @throws {@link NotSymmetricError} if mirror entries differ by more than rounding.
 * @throws {@link NotPositiveDefiniteError} if `b` is given and is not positive definite.
 */
export function eigh(a: MatrixLike, options?: EighOptions & { vectors?: true }): EighResult;
export function eigh(a: MatrixLike, options: EighOptions): Pick<EighResult, 'values'> & Partial<EighResult>;
export function eigh(a: MatrixLike, { vectors = true, b }: EighOptions = {}): Partial<EighResult> {
  const matrix = squareMatrix('eigh', a);
  const metric = b && symmetricMatrix('eigh: b', b);
  if (metric) checkSameShape('eigh', matrix, metric);
  const n = matrix.rows;
  return withWorkspace(() => {
    reserve('eigh', symmetricEigenSize(n, vectors) + (metric ? n * n : 0));
    // A symmetric matrix is its own transpose, so its rows serve as columns.
    const view = loadSymmetric('eigh', matrix).t;
    // With B = L·Lᵀ, the problem is the ordinary one for L⁻¹·A·L⁻ᵀ and the vectors Lᵀ·x.
    const l = metric && requireCholesky('eigh: b', View.of(metric));
    if (l) {
      solveTriangular(l, 'lower', view);
      solveTriangular(l, 'lower', view.t);
      checkRepresentable('eigh', largestOf(n * n, view.at));
    }
    const values = representable('eigh', symmetricEigen(view, vectors, l ? undefined : matrix.largest));
    if (!vectors) return { values };
    if (l) solveTriangular(l.t, 'upper', view);
    fixSigns(view);
    return { values, vectors: wrapDense(view.toStorage()) };
  });
}
