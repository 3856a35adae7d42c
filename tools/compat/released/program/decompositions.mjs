// Uses @mx/decomp and @mx/nmf.

import { DenseMatrix } from '@mx/core';
import * as decomp from '@mx/decomp';
import { nmf, nmfFactorizer } from '@mx/nmf';
import { CsrMatrix } from '@mx/sparse';
import { counts, points, positiveDefinite, rankTwo, square, tall, vector } from './inputs.mjs';

const longVector = [1, 2, 3, 4, 5];

/** A basis is not unique, but the projection onto its span is. */
const projector = (basis) => basis.matmul(basis, { transposeB: true });

/** The members of an iterative result that are named, and its report. The count of iterations may change. */
export function reported(result, names) {
  const members = names.split(' ').map((name) => [name, result[name]]);
  return {
    ...Object.fromEntries(members),
    converged: result.converged,
    iterations: typeof result.iterations,
  };
}

/** A program's own source of rows. */
export function ownBlocks(rows) {
  const blocks = () => [DenseMatrix.from(rows.slice(0, 4)), DenseMatrix.from(rows.slice(4))];
  return { rows: rows.length, cols: rows[0].length, blocks };
}

/** A program's own implementation of `Matrix`. */
function ownMatrix(rows) {
  return {
    format: 'mine',
    rows: rows.length,
    cols: rows[0].length,
    get: (i, j) => rows[i][j],
    row: (i) => Float64Array.from(rows[i]),
    col: (j) => Float64Array.from(rows, (row) => row[j]),
    forEachNonZero(visit) {
      for (const [i, row] of rows.entries()) for (const [j, x] of row.entries()) if (x !== 0) visit(i, j, x);
    },
    toArray: () => rows,
    toDense: () => DenseMatrix.from(rows),
  };
}

export const exact = {
  lu: () => {
    const factors = decomp.lu(square);
    return [
      factors.l,
      factors.u,
      factors.permutation,
      factors.solve(vector),
      factors.solve(tall, { side: 'right' }),
    ];
  },
  qr: () =>
    [undefined, { pivot: true }].map((options) => {
      const factors = decomp.qr(tall, options);
      return [
        factors.q,
        factors.r,
        factors.permutation,
        factors.solve(longVector),
        decomp.qr(tall, { full: true }).r,
      ];
    }),
  cholesky: () => [decomp.cholesky(positiveDefinite).l, decomp.cholesky(positiveDefinite).solve(square)],
  svd: () => [
    ...[undefined, { method: 'jacobi' }].map((options) => {
      const { u, s, v } = decomp.svd(tall, options);
      return { u, s, v };
    }),
    decomp.svd(tall, { vectors: false }).s,
    decomp.svd(tall, { full: true }).u.cols,
  ],
  eigh: () =>
    [undefined, { b: DenseMatrix.diagonal([1, 2, 3]) }, { vectors: false }].map((options) => {
      const { values, vectors } = decomp.eigh(positiveDefinite, options);
      return { values, vectors };
    }),
  eig: () => {
    const { real, imag, vectors, d } = decomp.eig(square);
    return [
      real,
      imag,
      vectors,
      d,
      decomp.complexEigenvectors({ imag, vectors }),
      decomp.eig(square, { balance: false, vectors: false }).real,
    ];
  },
  'schur and hessenberg': () => {
    const { t, z, real, imag } = decomp.schur(square);
    const { h, q } = decomp.hessenberg(square);
    const similar = (basis, inner) => basis.matmul(inner).matmul(basis.transpose());
    return [real, imag, similar(z, t), h.abs(), similar(q, h)];
  },
  solving: () => [
    decomp.solve(square, vector),
    decomp.solve(square, tall, { side: 'right', minRcond: 1e-3 }),
    decomp.solve(ownMatrix(square), vector),
    decomp.solve(CsrMatrix.from(square), vector),
    decomp.lstsq(tall, longVector),
    decomp.lstsq(rankTwo, square, { tolerance: 1e-9 }),
    decomp.inverse(square),
    decomp.pinv(rankTwo),
    decomp.dampedInverse(square, { damping: 0.5, threshold: 6 }),
    decomp.project(tall, longVector),
    decomp.solveSylvester(square, positiveDefinite, rankTwo),
    decomp.solveLyapunov(square, positiveDefinite),
  ],
  analysis: () => [
    decomp.det(square),
    decomp.logDet(square),
    decomp.cond(square),
    decomp.norm2(tall),
    decomp.rank(rankTwo),
    decomp.rank(rankTwo, { tolerance: 2 }),
    decomp.definiteness(positiveDefinite),
    decomp.isLinearlyIndependent(rankTwo),
    projector(decomp.nullSpace(rankTwo)),
    projector(decomp.orthonormalBasis(rankTwo)),
    projector(decomp.completeBasis(tall)),
    decomp.rref(rankTwo),
  ],
  'sparse factors': () =>
    [decomp.sparseLu, decomp.sparseCholesky].map((factor) => {
      const a = CsrMatrix.from(positiveDefinite);
      const { analysis, nnz } = factor(a);
      return [analysis.kind, analysis.order.length, nnz, factor(a.scale(2), { analysis }).solve(vector)];
    }),
};

/** The factors of NMF are unique only up to their scale and order, so their product is compared. */
const fitted = (result) => ({ ...reported(result, 'error objective'), product: result.w.matmul(result.h) });

export const iterative = {
  'Krylov solvers': () => {
    const operator = { rows: 3, cols: 3, matvec: (x) => DenseMatrix.from(square).matvec(x) };
    return [
      decomp.conjugateGradient(positiveDefinite, vector),
      decomp.conjugateGradient(positiveDefinite, vector, {
        preconditioner: decomp.incompleteCholesky(positiveDefinite),
      }),
      decomp.gmres(operator, vector, {
        restart: 3,
        init: [1, 1, 1],
        preconditioner: decomp.incompleteLu(square),
      }),
      decomp.lsqr(tall, longVector, {
        preconditioner: decomp.jacobiPreconditioner(tall, { leastSquares: true }),
      }),
    ].map((result) => ({ ...reported(result, 'x'), residual: typeof result.residual }));
  },
  truncatedSvd: () =>
    [
      decomp.truncatedSvd(CsrMatrix.from(counts), 2),
      decomp.truncatedSvd(ownBlocks(counts), 2, {
        center: true,
        seed: 3,
        tolerance: 1e-12,
        maxIterations: 500,
      }),
      decomp.truncatedSvd(counts, 2, { method: 'randomized', oversampling: 7 }),
    ].map((result) => [
      reported(result, 'u s v mean dataClasses classFeatures'),
      result.transform([counts[3]]),
    ]),
  truncatedEigh: () =>
    [undefined, { which: 'smallest' }].map((options) =>
      reported(decomp.truncatedEigh(positiveDefinite, 2, options), 'values vectors'),
    ),
  lpp: () => {
    const result = decomp.lpp(points, 2, { neighbors: 4, metric: 'euclidean' });
    return [reported(result, 'values directions embedding mean'), result.transform([vector])];
  },
  'nmf with its defaults': () => {
    const result = nmf(CsrMatrix.from(counts), 3);
    return [reported(result, 'w h dataClasses classFeatures error'), result.transform([counts[0]])];
  },
  'nmf with options': () =>
    [
      { solver: 'multiplicative' },
      { loss: 'kullback-leibler' },
      { init: 'random', seed: 1, innerIterations: 2 },
      { l1: 0.1, l2: 0.2 },
      { init: { w: DenseMatrix.from(counts).submatrix({}, [0, 3, 6]), h: counts.slice(0, 3) } },
    ].map((options) => fitted(nmf(counts, 3, { ...options, tolerance: 1e-13, maxIterations: 20_000 }))),
  'nmf of blocks and of a foreign matrix': () =>
    [ownBlocks(counts), ownMatrix(counts)].map((a) => fitted(nmf(a, 3))),
  factorizers: () =>
    [decomp.svdFactorizer(), nmfFactorizer()].map((factorizer) => {
      const { dataClasses, classFeatures } = factorizer.factorize(counts, 3);
      return dataClasses.matmul(classFeatures);
    }),
  'progress and cancellation': () => {
    const seen = [];
    nmf(points, 2, {
      onProgress: ({ iteration, objective }) => seen.push([typeof iteration, typeof objective]),
    });
    try {
      return nmf(points, 2, { signal: AbortSignal.abort() });
    } catch (error) {
      return [seen[0], error.name];
    }
  },
};
