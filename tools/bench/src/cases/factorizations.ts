import { truncatedSvd } from '@mx/decomp';
import { nmf } from '@mx/nmf';
import { tfidf } from '@mx/transform';
import { noWorse, sameValues } from '../agreement.js';
import { type Case, contender } from '../case.js';
import { la1, weightedLa1 } from './inputs.js';

export const factorizations: Case[] = [
  {
    name: 'tfidf, la1',
    async prepare() {
      const a = await la1();
      return {
        mx: contender(
          () => tfidf(a),
          (weighted) => weighted.values,
        ),
        python: [
          {
            peer: 'scikit-learn',
            inputs: { a },
            setup: 'from sklearn.feature_extraction.text import TfidfTransformer',
            run: 'TfidfTransformer().fit_transform(a)',
            answer: 'result.sorted_indices().data',
          },
        ],
        agreement: sameValues(),
      };
    },
  },
  {
    name: 'truncatedSvd, la1, k = 100',
    async prepare() {
      const a = await weightedLa1();
      return {
        mx: contender(
          () => truncatedSvd(a, 100),
          ({ s }) => s,
        ),
        python: [
          {
            peer: 'scipy',
            inputs: { a },
            setup: 'from scipy.sparse.linalg import svds',
            run: 'svds(a, 100)',
            answer: 'np.sort(result[1])[::-1]',
          },
        ],
        agreement: sameValues(),
      };
    },
  },
  {
    name: 'nmf, la1, k = 20',
    async prepare() {
      const a = await weightedLa1();
      return {
        mx: contender(
          () => nmf(a, 20),
          ({ error }) => [error],
        ),
        python: [
          {
            peer: 'scikit-learn',
            inputs: { a },
            setup: 'from sklearn.decomposition import NMF',
            run: 'NMF(20, random_state=0).fit(a)',
            answer: 'result.reconstruction_err_',
          },
        ],
        agreement: noWorse(1e-3),
      };
    },
  },
];
