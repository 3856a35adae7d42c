import { DenseMatrix, Random, ShapeError, similarity } from '@mx/core';
import { expect, test } from 'vitest';

const close = (x, y, options) => DenseMatrix.from([[x]]).approxEquals([[y]], options);

test('the relative tolerance applies to the larger of two values, and adds to the absolute one', () => {
  expect([close(8, 10, { relative: 0.21 }), close(10, 8, { relative: 0.21 })]).toEqual([true, true]);
  expect(close(8, 10, { relative: 0.19, absolute: 0 })).toBe(false);
  expect(close(8, 10, { relative: 0.11, absolute: 1 })).toBe(true);
});

test('an infinity is close only to itself', () => {
  const verdicts = [Infinity, -Infinity, 1e308].map((y) => close(Infinity, y, { relative: 0.5 }));
  expect(verdicts).toEqual([true, false, false]);
});

test('fromJSON refuses another format, and too few or too many values', () => {
  const json = DenseMatrix.identity(2).toJSON();
  expect(() => DenseMatrix.fromJSON({ ...json, format: 'other' })).toThrow(/mx-dense/);
  for (const data of [
    [1, 0, 0],
    [1, 0, 0, 1, 0],
  ])
    expect(() => DenseMatrix.fromJSON({ ...json, data })).toThrow(ShapeError);
});

test('commonFeatureRank averages over the 20 features that rank highest', () => {
  const random = new Random(1);
  const x = Array.from({ length: 50 }, () => random.next());
  // Both vectors give those features the ranks 1 to 20.
  expect(similarity(x, x, 'commonFeatureRank')).toBeCloseTo(1 / 10.5, 14);
});
