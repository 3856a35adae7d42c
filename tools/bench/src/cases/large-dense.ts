// Large dense data in single precision, against peers in float32 and against mx itself in double precision.

import { Float32Matrix, type Precision } from '@mx/core';
import { gaussian } from '@mx/testkit';
import { noWorse, sameValues } from '../agreement.js';
import { type Agreement, type Case, contender, type PythonContender } from '../case.js';
import { type MethodRequest, NEIGHBOR_ROWS } from '../jobs/methods.js';
import { type JobContender, jobContender } from '../run-job.js';
import { type DenseInputName, denseInputs } from './dense-inputs.js';

interface Rival {
  readonly peer: Omit<PythonContender, 'inputs'>;
  readonly agreement: Agreement;
}

const RIVALS: Record<Exclude<MethodRequest['method'], 'svd'>, Rival> = {
  pca: {
    peer: {
      peer: 'scikit-learn',
      setup: 'from sklearn.decomposition import PCA',
      run: 'PCA(k, random_state=0).fit(a)',
      answer: 'result.singular_values_',
    },
    // Its randomized solver is the less accurate of the two.
    agreement: sameValues(2e-2),
  },
  kmeans: {
    peer: {
      peer: 'scikit-learn',
      setup: 'from sklearn.cluster import KMeans',
      run: "KMeans(k, n_init=1, random_state=0, algorithm='elkan').fit(a)",
      answer: '((a - result.cluster_centers_[result.labels_]).astype(float) ** 2).sum()',
    },
    // Single starts end in different local optima.
    agreement: noWorse(1e-2),
  },
  nmf: {
    peer: {
      peer: 'scikit-learn',
      setup: 'from sklearn.decomposition import NMF; model = NMF(k, random_state=0)',
      run: 'model.fit_transform(a)',
      answer: 'np.linalg.norm(a - result.astype(float) @ model.components_)',
    },
    agreement: noWorse(1e-3),
  },
  neighbors: {
    peer: {
      peer: 'faiss',
      setup: `import faiss; a = a[:${NEIGHBOR_ROWS}]; index = faiss.IndexFlatL2(a.shape[1]); index.add(a)`,
      run: 'index.search(a, int(k) + 1)',
      answer: 'result[0].sum(dtype=float)',
    },
    agreement: sameValues(1e-5),
  },
};

function denseCase(work: Exclude<MethodRequest['method'], 'svd'>, input: DenseInputName, k: number): Case {
  return {
    name: `large dense: ${work}, ${input}, k = ${k}`,
    async prepare() {
      const file = await denseInputs[input]();
      const inProcess = (precision: Precision): JobContender =>
        jobContender('method', JSON.stringify({ file, method: work, precision, k } satisfies MethodRequest));
      const { peer, agreement } = RIVALS[work];
      return {
        mx: inProcess('single'),
        baselines: { 'mx in double': inProcess('double') },
        python: [{ ...peer, inputs: { file, k }, setup: `a = np.load(file)\n${peer.setup}` }],
        agreement,
      };
    },
  };
}

const singleProduct: Case = {
  name: 'large dense: product 2000×2000',
  prepare() {
    const [x, y] = [1, 2].map((seed) => Float32Matrix.from(gaussian(2000, 2000, seed)));
    const [a, b] = [x.toDense(), y.toDense()];
    return {
      mx: contender(
        () => x.matmul(y),
        ({ data }) => data,
      ),
      baselines: {
        'mx in double': contender(
          () => a.matmul(b),
          ({ data }) => data,
        ),
      },
      python: [
        {
          peer: 'numpy',
          inputs: { a, b },
          setup: 'a, b = a.astype(np.float32), b.astype(np.float32)',
          run: 'a @ b',
        },
      ],
      agreement: sameValues(1e-5),
    };
  },
};

export const largeDense: Case[] = [
  singleProduct,
  denseCase('pca', 'fashion', 50),
  denseCase('pca', 'embeddings', 50),
  denseCase('kmeans', 'fashion', 100),
  denseCase('kmeans', 'embeddings', 200),
  denseCase('nmf', 'fashion', 20),
  denseCase('neighbors', 'fashion', 15),
  denseCase('neighbors', 'embeddings', 15),
];
