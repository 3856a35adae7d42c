import { checkChoice, maxAbs, normalize, safeScale } from '@mx/core/engine';
import {
  asFunction,
  columnTotals,
  type Weighting,
  type WeightingFunction,
  weighEntries,
} from '../weighting.js';

export interface TfidfOptions {
  /**
   * With N documents, df of which hold the term, a count a becomes:
   * - `'smooth'` (the default, scikit-learn's): a·(ln((1 + N)/(1 + df)) + 1)
   * - `'textbook'`: a·ln(N/df)
   * - `'s-space'`: (a/document's total)·ln(N/(df + 1)), which is negative for a term in every document
   */
  readonly form?: 'smooth' | 'textbook' | 's-space';
  /** Scale each row to unit Euclidean length. Default true, except for `'s-space'`. */
  readonly normalize?: boolean;
}

export const tfidfWeighting: Weighting<TfidfOptions> = {
  name: 'tfidf',
  needsCounts: true,
  fit(data, { form = 'smooth', normalize: unit = form !== 's-space' }) {
    checkChoice('tfidf', 'form', form, ['smooth', 'textbook', 's-space']);
    const n = data.rows;
    const idf = columnTotals(data, () => 1).map((df) => {
      if (form === 'smooth') return Math.log((1 + n) / (1 + df)) + 1;
      if (form === 'textbook') return df === 0 ? 0 : Math.log(n / df);
      return n === 0 ? 0 : Math.log(n / (df + 1));
    });
    return (counts) => {
      if (form === 's-space' && !unit)
        return weighEntries(counts, (count, j, total) => (count / total) * idf[j]);
      const { rows, cols, rowPointers, colIndices } = counts;
      const values = new Float64Array(colIndices.length);
      for (let i = 0; i < rows; i++) {
        const start = rowPointers[i];
        const end = rowPointers[i + 1];
        const scale = unit ? safeScale(maxAbs(counts.values, start, end - start)) : 1;
        for (let p = start; p < end; p++) values[p] = counts.values[p] * scale * idf[colIndices[p]];
        if (unit) normalize(values, start, end - start);
      }
      return { rows, cols, rowPointers, colIndices, values };
    };
  },
};

/** Weights counts by how rare each term is. Rows are documents. */
export const tfidf: WeightingFunction<TfidfOptions> = asFunction(tfidfWeighting);
