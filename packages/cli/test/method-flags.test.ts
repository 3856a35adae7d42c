// The flags of a method reach it: the command gives what the library gives with those options.

import { kmeans } from '@mx/cluster';
import { truncatedSvd } from '@mx/decomp';
import { nmf } from '@mx/nmf';
import { gaussian } from '@mx/testkit';
import { expect, test } from 'vitest';
import { json, scratch } from './workbench.js';

const a = gaussian(40, 6).abs();
const file = scratch()('a.csv', `${a.toArray().join('\n')}\n`);

test('of NMF', () => {
  const flags =
    '--solver multiplicative --init random --seed 3 --l1 0.1 --l2 0.4 --inner-iterations 2 --max-iterations 4';
  const options = {
    solver: 'multiplicative',
    init: 'random',
    seed: 3,
    l1: 0.1,
    l2: 0.4,
    innerIterations: 2,
    maxIterations: 4,
  };
  expect(json('factor', file, '-k', '2', ...flags.split(' ')).error).toBeCloseTo(
    nmf(a, 2, options).error,
    10,
  );
});

test('of the SVD', () => {
  const { values } = json('factor', file, '-k', '1', '--method', 'svd', '--center');
  expect(values[0]).toBeCloseTo(truncatedSvd(a, 1, { center: true }).s[0], 8);
});

test('of k-means', () => {
  const { inertia } = json('cluster', file, ...'-k 6 --spherical --restarts 1 --seed 3'.split(' '));
  expect(inertia).toBeCloseTo(kmeans(a, 6, { spherical: true, restarts: 1, seed: 3 }).inertia, 10);
});
