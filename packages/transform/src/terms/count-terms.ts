import type { Model } from '@mx/core';
import { checkModelKind, checkModelPart } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { columnsOf, countMatrix } from './count-matrix.js';
import { type CountTermsOptions, isStringList, termSettings } from './settings.js';
import { TermCounter } from './term-counter.js';
import { chooseTerms, spellTerms } from './vocabulary.js';

/** A vocabulary, with the options that decide which terms a text has. */
export interface TermsModel extends Model {
  readonly kind: 'terms';
  readonly version: 1;
  /** The term of each column. */
  readonly terms: readonly string[];
  readonly words: 'unicode' | 'simple';
  readonly lowercase: boolean;
  readonly minLength: number;
  readonly numbers: boolean;
  readonly stopWords: readonly string[];
  readonly pairs: boolean;
}

export interface TermCounts {
  /** A row for each text and a column for each term. It has no columns if no term is within the limits. */
  readonly matrix: CsrMatrix;
  /** The term of each column, in order of code points. A space separates the words of a pair. */
  readonly terms: readonly string[];
  /** What {@link applyTerms} needs to do the same as `transform`. */
  readonly model: TermsModel;
  /** Counts the same terms in new texts. Other words are ignored. */
  transform(texts: Iterable<string>): CsrMatrix;
}

/**
 * Counts how often each word occurs in each text.
 *
 * @throws RangeError if a text is not a string, or an option is not valid.
 * @example
 * const { matrix, terms } = countTerms(['The cat sat.', 'The cat saw a cat.'], { stopWords: ['the'] });
 * terms; // => ['cat', 'sat', 'saw']
 * matrix.toArray(); // => [[1, 1, 0], [2, 0, 1]]
 */
export function countTerms(texts: Iterable<string>, options: CountTermsOptions = {}): TermCounts {
  const { minDocuments, maxDocumentShare, maxTerms, ...settings } = termSettings('countTerms', options);
  const counter = new TermCounter(settings);
  const counts = counter.count('countTerms', texts);
  const chosen = chooseTerms(counts, counter.table, { minDocuments, maxDocumentShare, maxTerms });
  const terms = spellTerms(chosen, counter.table);
  const model: TermsModel = { kind: 'terms', version: 1, terms, ...settings };
  const matrix = countMatrix(counts, columnsOf(chosen, counter.table.size), terms.length);
  return { matrix, terms, model, transform: transformOf('transform', model) };
}

/**
 * Counts the terms of a `model` from {@link countTerms} in new texts. Other words are ignored.
 *
 * @example
 * const { model } = countTerms(['red fish', 'blue fish']);
 * applyTerms(model, ['One fish, two fish']).toArray(); // => [[0, 2, 0]]
 */
export function applyTerms(model: Model, texts: Iterable<string>): CsrMatrix {
  const where = 'applyTerms';
  checkModelKind(where, model, ['terms'], 1);
  const own = model as TermsModel;
  const { terms, words, minLength, stopWords } = own;
  checkModelPart(where, 'terms', isStringList(terms) && new Set(terms).size === terms.length);
  checkModelPart(
    where,
    'terms',
    terms.every((term) => /^[^ ]+( [^ ]+)?$/.test(term)),
  );
  checkModelPart(where, 'words', words === 'unicode' || words === 'simple');
  checkModelPart(where, 'minLength', Number.isInteger(minLength) && minLength >= 1);
  checkModelPart(where, 'stopWords', isStringList(stopWords));
  for (const name of ['lowercase', 'numbers', 'pairs'] as const)
    checkModelPart(where, name, typeof own[name] === 'boolean');
  return transformOf(where, own)(texts);
}

/** The function that applies a model. It builds its table of terms on the first call, and keeps it. */
function transformOf(where: string, model: TermsModel): TermCounts['transform'] {
  let counter: TermCounter | undefined;
  let columns: Int32Array;
  return (texts) => {
    if (!counter) {
      counter = new TermCounter(model);
      const { table } = counter;
      const numbers = Int32Array.from(model.terms, (term) => {
        const [first, second] = term.split(' ').map((word) => table.findWord(word));
        return second === undefined ? first : table.findPair(first, second);
      });
      table.growing = false;
      columns = columnsOf(numbers, table.size);
    }
    return countMatrix(counter.count(where, texts), columns, model.terms.length);
  };
}
