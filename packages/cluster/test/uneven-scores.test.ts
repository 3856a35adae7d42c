// Groupings of different sizes, on which a score that confused clusters with classes would differ.

import { entropy, purity, silhouetteValues } from '@mx/cluster';
import { expect, test } from 'vitest';

const labels = [0, 0, 0, 0, 1, 1];
const classes = [...'aabbcc'];

test('purity counts the commonest class of each cluster', () => {
  expect([purity(labels, classes), purity(classes, labels)]).toEqual([4 / 6, 1]);
});

test('entropy is scaled by the number of classes', () => {
  expect(entropy(labels, classes)).toBeCloseTo(((4 / 6) * Math.log(2)) / Math.log(3), 14);
});

test('a row that is nearer to another cluster has a negative silhouette, down to −1', () => {
  // Row 1 is 9 from its own cluster and 2 from the other on average.
  expect(silhouetteValues([[0], [9], [10], [12]], [0, 0, 1, 1])[1]).toBeCloseTo((2 - 9) / 9, 14);
});
