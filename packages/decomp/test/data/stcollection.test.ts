import { readdirSync } from 'node:fs';
import { DenseMatrix } from '@mx/core';
import { eigh, svd } from '@mx/decomp';
import { dataPath, readLines, relativeError, ULP } from '@mx/testkit';
import { expect, test } from 'vitest';

const files = readdirSync(dataPath('stcollection'));
const names = files.filter((file) => file.endsWith('.dat')).map((file) => file.slice(0, -4));
const numbers = (file) =>
  readLines(dataPath(`stcollection/${file}`))
    .slice(1)
    .map((line) => line.trim().split(/\s+/).map(Number));

function load(name, symmetric) {
  const lines = numbers(`${name}.dat`);
  return DenseMatrix.zeros(lines.length).map((_, i, j) =>
    i === j ? lines[i][1] : j === i + 1 || (symmetric && i === j + 1) ? lines[Math.min(i, j)][2] : 0,
  );
}

// Orders reach 2,172, so these checks use the fast product, which has its own tests against the naive one.
const orthogonality = (q) =>
  q.matmul(q, { transposeA: true }).sub(DenseMatrix.identity(q.cols)).norm(1) / (q.rows * ULP);
const residual = (a, u, s, v) =>
  u.scaleCols(s).matmul(v, { transposeB: true }).sub(a).norm(1) / (a.rows * ULP * a.norm(1));

test.each(names.filter((name) => !name.startsWith('B_')))('eigh of %s', (name) => {
  const a = load(name, true);
  const expected = Float64Array.from(numbers(`${name}.eig`).flat()).sort();
  const { values, vectors } = eigh(a);
  expect(relativeError(values, expected)).toBeLessThan(1e-13);
  expect(relativeError(eigh(a, { vectors: false }).values, expected)).toBeLessThan(1e-13);
  expect(orthogonality(vectors)).toBeLessThan(60);
  expect(residual(a, vectors, values, vectors)).toBeLessThan(60);
});

test.each(
  names
    .filter((name) => name.startsWith('B_'))
    .flatMap((name) => [
      [name, 'divide-and-conquer'],
      [name, 'jacobi'],
    ]),
)('svd of %s by %s', (name, method) => {
  const a = load(name, false);
  const { u, s, v } = svd(a, { method });
  expect(Math.max(orthogonality(u), orthogonality(v), residual(a, u, s, v))).toBeLessThan(50);
  expect(relativeError(svd(a, { vectors: false }).s, s)).toBeLessThan(1e-13);
  // The reference files hold about seven digits; the suite against SciPy checks all of them.
  if (files.includes(`${name}.sv`))
    expect(
      relativeError(
        s,
        Float64Array.from(numbers(`${name}.sv`).flat())
          .sort()
          .reverse(),
      ),
    ).toBeLessThan(1e-6);
});
