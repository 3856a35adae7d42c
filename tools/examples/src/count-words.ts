import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { AtomicSparseMatrix } from '@mx/atomic';
import { contentWords, type Passage } from './corpus.js';
import type { Share } from './count-worker.js';

/** Every few passages suffice to choose the words. Rarer ones are noise; commoner ones belong to every subject. */
const SAMPLE_EVERY = 3;
const MIN_PASSAGES = 4;
const MAX_SHARE = 0.12;

function chooseTerms(texts: readonly string[]): string[] {
  const sample = texts.filter((_, i) => i % SAMPLE_EVERY === 0);
  const frequency = new Map<string, number>();
  for (const text of sample)
    for (const word of new Set(contentWords(text))) frequency.set(word, (frequency.get(word) ?? 0) + 1);
  return [...frequency]
    .filter(([, n]) => n >= MIN_PASSAGES && n <= MAX_SHARE * sample.length)
    .map(([word]) => word);
}

/** A passages × terms matrix of counts, written by one worker on each core. */
export async function countWords(
  passages: readonly Passage[],
): Promise<{ counts: AtomicSparseMatrix; terms: string[] }> {
  const texts = passages.map(({ text }) => text);
  const terms = chooseTerms(texts);
  const counts = new AtomicSparseMatrix();
  // Adding zero fixes the shape, in case the last passage has no term.
  counts.addAndGet(texts.length - 1, terms.length - 1, 0);
  const size = Math.ceil(texts.length / availableParallelism());
  const workers = Array.from({ length: availableParallelism() }, (_, w) => {
    const workerData: Share = {
      handle: counts.share(),
      terms,
      texts: texts.slice(w * size, (w + 1) * size),
      first: w * size,
    };
    return new Worker(new URL('./count-worker.js', import.meta.url), { workerData });
  });
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  return { counts, terms };
}
