// The main methods on real inputs of different shapes, each against its fastest peers. Dense inputs are in single
// precision, as the peers have them, and mx runs on them in double precision too.

import type { Matrix, Precision } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { noWorse, sameValues } from '../agreement.js';
import type { Agreement, Case, Contest, ScriptContender } from '../case.js';
import { type MethodRequest, NEIGHBOR_ROWS } from '../jobs/methods.js';
import type { PythonPeerName, RPeerName } from '../peers.js';
import { type JobContender, jobContender } from '../run-job.js';
import { type DenseInputName, denseInputs } from './dense-inputs.js';
import { type SparseInputName, sparseInputs } from './sparse-inputs.js';

/** A peer's code sees the input as `a`, and the number of components, clusters or neighbours as `k`. */
type Rival<Name extends string> = Omit<ScriptContender<Name>, 'inputs'>;

interface Work {
  readonly name: string;
  readonly method: MethodRequest['method'];
  /** mx's options, where they differ from its defaults in order to match the peer's accuracy. */
  readonly options?: object;
  readonly python?: readonly Rival<PythonPeerName>[];
  readonly r?: readonly Rival<RPeerName>[];
  /** Other options with which to time mx. */
  readonly variants?: Readonly<Record<string, object>>;
  readonly agreement: Agreement;
}

const pca: Work = {
  name: 'PCA',
  method: 'pca',
  python: [
    {
      peer: 'scikit-learn',
      setup: 'from sklearn.decomposition import PCA',
      run: 'PCA(k, random_state=0).fit(a)',
      answer: 'result.singular_values_',
    },
  ],
  // Its randomized solver is the less accurate of the two.
  agreement: sameValues(2e-2),
};

const irlba: Rival<RPeerName> = {
  peer: 'irlba',
  setup: 'library(irlba); set.seed(1)',
  run: 'irlba(a, k)',
  answer: 'result$d',
  // It stops at a residual of 1e-5.
  agreement: sameValues(1e-6),
};

const svd: Work = {
  name: 'truncatedSvd',
  method: 'svd',
  python: [
    {
      peer: 'scipy',
      setup: 'from scipy.sparse.linalg import svds',
      run: 'svds(a, k)',
      answer: 'np.sort(result[1])[::-1]',
    },
  ],
  r: [irlba],
  agreement: sameValues(),
};

const looseSvd: Work = {
  ...svd,
  name: "truncatedSvd at irlba's tolerance",
  options: { tolerance: 1e-5 },
  python: [],
};

const randomizedSvd: Work = {
  name: 'randomized truncatedSvd',
  method: 'svd',
  options: { method: 'randomized' },
  variants: { 'mx by Lanczos': {} },
  agreement: sameValues(1e-2),
};

const roughSvd: Work = {
  ...randomizedSvd,
  name: 'randomized truncatedSvd in three rounds',
  options: { method: 'randomized', maxIterations: 3 },
  agreement: sameValues(5e-2),
};

function scikitKmeans(algorithm: string): Rival<PythonPeerName> {
  return {
    peer: 'scikit-learn',
    variant: algorithm,
    setup: 'from sklearn.cluster import KMeans',
    run: `KMeans(k, n_init=1, random_state=0, algorithm='${algorithm}').fit(a)`,
    // Its own figure is summed in float32 for dense rows.
    answer:
      'result.inertia_ if scipy.sparse.issparse(a) else ((a - result.cluster_centers_[result.labels_]).astype(float) ** 2).sum()',
  };
}

const kmeans: Work = {
  name: 'kmeans',
  method: 'kmeans',
  python: ['elkan', 'lloyd'].map(scikitKmeans),
  // Single starts end in different local optima.
  agreement: noWorse(1e-2),
};

const shortKmeans: Work = {
  name: "kmeans at faiss's inertia",
  method: 'kmeans',
  options: { maxIterations: 25 },
  python: [
    {
      peer: 'faiss',
      setup: 'import faiss; model = faiss.Kmeans(a.shape[1], k, max_points_per_centroid=10**9)',
      run: '(model.train(a), model.index.search(a, 1))[1]',
      answer: 'result[0].sum(dtype=float)',
    },
  ],
  agreement: noWorse(1e-3),
};

const nmf: Work = {
  name: 'nmf',
  method: 'nmf',
  python: [
    {
      peer: 'scikit-learn',
      setup: 'from sklearn.decomposition import NMF; model = NMF(k, random_state=0)',
      run: 'model.fit_transform(a)',
      answer:
        'model.reconstruction_err_ if scipy.sparse.issparse(a) else np.linalg.norm(a - result.astype(float) @ model.components_)',
    },
  ],
  agreement: noWorse(1e-3),
};

const sparseNmf: Work = {
  ...nmf,
  r: [
    {
      peer: 'RcppML',
      setup: `library(Matrix); library(RcppML)
        error <- function(w, h) sqrt(sum(a@x^2) - 2 * sum(w * (a %*% t(h))) + sum(crossprod(w) * tcrossprod(h)))`,
      run: 'nmf(a, k, seed = 1, verbose = FALSE)',
      answer: 'error(result$w, result$d * result$h)',
    },
  ],
};

/** By default mx ends at a lower error than scikit-learn does on dense data, so this stops it sooner. */
const LOOSE = { name: 'nmf at a tolerance of 1e-4', options: { tolerance: 1e-4 } };

const neighbors: Work = {
  name: `exact neighbours of ${NEIGHBOR_ROWS} rows`,
  method: 'neighbors',
  python: [
    {
      peer: 'faiss',
      setup: `import faiss; a = a[:${NEIGHBOR_ROWS}]; index = faiss.IndexFlatL2(a.shape[1]); index.add(a)`,
      run: 'index.search(a, k + 1)',
      answer: 'result[0].sum(dtype=float)',
    },
  ],
  agreement: sameValues(1e-5),
};

function realCase(work: Work, input: DenseInputName | SparseInputName, k: number): Case {
  const dense = input in denseInputs;
  return {
    name: `real data: ${work.name}, ${input}, k = ${k}`,
    async prepare(): Promise<Contest> {
      const file = await { ...denseInputs, ...sparseInputs }[input]();
      const ours = (precision: Precision, options?: object): JobContender =>
        jobContender(
          'method',
          JSON.stringify({ file, method: work.method, precision, k, options } satisfies MethodRequest),
          true,
        );
      const mx = ours(dense ? 'single' : 'double', work.options);
      const variants = Object.entries(work.variants ?? {}).map(([name, options]) => [
        name,
        ours('double', options),
      ]);
      const load = `a = ${dense ? 'np.load' : 'scipy.sparse.load_npz'}(file)`;
      const a = work.r && (await readMatrix(file)).matrix;
      return {
        mx,
        baselines: dense ? { 'mx in double': ours('double', work.options) } : Object.fromEntries(variants),
        python: work.python?.map((rival) => ({
          ...rival,
          inputs: { file, k },
          setup: `${load}\n${rival.setup}`,
        })),
        r: work.r?.map((rival) => ({ ...rival, inputs: { a: a as Matrix, k } })),
        agreement: work.agreement,
        figures: () => ({
          'MB at the peak': mx.peakMegabytes(),
          'seconds of the first call': mx.firstSeconds(),
        }),
      };
    },
  };
}

const INPUTS: [Work, Partial<Record<DenseInputName | SparseInputName, number>>][] = [
  [pca, { fashion: 50, embeddings: 50 }],
  [svd, { gcide: 100, wordnet: 100, la1: 100 }],
  [looseSvd, { gcide: 100 }],
  [randomizedSvd, { gcide: 100, wordnet: 100, la1: 100 }],
  [roughSvd, { gcide: 100 }],
  [kmeans, { fashion: 100, embeddings: 200, fashion50: 100 }],
  [{ ...kmeans, python: [scikitKmeans('lloyd')] }, { gcide: 50 }],
  [shortKmeans, { fashion: 100, embeddings: 200, fashion50: 100 }],
  [nmf, { fashion: 20 }],
  [sparseNmf, { gcide: 30, wordnet: 20, la1: 20, k1b: 20, classic3: 20 }],
  [{ ...nmf, ...LOOSE }, { fashion: 20 }],
  [neighbors, { fashion: 15, embeddings: 15, fashion50: 15 }],
];

export const realData: Case[] = INPUTS.flatMap(([work, inputs]) =>
  Object.entries(inputs).map(([input, k]) => realCase(work, input as DenseInputName | SparseInputName, k)),
);
