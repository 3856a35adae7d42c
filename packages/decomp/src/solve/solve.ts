import type { MatrixLike } from '@mx/core';
import type { ConditionOptions } from './condition.js';
import { denseSolve } from './dense-solve.js';
import type { RightHandSide, SideOptions, Solution } from './right-hand-side.js';

export interface SolveOptions extends SideOptions, ConditionOptions {}

/**
 * Solves A·X = B, or X·A = B, for a square A. A matrix that is merely badly scaled solves.
 *
 * @throws {@link SingularMatrixError} with the estimate, if A is singular to working precision.
 */
export function solve<B extends RightHandSide>(a: MatrixLike, b: B, options?: SolveOptions): Solution<B> {
  return denseSolve(a, b, options);
}
