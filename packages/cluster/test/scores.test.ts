import { adjustedRand, entropy, nmi, purity, silhouette, silhouetteValues } from '@mx/cluster';
import { ShapeError } from '@mx/core';
import { expect, test } from 'vitest';

const SCORES = [nmi, adjustedRand, purity, entropy];

test.each([
  [
    [0, 0, 1, 2],
    ['b', 'b', 'a', 'c'],
  ],
  [
    [0, 0],
    [5, 5],
  ],
  [
    [0, 1, 2],
    [2, 1, 0],
  ],
  [[0], [0]],
])('the same grouping %o scores perfectly', (labels, classes) => {
  expect(SCORES.map((score) => score(labels, classes))).toEqual([1, 1, 1, 0]);
});

test('independent groupings', () => {
  expect(SCORES.map((score) => score([0, 0, 1, 1], [0, 1, 0, 1]))).toEqual(
    [0, -0.5, 0.5, 1].map((x) => expect.closeTo(x, 14)),
  );
  expect(() => nmi([0], [0, 1])).toThrow(ShapeError);
});

test('silhouettes', () => {
  expect([...silhouetteValues([[0], [2], [10]], ['a', 'a', 'b'])]).toEqual([0.8, 0.75, 0]);
  expect(silhouette([[1], [1], [1], [1]], [0, 0, 1, 1])).toBe(0);
  expect(() => silhouette([[0], [1]], [0, 0])).toThrow(/two clusters/);
});
