import type { LinearOperator, MatrixLike } from '@mx/core';
import { allocateZeros, axpy, checkInteger, gemv, heap, reserve, scale, View } from '@mx/core/engine';
import { checkSquare, EPSILON } from '../input.js';
import { copyRun, lengthOf } from '../primitives/columns.js';
import { Rotation } from '../primitives/rotations.js';
import { solveTriangular } from '../primitives/triangular.js';
import { type KrylovOptions, type KrylovResult, solveIteratively } from './system.js';

export interface GmresOptions extends KrylovOptions {
  /** Iterations between restarts, each of which keeps a vector. Default 50. */
  readonly restart?: number;
}

/**
 * Solves A·x = b for any square A by restarted GMRES. The preconditioner acts on the right, so the residual
 * that is minimised is the true one. It stops early, not converged, if a whole cycle gains nothing, and never
 * returns an x with a longer residual than it started from.
 */
export function gmres(
  a: LinearOperator | MatrixLike,
  b: ArrayLike<number>,
  options: GmresOptions = {},
): KrylovResult {
  const { restart = 50 } = options;
  checkInteger('gmres', 'restart', restart, 1);
  return solveIteratively('gmres', a, b, options, false, (system) => {
    checkSquare('gmres', system);
    const { rows: n, x, target, settings } = system;
    const size = Math.min(restart, n);
    reserve('gmres', (n + size) * (size + 3));
    const basis = View.byColumns(n, size + 1);
    // The Hessenberg matrix of the Arnoldi process, made triangular as it grows, and its right-hand side.
    const triangle = View.byColumns(size + 1, size);
    const rhs = View.byColumns(size + 1, 1);
    const [work, step, start, residual, overlaps] = [n, n, n, n, size].map(allocateZeros);
    const weights = View.byColumns(size, 1);
    const rotations = Array.from({ length: size }, () => new Rotation());
    const h = heap.f64;

    /** Adds a vector to the basis. False if A maps it into the span of the images before it. */
    const extend = (j: number): boolean => {
      const next = basis.offset(0, j + 1);
      const known = basis.block(0, 0, n, j + 1);
      const column = triangle.block(0, j, size + 1, 1).fill(0).at;
      system.precondition(basis.offset(0, j), work);
      system.multiply(work, next);
      const before = lengthOf(n, next);
      for (let pass = 0; pass < 2; pass++) {
        gemv(1, known.t, next, 0, overlaps);
        gemv(-1, known, overlaps, 1, next);
        axpy(j + 1, 1, overlaps, column);
      }
      const rest = lengthOf(n, next);
      if (rest > 0) scale(n, 1 / rest, next);
      for (let i = 0; i < j; i++) rotations[i].applyToRuns(1, column + i, column + i + 1, 1);
      h[column + j] = rotations[j].align(h[column + j], rest);
      if (h[column + j] <= EPSILON * before) return false;
      rotations[j].applyToRuns(1, rhs.at + j, rhs.at + j + 1, 1);
      return true;
    };

    /** Moves x from the cycle's start to the best point along `count` basis vectors; returns the true residual. */
    const move = (count: number): number => {
      copyRun(n, start, 1, x, 1);
      if (count > 0) {
        solveTriangular(triangle.block(0, 0, count, count), 'upper', weights.block(0, 0, count).copy(rhs));
        if (!(lengthOf(count, weights.at) < 1e200)) return Infinity;
        gemv(1, basis.block(0, 0, n, count), weights.at, 0, work);
        system.precondition(work, step);
        axpy(n, 1, step, x);
      }
      return system.residual(residual);
    };

    /** On a singular matrix the last vectors can get huge weights that do harm, so fewer are tried, down to none. */
    const moveSafely = (count: number): number => {
      let [best, least] = [count, move(count)];
      if (least <= Math.max(target, 1.001 * Math.abs(h[rhs.at + count]))) return least;
      for (let dropped = 1; dropped < 2 * count; dropped = Math.ceil(1.5 * dropped)) {
        const fewer = Math.max(0, count - dropped);
        const length = move(fewer);
        if (!(length > least)) [best, least] = [fewer, length];
        if (fewer === 0) break;
      }
      return move(best);
    };

    let length = system.residual(residual);
    let iterations = 0;
    for (
      let previous = Infinity;
      length > target && length < previous && iterations < settings.maxIterations;
    ) {
      previous = length;
      copyRun(n, x, 1, start, 1);
      copyRun(n, residual, 1, basis.at, 1);
      // For an operator this can be less than `length`, which allows for rounding error.
      const computed = lengthOf(n, residual);
      if (computed === 0) break;
      scale(n, 1 / computed, basis.at);
      h[rhs.fill(0).at] = computed;
      let count = 0;
      while (
        count < size &&
        Math.abs(h[rhs.at + count]) > target &&
        iterations < settings.maxIterations &&
        extend(count)
      ) {
        system.report(++iterations, Math.abs(h[rhs.at + ++count]));
      }
      length = moveSafely(count);
      if (!(length < previous)) length = move(0);
    }
    return { iterations, converged: length <= target };
  });
}
