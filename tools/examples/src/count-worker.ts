// Counts the words of some passages into the matrix that all the workers share.

import { workerData } from 'node:worker_threads';
import { type AtomicHandle, AtomicSparseMatrix } from '@mx/atomic';
import { contentWords } from './corpus.js';

export interface Share {
  readonly handle: AtomicHandle;
  readonly terms: readonly string[];
  readonly texts: readonly string[];
  /** The row of the first text. */
  readonly first: number;
}

const { handle, terms, texts, first }: Share = workerData;
const counts = AtomicSparseMatrix.attach(handle);
const columns = new Map(terms.map((term, j) => [term, j]));
for (const [p, text] of texts.entries()) {
  const cols = contentWords(text).flatMap((word) => columns.get(word) ?? []);
  counts.addMany(
    cols.map(() => first + p),
    cols,
  );
}
