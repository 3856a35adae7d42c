// Real sparse inputs, weighted by TF-IDF. Each function gives the path of an `.npz` file that SciPy reads too.

import { CsrMatrix } from '@mx/sparse';
import { tfidf } from '@mx/transform';
import { eng } from 'stopword';
import { cached } from './cache.js';
import { gcideEntries, wordnetGlosses } from './corpora.js';
import { readSparse, weightedLa1 } from './inputs.js';

/** The words of three or more letters that are in at least two texts and are not stop words. */
function weightedWords(texts: readonly string[]): CsrMatrix {
  const stop = new Set<string>(eng);
  const entries = texts.map((text) =>
    (text.toLowerCase().match(/[a-z]{3,}/g) ?? []).filter((w) => !stop.has(w)),
  );
  const uses = new Map<string, number>();
  for (const words of entries) for (const word of new Set(words)) uses.set(word, (uses.get(word) ?? 0) + 1);
  const columns = new Map([...uses].filter(([, count]) => count >= 2).map(([word], j) => [word, j]));
  const cells = entries.flatMap((words, row) =>
    words
      .filter((word) => columns.has(word))
      .map((word) => ({ row, col: columns.get(word) as number, value: 1 })),
  );
  return tfidf(CsrMatrix.fromEntries(texts.length, columns.size, cells));
}

export const sparseInputs = {
  gcide: (): Promise<string> => cached('gcide.npz', () => weightedWords(gcideEntries())),
  wordnet: (): Promise<string> => cached('wordnet.npz', () => weightedWords(wordnetGlosses().texts)),
  la1: (): Promise<string> => cached('la1.npz', weightedLa1),
  /** 2,340 news pages × 21,839 terms. */
  k1b: (): Promise<string> => cached('k1b.npz', async () => tfidf(await readSparse('text/cluto/k1b.mat'))),
  /** 3,891 abstracts × 4,303 terms. */
  classic3: (): Promise<string> =>
    cached('classic3.npz', async () => tfidf(await readSparse('text/classic3/classic3.mtx'))),
};

export type SparseInputName = keyof typeof sparseInputs;
