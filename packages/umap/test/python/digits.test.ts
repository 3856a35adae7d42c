import { DenseMatrix } from '@mx/core';
import { python } from '@mx/testkit';
import { umap } from '@mx/umap';
import { expect, test } from 'vitest';

/** What umap-learn 0.5.3 reaches with `random_state=0`. It takes too long to compile to be run here. */
const UMAP_LEARN = { trustworthiness: 0.9878, accuracy: 0.934 };

test("on scikit-learn's digits, the layout and the placing of new rows are as good as umap-learn's", () => {
  const load = 'from sklearn.datasets import load_digits\nx, y = load_digits(return_X_y=True)';
  const digits = DenseMatrix.fromRowMajor(1797, 64, python(`${load}\nout['x'] = x`, {}).x);
  const { embedding, transform } = umap(digits.submatrix({ end: 1600 }));
  const { trustworthiness, accuracy } = python(
    `${load}
from sklearn.manifold import trustworthiness
from sklearn.neighbors import KNeighborsClassifier
out['trustworthiness'] = trustworthiness(x[:1600], embedding, n_neighbors=15)
out['accuracy'] = KNeighborsClassifier().fit(embedding, y[:1600]).score(placed, y[1600:])`,
    { embedding, placed: transform(digits.submatrix({ start: 1600 })) },
  );
  expect(trustworthiness[0]).toBeGreaterThan(UMAP_LEARN.trustworthiness - 0.005);
  expect(accuracy[0]).toBeGreaterThan(UMAP_LEARN.accuracy - 0.02);
});
