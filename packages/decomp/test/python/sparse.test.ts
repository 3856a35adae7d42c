import { readdirSync } from 'node:fs';
import { SingularMatrixError } from '@mx/core';
import { lsqr, solve, sparseLu, truncatedEigh, truncatedSvd } from '@mx/decomp';
import { readMatrix } from '@mx/io/node';
import { dataPath, gaussian, python, relativeError } from '@mx/testkit';
import { expect, test } from 'vitest';

const read = async (name) => (await readMatrix(dataPath(name))).matrix;
const real = readdirSync(dataPath('mtx')).filter((name) => name.endsWith('.mtx') && name !== 'young1c.mtx');
const square = (await Promise.all(real.map(async (name) => [name, await read(`mtx/${name}`)]))).filter(
  ([, a]) => a.rows === a.cols,
);

test.each(square)('%s solves as well as with splu, or is singular for both', (_, a) => {
  const { fill } = python(
    `from scipy.sparse.linalg import splu
try:
    factors = splu(a.tocsc())
    out['fill'] = factors.L.nnz + factors.U.nnz
except RuntimeError:
    out['fill'] = 0`,
    { a },
  );
  const b = gaussian(a.rows, 1);
  if (fill[0] === 0) return void expect(() => solve(a, b)).toThrow(SingularMatrixError);
  const factors = sparseLu(a);
  expect(factors.nnz).toBeLessThanOrEqual(1.3 * fill[0]);
  for (const x of [solve(a, b), factors.solve(b)]) {
    expect(
      a.matmul(x).sub(b).norm('inf') / (a.norm('inf') * x.norm('inf') + b.norm('inf')),
    ).toBeLessThanOrEqual(1e-13);
  }
});

test.each([
  'classic3/classic3.mtx',
  'classic4/classic4.mat',
  ...['k1b', 'la1', 're0', 'tr11', 'tr23'].map((name) => `cluto/${name}.mat`),
])('truncatedSvd of %s matches svds', async (name) => {
  const a = await read(`text/${name}`);
  const theirs = python(
    'from scipy.sparse.linalg import svds\nu, s, _ = svds(a, 30, random_state=0)\nout.update(s=s[::-1], u=abs(u[:, ::-1]))',
    { a },
  );
  const { s, u } = truncatedSvd(a, 30);
  expect(
    relativeError(
      s.map((value, j) => value / theirs.s[j]),
      Array(30).fill(1),
    ),
  ).toBeLessThan(1e-9);
  expect(relativeError(u.abs(), theirs.u)).toBeLessThan(1e-9);
});

test.each(['1138_bus', 'bcsstk14'])('the smallest eigenvalues of %s match eigsh', async (name) => {
  const a = await read(`mtx/${name}.mtx`);
  const theirs = python(
    "from scipy.sparse.linalg import eigsh\nout['values'] = np.sort(eigsh(a.tocsc(), 5, sigma=0)[0])",
    { a },
  );
  const { values, converged } = truncatedEigh(a, 5, { which: 'smallest' });
  expect(converged).toBe(true);
  expect(relativeError(values, theirs.values)).toBeLessThan(1e-9);
});

test.each(['illc1033', 'well1850'])('lsqr on %s matches the dense solution', async (name) => {
  const [a, b] = [await read(`mtx/${name}.mtx`), (await read(`mtx/${name}_rhs1.mtx`)).data];
  const { x, converged } = lsqr(a, b, { maxIterations: 20_000 });
  expect(converged).toBe(true);
  expect(
    relativeError(x, python("out['x'] = np.linalg.lstsq(a.toarray(), b, rcond=None)[0]", { a, b }).x),
  ).toBeLessThan(1e-7);
});
