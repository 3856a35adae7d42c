import { DenseMatrix, Random } from '@mx/core';
import { expect, test } from 'vitest';

const draws = (count, draw) => Array.from({ length: count }, draw);
const mean = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;

test('a seed fixes the sequence, and every seed has its own', () => {
  expect(DenseMatrix.random(3, 3).data).toEqual(DenseMatrix.random(3, 3, { seed: 0 }).data);
  const seeds = [0, 1, 2, -1, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1];
  expect(new Set(seeds.map((seed) => new Random(seed).next())).size).toBe(seeds.length);
  expect(() => new Random(0.5)).toThrow(RangeError);
});

test('the distributions have the right moments', () => {
  const random = new Random(7);
  const uniform = draws(100_000, () => random.next());
  expect(uniform.every((x) => x >= 0 && x < 1)).toBe(true);
  expect(mean(uniform)).toBeCloseTo(1 / 2, 2);
  expect(mean(uniform.slice(1).map((x, i) => x * uniform[i]))).toBeCloseTo(1 / 4, 2);
  const normal = draws(100_000, () => random.normal());
  expect(mean(normal)).toBeCloseTo(0, 1);
  expect(mean(normal.map((x) => x * x))).toBeCloseTo(1, 1);
  expect(new Set(draws(200, () => random.integer(3)))).toEqual(new Set([0, 1, 2]));
});
