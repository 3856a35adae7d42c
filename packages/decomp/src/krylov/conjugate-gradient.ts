import { type LinearOperator, type MatrixLike, NotPositiveDefiniteError } from '@mx/core';
import { allocateZeros, axpy, dotRuns, scale } from '@mx/core/engine';
import { lengthOf } from '../primitives/columns.js';
import { checkSymmetricOperator } from './operator.js';
import { type KrylovOptions, type KrylovResult, solveIteratively } from './system.js';

/**
 * Solves A·x = b for a symmetric positive definite A by conjugate gradients. A preconditioner must be symmetric
 * positive definite too.
 *
 * @throws {@link NotPositiveDefiniteError} if a search direction shows that one of them is not.
 */
export function conjugateGradient(
  a: LinearOperator | MatrixLike,
  b: ArrayLike<number>,
  options: KrylovOptions = {},
): KrylovResult {
  const where = 'conjugateGradient';
  checkSymmetricOperator(where, a);
  return solveIteratively(where, a, b, options, false, (system) => {
    const { rows: n, x, target, settings } = system;
    const [residual, preconditioned, direction, image] = [n, n, n, n].map(allocateZeros);
    let length = system.residual(residual);
    let previous = Infinity;
    let iterations = 0;
    while (length > target && iterations < settings.maxIterations) {
      system.precondition(residual, preconditioned);
      const overlap = dotRuns(n, residual, preconditioned);
      scale(n, overlap / previous, direction);
      axpy(n, 1, preconditioned, direction);
      system.multiply(direction, image);
      const curvature = dotRuns(n, direction, image);
      if (!(overlap > 0 && curvature > 0)) {
        const what = overlap > 0 ? 'matrix' : 'preconditioner';
        throw new NotPositiveDefiniteError(
          `${where}: the ${what} is not positive definite (found at iteration ${iterations}); gmres handles such systems`,
          { index: iterations, pivot: Math.min(overlap, curvature) },
        );
      }
      axpy(n, overlap / curvature, direction, x);
      axpy(n, -overlap / curvature, image, residual);
      previous = overlap;
      length = lengthOf(n, residual);
      if (length <= Math.max(target, 1e-30)) {
        // The updated residual drifts from the true one. If they disagree, start again from the true one.
        length = system.residual(residual);
        previous = Infinity;
      }
      system.report(++iterations, length);
    }
    return { iterations, converged: length <= target };
  });
}
