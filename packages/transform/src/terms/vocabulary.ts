// From the terms that were met to the columns of the result: which terms are kept, and in which order.

import { bucketStarts, type Compressed, transposeCompressed } from '@mx/compute/engine';
import type { CsrMatrix } from '@mx/sparse';
import { wrapCsr } from '@mx/sparse/engine';
import type { TermLimits } from './settings.js';
import { ABSENT, type TermTable } from './term-table.js';

/** The numbers of the terms that are within the limits, in alphabetical order. */
export function chooseTerms(counts: Compressed, table: TermTable, limits: TermLimits): Int32Array {
  const { rows, cols, colIndices, values } = counts;
  const documents = new Int32Array(cols);
  for (let p = 0; p < colIndices.length; p++) documents[colIndices[p]]++;
  const most = limits.maxDocumentShare * rows;
  const kept: number[] = [];
  for (let term = 0; term < cols; term++)
    if (documents[term] >= limits.minDocuments && documents[term] <= most) kept.push(term);
  const sorted = alphabetical(kept, table);
  if (sorted.length <= limits.maxTerms) return sorted;

  const totals = new Float64Array(cols);
  for (let p = 0; p < colIndices.length; p++) totals[colIndices[p]] += values[p];
  const highest = Float64Array.from(sorted, (term) => totals[term])
    .sort()
    .subarray(-limits.maxTerms);
  const least = highest[0];
  // Of the terms that tie for the last places, the first in the alphabet are kept.
  let ties = highest.lastIndexOf(least) + 1;
  return sorted.filter((term) => totals[term] > least || (totals[term] === least && ties-- > 0));
}

/**
 * A space sorts before every character of a word. So only the words need comparing, and terms then follow the ranks
 * of their first and second words.
 */
function alphabetical(terms: readonly number[], table: TermTable): Int32Array {
  const firstOf = (term: number): number => (table.isPair(term) ? table.firstOf(term) : term);
  const ranks = new Int32Array(table.size);
  for (const term of terms) {
    ranks[firstOf(term)] = 1;
    if (table.isPair(term)) ranks[table.secondOf(term)] = 1;
  }
  const words: number[] = [];
  for (let term = 0; term < ranks.length; term++) if (ranks[term]) words.push(term);
  words.sort((a, b) => table.compareWords(a, b));
  for (let rank = 0; rank < words.length; rank++) ranks[words[rank]] = rank + 1;
  const secondRank = (term: number): number => (table.isPair(term) ? ranks[table.secondOf(term)] : 0);
  const bySecond = sortedByKey(new Int32Array(terms), secondRank, words.length + 1);
  return sortedByKey(bySecond, (term) => ranks[firstOf(term)], words.length + 1);
}

/** A stable counting sort by keys that are below `keyCount`. */
function sortedByKey(terms: Int32Array, keyOf: (term: number) => number, keyCount: number): Int32Array {
  const keys = terms.map(keyOf);
  const next = bucketStarts(keys, keyCount);
  const sorted = new Int32Array(terms.length);
  for (let p = 0; p < terms.length; p++) sorted[next[keys[p]]++] = terms[p];
  return sorted;
}

export function spellTerms(terms: Int32Array, table: TermTable): string[] {
  const words = new Array<string | undefined>(table.size);
  const spell = (word: number): string => {
    words[word] ??= table.spell(word);
    return words[word];
  };
  return Array.from(terms, (term) =>
    table.isPair(term) ? `${spell(table.firstOf(term))} ${spell(table.secondOf(term))}` : spell(term),
  );
}

/** Each term's column, where `terms` lists the term of each column. */
export function columnsOf(terms: Int32Array, table: TermTable): Int32Array {
  const columns = new Int32Array(table.size).fill(ABSENT);
  for (let j = 0; j < terms.length; j++) columns[terms[j]] = j;
  return columns;
}

/** Moves each count to its term's column, and drops those that have none. This overwrites `counts`. */
export function toMatrix(counts: Compressed, columns: Int32Array, cols: number): CsrMatrix {
  const { rows, rowPointers, colIndices, values } = counts;
  let kept = 0;
  for (let i = 0, p = 0; i < rows; i++) {
    for (const end = rowPointers[i + 1]; p < end; p++) {
      const j = columns[colIndices[p]];
      if (j === ABSENT) continue;
      colIndices[kept] = j;
      values[kept++] = values[p];
    }
    rowPointers[i + 1] = kept;
  }
  const unsorted = {
    rows,
    cols,
    rowPointers,
    colIndices: colIndices.subarray(0, kept),
    values: values.subarray(0, kept),
  };
  // Transposing twice sorts the columns within every row.
  return wrapCsr(transposeCompressed(transposeCompressed(unsorted)));
}
