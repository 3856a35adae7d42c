import { nearestNeighborGraph, thresholdGraph } from '@mx/sparse';
import { expect, test } from 'vitest';

const line = [[0], [1], [3]];
const euclidean = { metric: 'euclidean' };

test('the default bandwidth is the mean squared length of the edges', () => {
  const graph = nearestNeighborGraph(line, 1, { ...euclidean, weight: 'gaussian' });
  expect(graph.get(0, 1)).toBeCloseTo(Math.exp(-1 / 2.5), 14);
  expect(graph.get(1, 2)).toBeCloseTo(Math.exp(-4 / 2.5), 14);
});

test('the default degree is 2', () => {
  expect(thresholdGraph(line, 0, { ...euclidean, weight: 'polynomial' }).get(1, 2)).toBe(16);
});

test('of two equally near rows, the earlier is the neighbour', () => {
  const graph = nearestNeighborGraph([[0], [1], [2]], 1, { ...euclidean, symmetric: false });
  expect([...graph.sparseRow(1).indices]).toEqual([0]);
});
