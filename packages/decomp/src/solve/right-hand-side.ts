import type { DenseMatrix, MatrixLike } from '@mx/core';
import {
  asRowMajor,
  asVector,
  checkChoice,
  checkFinite,
  isList,
  type RowMajor,
  reserve,
  shapeError,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { representable, toResult } from '../input.js';

/** One vector, or a matrix whose columns are right-hand sides. */
export type RightHandSide = ArrayLike<number> | MatrixLike;

/** A vector gives a `Float64Array`, and a matrix a `DenseMatrix`. */
export type Solution<B extends RightHandSide> = B extends ArrayLike<number> ? Float64Array : DenseMatrix;

export interface SideOptions {
  /** Where the matrix stands: `'left'` (the default) solves A·X = B, and `'right'` solves X·A = B. */
  readonly side?: 'left' | 'right';
}

/** Whether the options ask for X·A = B, which is solved as Aᵀ·Xᵀ = Bᵀ. */
export function isTransposed(where: string, options?: SideOptions): boolean {
  const side = options?.side;
  if (side !== undefined) checkChoice(where, 'side', side, ['left', 'right']);
  return side === 'right';
}

/**
 * Checks `b`, hands it to `work` as the columns of a view with `length` rows, and returns the view that
 * `work` gives back, in the form that `b` had.
 *
 * @param needed - Workspace that `work` takes, in float64 values, besides a few copies of `b`.
 */
export function withRightHandSide<B extends RightHandSide>(
  where: string,
  b: B,
  length: number,
  transposed: boolean,
  needed: number,
  work: (columns: View) => View,
): Solution<B> {
  const name = `${where}: b`;
  const isVector = isList(b) && !isList(b[0]);
  const stored: RowMajor = isVector
    ? { rows: b.length, cols: 1, data: asVector(name, b as ArrayLike<number>) }
    : asRowMajor(name, b as MatrixLike);
  const byRows = transposed && !isVector;
  const given = byRows ? stored.cols : stored.rows;
  if (given !== length) {
    const unit = isVector ? 'entries' : byRows ? 'columns' : 'rows';
    throw shapeError(`${where}: b must have ${length} ${unit}, got ${given}`, stored);
  }
  checkFinite(name, stored);
  return withWorkspace(() => {
    reserve(where, needed + 3 * stored.data.length);
    const columns = View.of(stored);
    const x = work(byRows ? columns.t : columns);
    if (isVector) return representable(where, x.toFloats());
    return toResult(where, byRows ? x.t : x);
  }) as Solution<B>;
}
