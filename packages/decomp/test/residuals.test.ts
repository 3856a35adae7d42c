// LAPACK's acceptance tests: scaled residuals over its matrix types, at sizes on both sides of each block size.

import { DenseMatrix } from '@mx/core';
import { cholesky, eig, eigh, hessenberg, inverse, lu, qr, schur, solve, svd } from '@mx/decomp';
import {
  diagonalOf,
  eigenRatio,
  factorRatio,
  gaussian,
  generalTypes,
  kernelSets,
  naiveProduct,
  nonsymmetricTypes,
  orthogonalityRatio,
  positiveDefiniteTypes,
  ROUNDOFF,
  regularTypes,
  relativeError,
  solveRatio,
  symmetricTypes,
  ULP,
  withEngine,
} from '@mx/testkit';
import { describe, expect, test } from 'vitest';

const ORDERS = [
  0, 1, 2, 3, 4, 5, 8, 9, 13, 17, 24, 25, 32, 33, 47, 48, 49, 64, 65, 72, 73, 81, 90, 91, 97, 133, 201,
];
const RECTANGLES = [
  [0, 3],
  [3, 0],
  [1, 7],
  [7, 1],
  [5, 3],
  [33, 20],
  [20, 33],
  [70, 49],
  [49, 70],
  [200, 13],
  [13, 200],
  [150, 101],
  [101, 230],
];
const SHAPES = [...ORDERS.map((n) => [n, n]), ...RECTANGLES];

const isSorted = (values, sign) => values.every((x, i) => i === 0 || sign * (x - values[i - 1]) >= 0);
const peaksArePositive = (v) =>
  v
    .transpose()
    .toArray()
    .every((column) => Math.max(...column) >= -Math.min(...column));

describe.each(kernelSets)('%s kernels', (kernels) => {
  /** Runs `measure` on every type, and lists each ratio that is not below the limit and each false claim. */
  function expectAll(types, limit, measure) {
    const failures = withEngine({ kernels }, () =>
      types.flatMap(([name, a]) =>
        Object.entries(measure(a))
          .filter(([, value]) => (typeof value === 'boolean' ? !value : !(value < limit)))
          .map(([check, value]) => `${name}: ${check} ${value}`),
      ),
    );
    expect(failures).toEqual([]);
  }

  test.each(SHAPES)('lu %i×%i', (m, n) =>
    expectAll(generalTypes(m, n), 30, (a) => {
      const { l, u, permutation } = lu(a);
      return {
        residual: factorRatio(a.submatrix(permutation), [l, u], ROUNDOFF),
        shape:
          l.equals(l.triangle('lower')) &&
          u.equals(u.triangle('upper')) &&
          l.norm('max') <= 1 &&
          new Set(permutation).size === m,
      };
    }),
  );

  test.each(ORDERS)('solve and inverse, order %i', (n) =>
    expectAll(regularTypes(n, n, 1e-3 / ULP / (n + 1)), 30, (a) => {
      const b = naiveProduct(a, gaussian(n, 9));
      const [at, bt] = [a.transpose(), b.transpose()];
      return {
        solve: solveRatio(a, solve(a, b), b),
        right: solveRatio(a, solve(at, bt, { side: 'right' }).transpose(), b),
        lu: solveRatio(a, lu(a).solve(b), b),
        luRight: solveRatio(a, lu(at).solve(bt, { side: 'right' }).transpose(), b),
        qr: solveRatio(a, qr(a, { pivot: true }).solve(b), b),
        inverse: solveRatio(a, inverse(a), DenseMatrix.identity(n)) / (n + 1),
      };
    }),
  );

  test.each(ORDERS)('cholesky, order %i', (n) =>
    expectAll(positiveDefiniteTypes(n), 30, (a) => {
      const { l, solve } = cholesky(a);
      const b = naiveProduct(a, gaussian(n, 2));
      return {
        residual: factorRatio(a, [l, l.transpose()], ROUNDOFF),
        solve: solveRatio(a, solve(b), b),
        shape: l.equals(l.triangle('lower')),
      };
    }),
  );

  describe.each([{}, { full: true, pivot: true }])('qr %o', (options) => {
    test.each(SHAPES)('%i×%i', (m, n) =>
      expectAll(generalTypes(m, n), 30, (a) => {
        const { q, r, permutation } = qr(a, options);
        const diagonal = r.diagonal();
        return {
          residual: factorRatio(a.submatrix({}, permutation), [q, r], ROUNDOFF),
          q: orthogonalityRatio(q, ROUNDOFF),
          shape:
            r.equals(r.triangle('upper')) &&
            q.cols === (options.full ? m : Math.min(m, n)) &&
            diagonal.every((x) => x >= 0),
          falls:
            !options.pivot ||
            diagonal.every((x, i) => i === 0 || x <= diagonal[i - 1] * (1 + 1e-6) + 1e-300 * ULP),
        };
      }),
    );
  });

  test.each(ORDERS)('eigh, order %i', (n) =>
    expectAll(symmetricTypes(n), 60, (a) => {
      const { values, vectors } = eigh(a);
      return {
        residual: factorRatio(a, [vectors.scaleCols(values), vectors.transpose()], ULP),
        vectors: orthogonalityRatio(vectors, ULP),
        valuesOnly: relativeError(eigh(a, { vectors: false }).values, values) / ((n + 1) * ULP),
        conventions: isSorted(values, 1) && peaksArePositive(vectors),
      };
    }),
  );

  describe.each(['divide-and-conquer', 'jacobi'])('svd by %s', (method) => {
    // Jacobi has no blocks of its own, only those of the pivoted QR before it.
    test.each(SHAPES.filter(([m, n]) => method !== 'jacobi' || Math.min(m, n) <= 65))('%i×%i', (m, n) =>
      expectAll(generalTypes(m, n), 50, (a) => {
        const full = (m + n) % 2 === 1;
        const { u, s, v } = svd(a, { method, full });
        return {
          residual: factorRatio(a, [u, diagonalOf(u.cols, v.cols, (i) => s[i]), v.transpose()], ULP),
          u: orthogonalityRatio(u, ULP),
          v: orthogonalityRatio(v, ULP),
          valuesOnly: relativeError(svd(a, { method, vectors: false }).s, s) / ((m + n + 1) * ULP),
          conventions:
            isSorted(s, -1) &&
            !(s.at(-1) < 0) &&
            peaksArePositive(u) &&
            u.cols + v.cols === (full ? m + n : 2 * s.length),
        };
      }),
    );
  });

  test.each(ORDERS)('hessenberg, schur and eig, order %i', (n) =>
    expectAll(nonsymmetricTypes(n), 20, (a) => {
      const { h, q } = hessenberg(a);
      const { t, z, real, imag } = schur(a);
      const { vectors, d } = eig(a);
      const standard = (i) =>
        imag[i] > 0
          ? real[i] === real[i + 1] && Math.sign(t.get(i, i + 1)) === -Math.sign(t.get(i + 1, i))
          : i === n - 1 || t.get(i + 1, i) === 0;
      return {
        hessenberg: factorRatio(a, [q, h, q.transpose()], ULP),
        q: orthogonalityRatio(q, ULP),
        schur: factorRatio(a, [z, t, z.transpose()], ULP),
        z: orthogonalityRatio(z, ULP),
        shape:
          h.equals(h.triangle('upper', -1)) &&
          t.equals(t.triangle('upper', -1)) &&
          real.every((_, i) => standard(i)),
        eig: eigenRatio(a, vectors, d),
      };
    }),
  );
});
