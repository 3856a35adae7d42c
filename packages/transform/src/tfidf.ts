import type { DenseMatrix, Matrix, MatrixLike, SparseMatrix } from '@mx/core';
import { checkFinite, checkNoNegatives, maxAbs, normalize, safeScale } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { asCompressed, isSparse, wrapCsr } from '@mx/sparse/engine';

export interface TfidfOptions {
  /** Scale each row to unit Euclidean length. Default true. */
  readonly normalize?: boolean;
}

/** Weights counts by ln((1 + N) / (1 + df)) + 1, as scikit-learn does. Rows are documents. */
export function tfidf(a: SparseMatrix, options?: TfidfOptions): CsrMatrix;
export function tfidf(a: DenseMatrix | Exclude<MatrixLike, Matrix>, options?: TfidfOptions): DenseMatrix;
export function tfidf(a: MatrixLike, options?: TfidfOptions): CsrMatrix | DenseMatrix;
export function tfidf(a: MatrixLike, options: TfidfOptions = {}): CsrMatrix | DenseMatrix {
  const counts = asCompressed('tfidf', a);
  checkFinite('tfidf', counts);
  checkNoNegatives('tfidf', counts);
  const { rows, cols, rowPointers, colIndices } = counts;
  const frequency = new Float64Array(cols);
  for (let p = 0; p < colIndices.length; p++) if (counts.values[p] !== 0) frequency[colIndices[p]]++;
  const idf = frequency.map((df) => Math.log((1 + rows) / (1 + df)) + 1);
  const values = new Float64Array(colIndices.length);
  const unit = options.normalize ?? true;
  for (let i = 0; i < rows; i++) {
    const start = rowPointers[i];
    const count = rowPointers[i + 1] - start;
    const scale = unit ? safeScale(maxAbs(counts.values, start, count)) : 1;
    for (let p = start; p < start + count; p++) values[p] = counts.values[p] * scale * idf[colIndices[p]];
    if (unit) normalize(values, start, count);
  }
  const weighted = wrapCsr({ rows, cols, rowPointers, colIndices, values });
  return isSparse(a) ? weighted : weighted.toDense();
}
