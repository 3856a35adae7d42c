import { distance, similarity } from '@mx/core';
import { expect, test } from 'vitest';

const x = [1, 2, 0, 2];
const y = [2, 0, 0, 1];

test.each([
  ['cosine', 4 / (3 * Math.sqrt(5))],
  ['correlation', 1 / 11],
  ['euclidean', 1 / (1 + Math.sqrt(6))],
  ['inverseEuclidean', 1 / (1 + Math.sqrt(6))],
  ['manhattan', 1 / 5],
  ['hamming', 1 / 4],
  ['spearman', 1 / 18],
  ['kendall', 0],
  ['jaccard', 2 / 3],
  ['jaccardValues', 1],
  ['tanimoto', 4 / 10],
  ['lin', 6 / 8],
  ['kl', 0],
  ['commonFeatureRank', 8 / 18],
])('%s similarity', (metric, expected) => expect(similarity(x, y, metric)).toBeCloseTo(expected, 14));

test('degenerate vectors', () => {
  expect([
    similarity([0, 0], [0, 0]),
    similarity([0.1, 0.1, 0.1], [1, 2, 3], 'correlation'),
    similarity([1, 1], [1, 2], 'kendall'),
  ]).toEqual([0, 0, 0]);
  expect(distance([0.5, 0.5, 0], [0.25, 0.5, 0.25], 'kl')).toBeCloseTo(Math.LN2 / 2, 15);
  expect(() => distance([-1], [1], 'kl')).toThrow(/negative/);
  expect(() => distance([Number.NaN], [1])).toThrow(/NaN/);
});
