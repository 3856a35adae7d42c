import type { LinearOperator, MatrixLike } from '@mx/core';
import { allocateZeros, axpy, heap, scale, withWorkspace } from '@mx/core/engine';
import { EPSILON } from '../input.js';
import { copyRun, lengthOf } from '../primitives/columns.js';
import { hypot, Rotation } from '../primitives/rotations.js';
import { randomColumn } from './operator.js';
import { type KrylovOptions, type KrylovResult, type KrylovSystem, solveIteratively } from './system.js';

/** A cosine this small between the residual and a column is rounding error. */
const RIGHT_ANGLE = 16 * EPSILON;
/**
 * Once the residual is orthogonal to the columns, it must stay so for some steps, since they can bring a small
 * singular value to light. More are allowed if the steps so far are many for the size, a sign of ill-conditioning.
 */
function confirmations(steps: number, size: number): number {
  return 2 * steps >= size ? 20 : 3;
}

/** Estimates the length of each column from products with random vectors, which an operator allows too. */
function columnLengths(system: KrylovSystem): Float64Array {
  const lengths = new Float64Array(system.cols);
  for (let seed = 1; seed <= 4; seed++) {
    withWorkspace(() => {
      const image = allocateZeros(system.cols);
      system.multiply(randomColumn(system.rows, seed).at, image, true);
      const h = heap.f64;
      for (let j = 0; j < lengths.length; j++) lengths[j] = Math.max(lengths[j], Math.abs(h[image + j]));
    });
  }
  return lengths;
}

/**
 * Minimises ‖A·x − b‖ for an A of any shape by LSQR (Paige and Saunders), which needs `transposeMatvec`.
 * It converges when the true residual r is within the tolerance of ‖b‖, or when its cosine with every column of A,
 * however short, is about the tolerance or less. From a zero start and with no preconditioner, which acts on the
 * right, it finds the shortest solution.
 */
export function lsqr(
  a: LinearOperator | MatrixLike,
  b: ArrayLike<number>,
  options: KrylovOptions = {},
): KrylovResult {
  return solveIteratively('lsqr', a, b, options, true, (system) => {
    const { rows: m, cols: n, x, target, settings } = system;
    const [u, image] = [m, m].map(allocateZeros);
    const [v, direction, change, work, back, start] = [n, n, n, n, n, n].map(allocateZeros);
    // The vector that the transposed preconditioner turns into v. Aᵀr is a multiple of it.
    const gradient = options.preconditioner ? allocateZeros(n) : v;
    const tolerance = Math.max(settings.tolerance, RIGHT_ANGLE);
    const rotation = new Rotation();
    let lengths: Float64Array | undefined;
    let iterations = 0;

    /** Given Aᵀr, the longest projection of r on a column. */
    const longestProjection = (products: number): number => {
      lengths ??= columnLengths(system);
      const h = heap.f64;
      let longest = 0;
      for (let j = 0; j < n; j++)
        if (lengths[j] > 0) longest = Math.max(longest, Math.abs(h[products + j]) / lengths[j]);
      return longest;
    };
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
      const alpha = advance(n, back, beta, v);
      if (gradient !== v && alpha > 0) {
        scale(n, -beta / alpha, gradient);
        axpy(n, 1 / alpha, work, gradient);
      }
      return alpha;
    };

    /**
     * Golub–Kahan bidiagonalization from the residual in `image`, with the bidiagonal least-squares problem solved
     * by one rotation a step. It improves x, and returns what its recurrences say of the new residual.
     */
    const cycle = (): { expected: number; orthogonal: boolean } => {
      let rhs = advance(m, image, 0, u);
      let alpha = nextV(0);
      let diagonal = alpha;
      let norm = 0;
      let streak = alpha === 0 ? Infinity : 0;
      copyRun(n, v, 1, direction, 1);
      heap.f64.fill(0, change, change + n);
      while (
        streak <= confirmations(iterations - streak, Math.min(m, n)) &&
        Math.abs(rhs) > target &&
        iterations < settings.maxIterations
      ) {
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
        const cosine =
          Math.abs(diagonal) <= tolerance * norm
            ? Math.abs(diagonal) * longestProjection(gradient)
            : Infinity;
        if (cosine <= RIGHT_ANGLE) streak = Infinity;
        else streak = cosine <= tolerance ? streak + 1 : 0;
        system.report(++iterations, Math.abs(rhs));
      }
      system.precondition(change, work);
      axpy(n, 1, work, x);
      return { expected: Math.abs(rhs), orthogonal: streak > 0 };
    };

    /** Whether the true residual, in `image`, is as orthogonal to the columns as the rounding of x allows. */
    const isOrthogonal = (length: number): boolean => {
      system.multiply(image, work, true);
      return longestProjection(work) <= 10 * (tolerance * length + RIGHT_ANGLE * system.sizeOfTerms(x));
    };

    // The recurrences drift from the true residual. If they disagree, start again from the true one.
    let length = system.residual(image);
    while (length > target && iterations < settings.maxIterations) {
      const previous = length;
      copyRun(n, x, 1, start, 1);
      const { expected, orthogonal } = cycle();
      length = system.residual(image);
      const agrees = Math.abs(length - expected) <= Math.max(target, 1e-6 * length);
      if (orthogonal && agrees && isOrthogonal(length)) return { iterations, converged: true };
      if (!(length < previous)) {
        copyRun(n, start, 1, x, 1);
        return { iterations, converged: false };
      }
    }
    return { iterations, converged: length <= target };
  });
}
