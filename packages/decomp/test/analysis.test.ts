import { DenseMatrix } from '@mx/core';
import {
  completeBasis,
  cond,
  definiteness,
  isLinearlyIndependent,
  norm2,
  nullSpace,
  orthonormalBasis,
  project,
  rank,
  rref,
} from '@mx/decomp';
import {
  diagonalOf,
  gaussian,
  mixed,
  naiveProduct,
  orthogonalityRatio,
  relativeError,
  ULP,
} from '@mx/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const size = fc.nat(9);

test('the four subspaces have the right sizes and are orthogonal', () => {
  fc.assert(
    fc.property(size, size, size, (m, n, most) => {
      const r = Math.min(m, n, most);
      const a = mixed(
        diagonalOf(m, n, (i) => (i < r ? 1 + i : 0)),
        1,
        2,
      );
      const [range, rest, kernel] = [orthonormalBasis(a), completeBasis(a), nullSpace(a)];
      expect([rank(a), range.cols, rest.cols, kernel.cols, isLinearlyIndependent(a)]).toEqual([
        r,
        r,
        m - r,
        n - r,
        r === n,
      ]);
      expect(
        Math.max(orthogonalityRatio(range.appendCols(rest), ULP), orthogonalityRatio(kernel, ULP)),
      ).toBeLessThan(50);
      expect(naiveProduct(a, kernel).norm() + naiveProduct(rest.transpose(), a).norm()).toBeLessThan(1e-13);
      expect(
        relativeError(project(a, a.add(naiveProduct(rest, gaussian(m - r, n)).scale(r))), a),
      ).toBeLessThan(1e-13);
      expect(norm2(a)).toBeCloseTo(r, 12);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('cond, tolerances and independence', () => {
  expect([
    cond([
      [4, 0],
      [0, 0.5],
    ]),
    cond([
      [1, 0],
      [0, 0],
    ]),
    cond([[0]]),
  ]).toEqual([8, Infinity, Infinity]);
  expect(
    rank(
      [
        [1, 0],
        [0, 1e-6],
      ],
      { tolerance: 1e-3 },
    ),
  ).toBe(1);
  expect(
    isLinearlyIndependent([
      [1e200, 0],
      [0, 1e-200],
    ]),
  ).toBe(true);
});

test.each([
  [[1, 2], 'positive-definite'],
  [[0, 2], 'positive-semidefinite'],
  [[-1, -2], 'negative-definite'],
  [[-1, 0], 'negative-semidefinite'],
  [[-1, 2], 'indefinite'],
])('eigenvalues %o are %s', (values, kind) =>
  expect(definiteness(mixed(DenseMatrix.diagonal([...values, ...values]), 1, 1))).toBe(kind),
);

test('rref is exact', () => {
  const { exact, matrix, pivots } = rref([
    [0, 3, 1, 2],
    [0, 6, 2, 5],
    [0, 9, 3, 7],
  ]);
  expect(pivots).toEqual([1, 3]);
  expect(exact[0][2]).toEqual({ numerator: 1n, denominator: 3n });
  expect(matrix.toArray()).toEqual([
    [0, 1, 1 / 3, 0],
    [0, 0, 0, 1],
    [0, 0, 0, 0],
  ]);
  expect(
    rref([
      [0.1, 0.3],
      [1, 3],
    ]).rank,
  ).toBe(1);
  expect(
    rref([
      [10n ** 400n, 1n - 10n ** 400n],
      [0n, 0n],
    ]).matrix.get(0, 1),
  ).toBe(-1);
  expect(() => rref([[1, { numerator: 1n, denominator: 0n }]])).toThrow(/row 0, column 1/);
});

test('rref inverts a Hilbert matrix far beyond floating point', () => {
  const n = 25;
  const rows = Array.from({ length: n }, (_, i) => [
    ...Array.from({ length: n }, (_, j) => ({ numerator: 1n, denominator: BigInt(i + j + 1) })),
    1,
  ]);
  // The entries of the inverse are integers that add up to n².
  const solution = rref(rows).exact.map((row) => row[n]);
  expect(solution.every(({ denominator }) => denominator === 1n)).toBe(true);
  expect(solution.reduce((sum, { numerator }) => sum + numerator, 0n)).toBe(BigInt(n * n));
});

test('rref rounds correctly', () => {
  const integer = fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER });
  fc.assert(
    fc.property(integer, integer, (x, y) => rref([[x, -y]]).matrix.get(0, 1) === -y / x),
    { seed: 1, numRuns: 2000 },
  );
  fc.assert(
    fc.property(
      fc.double({ min: 1e-300, max: 1e300, noNaN: true }),
      (x) => rref([[1, x]]).matrix.get(0, 1) === x,
    ),
    { seed: 1, numRuns: 500 },
  );
});
