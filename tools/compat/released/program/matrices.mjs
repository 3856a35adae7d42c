// Uses @mx/core, @mx/sparse, @mx/atomic and @mx/openblas.

import { AtomicDenseMatrix, AtomicSparseMatrix } from '@mx/atomic';
import * as core from '@mx/core';
import { cholesky, solve } from '@mx/decomp';
import { nmf } from '@mx/nmf';
import { stopOpenBlas, useOpenBlas } from '@mx/openblas';
import * as sparse from '@mx/sparse';
import { gappy, points, positiveDefinite, rankTwo, square, tall, vector } from './inputs.mjs';

const exported = { ...core };
const { DenseMatrix } = core;
const { CooMatrix, CscMatrix, CsrMatrix, DokMatrix, GrowingSparseMatrix, SparseVector } = sparse;

/** Calls each method on a fresh object. A method that returns nothing is judged by the object afterwards. */
function callEach(make, calls) {
  return Object.fromEntries(
    Object.entries(calls).map(([name, args]) => {
      const object = make();
      return [name, object[name](...args) ?? object];
    }),
  );
}

function withoutArguments(names) {
  return Object.fromEntries(names.split(' ').map((name) => [name, []]));
}

/** The class of the error that `work` throws, and some of its facts. */
function failure(work, ...facts) {
  try {
    return { returned: work() };
  } catch (error) {
    const kind =
      error instanceof RangeError ? 'RangeError' : error instanceof exported[error.name] && error.name;
    return { kind, ...Object.fromEntries(facts.map((fact) => [fact, error[fact]])) };
  }
}

const SHARED_METHODS = {
  ...withoutArguments(
    'colNorms colSums diagonal isSymmetric norm rowNorms rowSums sum toArray toDense trace transpose',
  ),
  add: [square],
  appendCols: [square],
  appendRows: [square],
  approxEquals: [square, { absolute: 20 }],
  col: [1],
  equals: [gappy],
  get: [2, 1],
  matmul: [tall, { transposeB: true }],
  matvec: [vector],
  mul: [square],
  row: [2],
  scale: [3],
  scaleCols: [vector],
  scaleRows: [vector],
  sub: [square],
  submatrix: [[2, 0], { start: 1 }],
  transposeMatvec: [vector],
  triangle: ['upper', 1],
};

const WITH_IN_PLACE_FORMS = {
  ...withoutArguments('abs exp log normalizeCols normalizeRows sqrt'),
  add: [2],
  clamp: [2, 5],
  div: [square],
  map: [(x, i, j) => x + 10 * i + j],
  mul: [square],
  pow: [3],
  scale: [3],
  scaleCols: [vector],
  scaleRows: [vector],
  sub: [square],
};

const TRIPLETS = [2, 3, [0, 1, 1], [2, 0, 0], [1, 2, 3]];

export const exact = {
  'dense constructors': () => [
    DenseMatrix.zeros(2),
    DenseMatrix.filled(1, 2, 7),
    DenseMatrix.identity(2, 3),
    DenseMatrix.diagonal(vector),
    DenseMatrix.fromRowMajor(2, 2, [1, 2, 3, 4]),
    DenseMatrix.fromColumnMajor(2, 2, [1, 2, 3, 4]),
    DenseMatrix.random(2, 2),
    DenseMatrix.random(2, 2, { seed: 5 }),
  ],
  'dense methods': () =>
    callEach(() => DenseMatrix.from(rankTwo), {
      ...SHARED_METHODS,
      ...WITH_IN_PLACE_FORMS,
      ...Object.fromEntries(
        Object.entries(WITH_IN_PLACE_FORMS).map(([name, args]) => [`${name}InPlace`, args]),
      ),
      ...withoutArguments(
        'colMeans covariance diffCols diffRows mean rowMeans toColumnMajor toJSON toString',
      ),
      addAndGet: [0, 1, 5],
      fillInPlace: [2],
      leftDivInPlace: [square],
      matmulTriangular: [square, 'lower'],
      resize: [2, 4],
      set: [0, 1, 9],
      setCol: [1, vector],
      setDiagonal: [vector],
      setRow: [1, vector],
      setSubmatrix: [[0], [2, 1], [[-1, -2]]],
      splitCols: [[1]],
      splitRows: [],
      swapColsInPlace: [0, 2],
      swapRowsInPlace: [0, 1],
    }),
  'dense options': () => {
    const a = DenseMatrix.from(tall);
    return [
      a.data,
      ['fro', 1, 'inf', 'max'].map((kind) => a.norm(kind)),
      a.covariance({ ddof: 0 }),
      a.matmul(a, { transposeA: true }),
      a.toString({ decimals: 1, maxRows: 4, maxCols: 2, prefix: '> ', width: 6 }),
    ];
  },
  vectors: () => {
    const [x, y] = points;
    return [core.dot(x, y), core.angle(x, y), core.outer(x, y), core.unitVector(x), core.vectorNorm(x)];
  },
  metrics: () => {
    const names =
      'euclidean manhattan kl cosine correlation spearman kendall hamming jaccard jaccardValues tanimoto lin commonFeatureRank inverseEuclidean';
    const x = [0.1, 0.4, 0.2, 0.05, 0.25];
    const y = [0.3, 0.35, 0.2, 0.11, 0.04];
    return [undefined, ...names.split(' ')].map((name) => [
      core.metricNames.includes(name),
      core.distance(x, y, name),
      core.similarity(x, y, name),
    ]);
  },
  'random numbers': () =>
    [new core.Random(), new core.Random(7)].map((random) => [
      random.next(),
      random.integer(1000),
      random.normal(),
    ]),
  errors: () => [
    failure(() => DenseMatrix.from(tall).matmul(tall), 'code', 'shapes'),
    failure(() => DenseMatrix.from(tall).get(9, 0)),
    failure(() => solve(rankTwo, vector), 'code'),
    failure(() => solve([[Number.NaN]], [1]), 'code', 'row', 'col'),
    failure(() => cholesky(square), 'code'),
    failure(
      () =>
        cholesky([
          [1, 2],
          [2, 1],
        ]),
      'code',
      'index',
    ),
    failure(() => nmf(square, 1), 'code', 'row', 'col', 'value'),
  ],
  'errors that a program makes': () =>
    [
      new core.MxError('UNSUPPORTED', 'no'),
      new core.ConvergenceError('no', { iterations: 3 }),
      new core.FileError('no', { file: 'a.csv', cause: 1 }),
      new core.LimitError('no', { needed: 2, limit: 1 }),
      new core.ParseError('no', { file: 'a.csv', line: 2 }),
    ].map((error) => ({ ...error, isMxError: error instanceof core.MxError })),
  'engine settings': () => {
    const { kernels, threads } = core.engineInfo();
    core.configure({ kernels: 'js', threads: 1 });
    const changed = core.engineInfo().kernels;
    core.configure({ kernels, threads });
    return [kernels, changed];
  },
  'sparse constructors': () => [
    CsrMatrix.zeros(2),
    CsrMatrix.identity(2, 3),
    CsrMatrix.diagonal([1, 2], 1),
    CsrMatrix.fromEntries(2, 2, [{ row: 1, col: 0, value: 3 }]),
    GrowingSparseMatrix.fromJagged([[1], [0]], [[2], [3]], 3),
    [CsrMatrix, CscMatrix, CooMatrix].map((type) => type.fromTriplets(...TRIPLETS)),
    [CsrMatrix, CscMatrix].map((type) => type.fromCompressed(2, 2, [0, 1, 2], [1, 0], [5, 6])),
  ],
  'sparse storage': () => {
    const [csr, csc, coo] = [CsrMatrix, CscMatrix, CooMatrix].map((type) => type.from(gappy));
    return [
      csr.rowPointers,
      csr.colIndices,
      csr.values,
      csc.colPointers,
      csc.rowIndices,
      csc.values,
      coo.rowIndices,
      coo.colIndices,
      coo.values,
      coo.nnz,
    ];
  },
  'sparse methods': () =>
    callEach(() => CsrMatrix.from(gappy), {
      ...SHARED_METHODS,
      ...withoutArguments('toCsr toEntries'),
      add: [square, { alpha: 2, beta: -1 }],
      drop: [2],
      mapStored: [(x, i, j) => x + i * j],
      matvecAddInPlace: [vector, Float64Array.of(1, 1, 1)],
      sparseCol: [2],
      sparseRow: [0],
      symmetricMatvec: [vector, 'lower'],
    }),
  'sparse products': () =>
    [CsrMatrix, CscMatrix, CooMatrix, DokMatrix, GrowingSparseMatrix].map((type) =>
      type.from(gappy).matmul(type.from(gappy)),
    ),
  'sparse builders': () => [
    callEach(() => new CooMatrix(2, 2), { push: [0, 1, 2], set: [1, 1, 3] }),
    callEach(() => DokMatrix.from(gappy), { addAndGet: [0, 0, 2], delete: [0, 2], set: [1, 1, 3] }),
    callEach(() => new GrowingSparseMatrix(1, 1), {
      set: [2, 1, 3],
      setRow: [1, vector],
      setCol: [1, vector],
      toJagged: [],
    }),
  ],
  'sparse vectors': () => {
    const other = SparseVector.fromEntries(3, [2], [5]);
    const calls = { add: [other], sub: [other], dot: [other], get: [2], norm: [], scale: [2], toDense: [] };
    return callEach(() => SparseVector.from([3, 0, 4]), calls);
  },
  graphs: () => [
    sparse.nearestNeighborGraph(points, 1),
    sparse.nearestNeighborGraph(points, 1, {
      symmetric: false,
      metric: 'euclidean',
      weight: 'gaussian',
      bandwidth: 2,
    }),
    sparse.thresholdGraph(points, 0.9, { weight: 'polynomial', degree: 3 }),
  ],
  'atomic matrices': () =>
    [AtomicDenseMatrix, AtomicSparseMatrix].map((type) => {
      const a = new type({ capacity: 16, maxBytes: 2 ** 24, timeoutMs: 5000 });
      const b = type.attach(a.share());
      a.addMany([0, 1, 1], [1, 2, 2], [1, 2, 3]);
      b.setRow(2, vector);
      b.setCol(3, vector);
      b.setColumn(4, vector);
      b.set(0, 0, 7);
      const answers = [
        a.addAndGet(0, 1, 2),
        a.getAndAdd(0, 1, 2),
        a.compareAndSet(0, 0, 7, 8),
        a.compareAndSet(0, 0, 7, 9),
      ];
      return [answers, b.row(1, { consistent: true }), b.col(2), b];
    }),
  OpenBLAS: () => {
    useOpenBlas({ minSize: 1 });
    try {
      return [typeof core.engineInfo().backend, solve(square, vector), cholesky(positiveDefinite).l];
    } finally {
      stopOpenBlas();
    }
  },
};
