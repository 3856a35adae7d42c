import { kmeans } from '@mx/cluster';
import type { Matrix } from '@mx/core';
import { blobs } from '@mx/testkit';
import { noWorse } from '../agreement.js';
import { type Case, contender } from '../case.js';
import { weightedLa1 } from './inputs.js';

function kmeansCase(data: string, k: number, load: () => Matrix | Promise<Matrix>): Case {
  return {
    name: `kmeans, ${data}, k = ${k}`,
    async prepare() {
      const a = await load();
      return {
        mx: contender(
          () => kmeans(a, k),
          ({ inertia }) => [inertia],
        ),
        python: [
          {
            peer: 'scikit-learn',
            inputs: { a, k },
            setup: 'from sklearn.cluster import KMeans',
            run: 'KMeans(k, n_init=10, random_state=0).fit(a)',
            answer: 'result.inertia_',
          },
        ],
        agreement: noWorse(2e-3),
      };
    },
  };
}

export const clustering: Case[] = [
  kmeansCase('la1', 6, weightedLa1),
  kmeansCase('100,000×50', 50, () => blobs(100_000, 50, 50, 1).points),
];
