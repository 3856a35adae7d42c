import { CsrMatrix } from '@mx/sparse';
import { contentWords, type Passage } from './corpus.js';

/** Rarer words are noise, and commoner ones belong to every subject. */
const MIN_PASSAGES = 10;
const MAX_SHARE = 0.12;

/** A passages × terms matrix of counts. */
export function countWords(passages: readonly Passage[]): { counts: CsrMatrix; terms: string[] } {
  const documents = passages.map(({ text }) => contentWords(text));
  const frequency = new Map<string, number>();
  for (const words of documents)
    for (const word of new Set(words)) frequency.set(word, (frequency.get(word) ?? 0) + 1);
  const terms = [...frequency]
    .filter(([, n]) => n >= MIN_PASSAGES && n <= MAX_SHARE * passages.length)
    .map(([word]) => word);
  const columns = new Map(terms.map((term, j) => [term, j]));

  const rows: number[] = [];
  const cols: number[] = [];
  documents.forEach((words, i) => {
    for (const word of words) {
      const j = columns.get(word);
      if (j === undefined) continue;
      rows.push(i);
      cols.push(j);
    }
  });
  // Repeated positions add up to the counts.
  return {
    counts: CsrMatrix.fromTriplets(
      passages.length,
      terms.length,
      rows,
      cols,
      rows.map(() => 1),
    ),
    terms,
  };
}
