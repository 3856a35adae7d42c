import { DenseMatrix, SingularMatrixError } from '@mx/core';
import { cholesky, det, eig, eigh, inverse, lstsq, lu, pinv, qr, rank, solve, svd } from '@mx/decomp';
import {
  eigenRatio,
  factorRatio,
  hardCases,
  kernelSets,
  orthogonalityRatio,
  relativeError,
  spectrumDistance,
  ULP,
  withEngine,
} from '@mx/testkit';
import { describe, expect, test } from 'vitest';

const expectClose = (actual, expected) => expect(relativeError(actual, expected.flat())).toBeLessThan(1e-13);

const CHECKS = {
  eig(a, { expected, sensitive }) {
    const { real, imag, vectors, d } = eig(a);
    expect(eigenRatio(a, vectors, d)).toBeLessThan(20);
    expect(Math.abs(d.trace() - a.trace())).toBeLessThanOrEqual(1e-13 * a.norm());
    const alone = eig(a, { vectors: false });
    if (sensitive) return;
    expect(spectrumDistance(real, imag, expected.values)).toBeLessThanOrEqual(1e-13 * a.norm());
    expect(spectrumDistance(alone.real, alone.imag, expected.values)).toBeLessThanOrEqual(1e-13 * a.norm());
  },
  eigh(a, { expected }) {
    const { values, vectors } = eigh(a);
    expectClose(values, expected.values);
    expect(eigenRatio(a, vectors, DenseMatrix.diagonal(values))).toBeLessThan(60);
    expect(orthogonalityRatio(vectors, ULP)).toBeLessThan(60);
  },
  svd(a, { expected }) {
    for (const method of ['divide-and-conquer', 'jacobi']) {
      const { u, s, v } = svd(a, { method });
      expectClose(s, expected.s);
      expect(
        Math.max(
          factorRatio(a, [u.scaleCols(s), v.transpose()], ULP),
          orthogonalityRatio(u, ULP),
          orthogonalityRatio(v, ULP),
        ),
      ).toBeLessThan(50);
    }
  },
  qr(a, { expected }) {
    const { q, r } = qr(a);
    expect(factorRatio(a, [q, r], ULP / 2)).toBeLessThan(30);
    expect(rank(r)).toBe(expected.rank);
  },
  lu(a, { expected }) {
    const { l, u, permutation } = lu(a);
    expect(factorRatio(a.submatrix(permutation), [l, u], ULP / 2)).toBeLessThan(30);
    expect(rank(u)).toBe(expected.rank);
  },
  solve: (a, { b, expected }) => expectClose(solve(a, b), expected.x),
  inverse(a, { expected }) {
    if (!expected.error) return expectClose(inverse(a), expected.inverse);
    for (const attempt of [() => inverse(a), () => solve(a, a.col(0)), () => lu(a).solve(a.col(0))])
      expect(attempt).toThrow(SingularMatrixError);
    return expect(rank(a)).toBe(expected.rank);
  },
  pinv(a, { expected }) {
    expectClose(pinv(a), expected.pinv);
    expect(rank(a)).toBe(expected.rank);
  },
  lstsq(a, { b, expected }) {
    const result = lstsq(a, b);
    expectClose(result.x, expected.x);
    expect(result.rank).toBe(expected.rank);
  },
  rank: (a, { expected }) => expect(rank(a)).toBe(expected.rank),
  det(a, { expected, sensitive }) {
    // Rounding moves a determinant by up to ε times the product of the rows' lengths.
    const allowed = sensitive ? ULP * a.rowNorms().reduce((x, y) => x * y) : 1e-14 * Math.abs(expected.det);
    expect(Math.abs(det(a) - expected.det)).toBeLessThanOrEqual(allowed);
  },
  cholesky: (a, { expected }) => expect(() => cholesky(a)).toThrow(expected.error),
};

describe.each(kernelSets)('%s kernels', (kernels) => {
  test.each(Object.keys(CHECKS).flatMap(hardCases))('$id', (hardCase) => {
    withEngine({ kernels }, () => CHECKS[hardCase.op](DenseMatrix.from(hardCase.a), hardCase));
  });
});
