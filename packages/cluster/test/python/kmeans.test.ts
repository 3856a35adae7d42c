import { kmeans } from '@mx/cluster';
import { blobs, naiveNmi, python, randomSparse } from '@mx/testkit';
import { expect, test } from 'vitest';

test.each([
  ['dense', blobs(3000, 10, 7, 1).points],
  ['sparse', randomSparse(2000, 40, 30_000)],
])('%s k-means ends where scikit-learn does from the same start', (_, a) => {
  const init = Array.from({ length: 7 }, (_, c) => a.row(11 * c));
  const theirs = python(
    `from sklearn.cluster import KMeans
init = a[0:77:11]
fit = KMeans(7, init=init.toarray() if scipy.sparse.issparse(init) else init, n_init=1, tol=0).fit(a)
out.update(labels=fit.labels_, inertia=fit.inertia_)`,
    { a },
  );
  const ours = kmeans(a, 7, { init, tolerance: 0 });
  expect(naiveNmi(ours.labels, theirs.labels)).toBeCloseTo(1, 12);
  expect(ours.inertia / theirs.inertia[0]).toBeCloseTo(1, 12);
});
