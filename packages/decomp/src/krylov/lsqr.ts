import type { LinearOperator, MatrixLike } from '@mx/core';
import { allocateZeros, axpy, scale } from '@mx/core/engine';
import { copyRun, lengthOf } from '../primitives/columns.js';
import { hypot, Rotation } from '../primitives/rotations.js';
import { type KrylovOptions, type KrylovResult, solveIteratively } from './system.js';

/**
 * Minimises ‖A·x − b‖ for an A of any shape by LSQR (Paige and Saunders), which needs `transposeMatvec`.
 * It converges when the residual r is within the tolerance of ‖b‖, or ‖Aᵀr‖ within it of ‖A‖·‖r‖. From a zero
 * start and with no preconditioner, which acts on the right, it finds the shortest solution.
 */
export function lsqr(
  a: LinearOperator | MatrixLike,
  b: ArrayLike<number>,
  options: KrylovOptions = {},
): KrylovResult {
  return solveIteratively('lsqr', a, b, options, true, (system) => {
    const { rows: m, cols: n, x, target, settings } = system;
    const [u, image] = [m, m].map(allocateZeros);
    const [v, direction, change, work, back] = [n, n, n, n, n].map(allocateZeros);

    /** next ← (product − weight·next) scaled to unit length; returns the length. */
    const advance = (size: number, product: number, weight: number, next: number): number => {
      scale(size, -weight, next);
      axpy(size, 1, product, next);
      const length = lengthOf(size, next);
      if (length > 0) scale(size, 1 / length, next);
      return length;
    };
    const nextV = (beta: number): number => {
      system.multiply(u, work, true);
      system.precondition(work, back, true);
      return advance(n, back, beta, v);
    };

    // Golub–Kahan bidiagonalization, with the bidiagonal least-squares problem solved by one rotation a step.
    system.residual(image);
    let length = advance(m, image, 0, u);
    let alpha = nextV(0);
    let diagonal = alpha;
    let rhs = length;
    let norm = 0;
    let converged = length <= target || alpha === 0;
    let iterations = 0;
    copyRun(n, v, 1, direction, 1);
    const rotation = new Rotation();
    while (!converged && iterations < settings.maxIterations) {
      system.precondition(v, work);
      system.multiply(work, image);
      const beta = advance(m, image, alpha, u);
      // The longest column of the bidiagonal matrix never exceeds ‖A‖.
      norm = Math.max(norm, hypot(alpha, beta));
      alpha = nextV(beta);
      const pivot = rotation.align(diagonal, beta);
      axpy(n, (rotation.c * rhs) / pivot, direction, change);
      scale(n, (-rotation.s * alpha) / pivot, direction);
      axpy(n, 1, v, direction);
      diagonal = -rotation.c * alpha;
      rhs *= rotation.s;
      length = Math.abs(rhs);
      converged = length <= target || Math.abs(diagonal) <= settings.tolerance * norm;
      system.report(++iterations, length);
    }
    system.precondition(change, work);
    axpy(n, 1, work, x);
    return { iterations, converged };
  });
}
