import type { DenseMatrix, MatrixLike } from '@mx/core';
import { reserve, View, withWorkspace, wrapDense } from '@mx/core/engine';
import { symmetricMatrix } from '../input.js';
import { clearBelow } from '../primitives/columns.js';
import { solveTriangular } from '../primitives/triangular.js';
import {
  isTransposed,
  type RightHandSide,
  type SideOptions,
  type Solution,
  withRightHandSide,
} from '../solve/right-hand-side.js';
import { requireCholesky } from './factor.js';

export interface CholeskyDecomposition {
  /** Lower triangular, with a positive diagonal. */
  readonly l: DenseMatrix;
  /** Solves with A, in O(n²) a right-hand side. */
  solve<B extends RightHandSide>(b: B, options?: SideOptions): Solution<B>;
}

/**
 * Factors a symmetric positive definite matrix as L·Lᵀ, in about n³/3 flops.
 *
 * @throws {@link NotSymmetricError} if mirror entries differ by more than rounding.
 * @throws {@link NotPositiveDefiniteError} at the first pivot that is not positive.
 */
export function cholesky(a: MatrixLike): CholeskyDecomposition {
  const matrix = symmetricMatrix('cholesky', a);
  const n = matrix.rows;
  const l = withWorkspace(() => {
    reserve('cholesky', n * n);
    return clearBelow(requireCholesky('cholesky', View.of(matrix)).t).t.toStorage();
  });
  return {
    l: wrapDense(l),
    solve: (b, options) =>
      withRightHandSide('cholesky.solve', b, n, isTransposed('cholesky.solve', options), n * n, (x) => {
        const factor = View.of(l);
        solveTriangular(factor, 'lower', x);
        solveTriangular(factor.t, 'upper', x);
        return x;
      }),
  };
}
