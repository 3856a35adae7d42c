import { engineInfo } from '@mx/core';
import { installed } from '@mx/core/engine';
import { cholesky, eig, eigh, lu, qr, svd } from '@mx/decomp';
import { stopOpenBlas, useOpenBlas } from '@mx/openblas';
import { gaussian, relativeError, runModule, symmetrized } from '@mx/testkit';
import { expect, test, vi } from 'vitest';

const a = gaussian(90, 90);
const tall = gaussian(130, 70);

test.each([
  ['gemm', () => tall.matmul(gaussian(130, 40), { transposeA: true })],
  ['lu', () => lu(tall).l],
  ['cholesky', () => cholesky(tall.covariance()).l],
  ['qr', () => qr(tall).r],
  ['formQ', () => qr(tall).q],
  ['applyQ', () => svd(tall, { method: 'jacobi' }).u],
  ['symmetricEigen', () => eigh(symmetrized(a)).vectors],
  ['svd', () => svd(tall).v],
  ['schur', () => eig(a).real.sort()],
])('%s runs natively, and gives the built-in result, signs included', (routine, compute) => {
  stopOpenBlas();
  const expected = compute();
  useOpenBlas();
  const native = vi.spyOn(installed.backend, routine);
  expect(relativeError(compute(), expected)).toBeLessThan(1e-11);
  expect(native).toHaveBeenCalled();
  if (routine !== 'gemm') expect(native.mock.results[0].value).toBeTruthy();
});

test('engineInfo names the back end while it is in use', () => {
  useOpenBlas();
  expect(engineInfo().backend).toMatch(/^OpenBLAS \d/);
  stopOpenBlas();
  expect(engineInfo().backend).toBeUndefined();
});

test('a script that factors a large matrix on it exits by itself', () => {
  const source = `import { useOpenBlas } from '@mx/openblas';
    import { lu } from '@mx/decomp';
    import { gaussian } from '@mx/testkit';
    useOpenBlas();
    console.log(lu(gaussian(1500, 1500)).u.rows);`;
  expect(runModule('.', source)).toBe(1500);
});
