// Functions of vectors, which are plain arrays of numbers or typed arrays.

import { asVector } from './arrays.js';
import { DenseMatrix } from './dense/dense-matrix.js';
import { euclideanNorm, normalize } from './scaling.js';

/** xᵀy. */
export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const left = asVector('dot', x);
  const right = asVector('dot', y, left.length);
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}

/** The Euclidean length, with no overflow or underflow on the way. */
export function vectorNorm(x: ArrayLike<number>): number {
  return euclideanNorm(asVector('vectorNorm', x));
}

/** x scaled to length 1. The zero vector stays zero. */
export function unitVector(x: ArrayLike<number>): Float64Array {
  const unit = asVector('unitVector', x).slice();
  normalize(unit, 0, unit.length);
  return unit;
}

/**
 * The angle between two vectors in radians; π/2 if either is zero. Kahan's formula on the unit vectors,
 * 2·atan(‖u − v‖ / ‖u + v‖), stays accurate near 0 and π, where the arc cosine does not.
 */
export function angle(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const u = unitVector(asVector('angle', x));
  const v = unitVector(asVector('angle', y, u.length));
  const apart = euclideanNorm(u.map((value, i) => value - v[i]));
  const together = euclideanNorm(u.map((value, i) => value + v[i]));
  return apart === 0 && together === 0 ? Math.PI / 2 : 2 * Math.atan2(apart, together);
}

/** The matrix x·yᵀ. */
export function outer(x: ArrayLike<number>, y: ArrayLike<number>): DenseMatrix {
  const column = asVector('outer', x);
  const row = asVector('outer', y);
  return DenseMatrix.fromRowMajor(column.length, 1, column).matmul(
    DenseMatrix.fromRowMajor(1, row.length, row),
  );
}
