import { python, randomSparse, relativeError } from '@mx/testkit';
import { standardize, tfidf } from '@mx/transform';
import { expect, test } from 'vitest';

test('tfidf and standardize equal scikit-learn’s', () => {
  const a = randomSparse(300, 200, 2000).mapStored((x) => Math.ceil(9 * x));
  const theirs = python(
    `from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.preprocessing import scale
out.update(tfidf=TfidfTransformer().fit_transform(a), dense=scale(a.toarray()), sparse=scale(a.tocsc(), with_mean=False))`,
    { a },
  );
  expect(relativeError(tfidf(a), theirs.tfidf)).toBeLessThan(1e-14);
  expect(relativeError(standardize(a.toDense()), theirs.dense)).toBeLessThan(1e-14);
  expect(relativeError(standardize(a), theirs.sparse)).toBeLessThan(1e-14);
});
