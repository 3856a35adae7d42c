import { DenseMatrix } from '@mx/core';
import { cond, dampedInverse, definiteness, det, rank } from '@mx/decomp';
import { expect, test } from 'vitest';

const { diagonal } = DenseMatrix;

test.each([1e-8, 1, 1e8])('tolerances are relative to the largest value, at the scale %d', (scale) => {
  const a = diagonal([scale, -1e-3 * scale]);
  expect([1e-2, 1e-4].map((tolerance) => rank(a, { tolerance }))).toEqual([1, 2]);
  expect([1e-2, 1e-4].map((tolerance) => definiteness(a, { tolerance }))).toEqual([
    'positive-semidefinite',
    'indefinite',
  ]);
});

test('the condition number of a zero matrix is infinite, and that of an empty one is 1', () => {
  expect([cond(DenseMatrix.zeros(2)), cond([])]).toEqual([Infinity, 1]);
});

test('a determinant at either end of the range is exact', () => {
  expect(det(diagonal([2 ** 512, 1.5 * 2 ** 511]))).toBe(1.5 * 2 ** 1023);
  expect(det(diagonal([2 ** -537, 2 ** -537]))).toBe(2 ** -1074);
});

test('adaptive damping goes by the smallest singular value that is not zero', () => {
  // λ² = (1 − (1/2)²)·2² = 3, and each singular value σ becomes σ/(σ² + λ²).
  const inverse = dampedInverse(diagonal([3, 1, 0]), { damping: 2, threshold: 2 });
  expect([...inverse.diagonal()]).toEqual([3 / 12, 1 / 4, 0].map((x) => expect.closeTo(x, 14)));
});
