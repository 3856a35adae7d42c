import { type LinearOperator, type MatrixLike, NotPositiveDefiniteError } from '@mx/core';
import { allocateZeros, axpy, dotRuns, scale } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { copyRun, lengthOf } from '../primitives/columns.js';
import { checkSymmetricOperator } from './operator.js';
import { type KrylovOptions, type KrylovResult, solveIteratively } from './system.js';

/** A residual that has grown by this factor shows that there is no solution, well before anything overflows. */
const DIVERGED = 1e40;

/**
 * Solves A·x = b for a symmetric positive definite A by conjugate gradients. A preconditioner must be symmetric
 * positive definite too. A singular system that has no solution ends as not converged.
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
    const [residual, preconditioned, direction, image, start] = [n, n, n, n, n].map(allocateZeros);
    copyRun(n, x, 1, start, 1);
    const initial = system.residual(residual);
    /** Whether A maps the direction to zero, as far as rounding lets one tell. */
    const isNull = (curvature: number): boolean => {
      const size = system.sizeOfTerms(direction);
      return lengthOf(n, image) <= 1e-6 * size && -curvature <= 100 * EPSILON * size * lengthOf(n, direction);
    };
    let length = initial;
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
        // An operator's residual can vanish in its own rounding error, which leaves no direction to follow.
        if (overlap > 0 ? isNull(curvature) : lengthOf(n, residual) === 0) break;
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
      if (!(length < DIVERGED * initial)) break;
      if (length <= Math.max(target, 1e-30)) {
        // The updated residual drifts from the true one. If they disagree, start again from the true one.
        length = system.residual(residual);
        previous = Infinity;
      }
      system.report(++iterations, length);
    }
    if (length <= target) return { iterations, converged: true };
    // After a breakdown x is mostly a huge null vector. At the cap, a longer residual can still mean a better x.
    const brokeDown = iterations < settings.maxIterations;
    if (brokeDown && !(length < DIVERGED * initial && system.residual(residual) <= initial))
      copyRun(n, start, 1, x, 1);
    return { iterations, converged: false };
  });
}
