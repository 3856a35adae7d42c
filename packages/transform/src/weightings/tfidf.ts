import { askStep } from '@mx/compute';
import { type Compressed, columnCountsStep } from '@mx/compute/engine';
import { checkChoice, maxAbs, normalize, safeScale } from '@mx/core/engine';
import { asFunction, type WeightingFunction } from '../fit.js';
import { type Weighting, weighEntries } from '../weighting.js';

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

function weighByColumn(counts: Compressed, weights: Float64Array, unit: boolean): Float64Array {
  const { rows, rowPointers } = counts;
  const values = new Float64Array(counts.values.length);
  for (let i = 0; i < rows; i++) weighRow(counts, rowPointers[i], rowPointers[i + 1], weights, unit, values);
  return values;
}

function weighRow(
  { colIndices, values }: Compressed,
  start: number,
  end: number,
  weights: Float64Array,
  unit: boolean,
  out: Float64Array,
): void {
  let squares = 0;
  for (let p = start; p < end; p++) {
    // Adding zero keeps a negative weight from turning a zero count into −0.
    const value = values[p] * weights[colIndices[p]] + 0;
    out[p] = value;
    squares += value * value;
  }
  if (!unit) return;
  if (squares > 1e-100 && squares < 1e100) {
    for (let p = start, length = Math.sqrt(squares); p < end; p++) out[p] /= length;
    return;
  }
  // The squares, or even the products, may have left the range.
  const scale = safeScale(maxAbs(values, start, end - start));
  for (let p = start; p < end; p++) out[p] = values[p] * scale * weights[colIndices[p]] + 0;
  normalize(out, start, end - start);
}

export const tfidfWeighting: Weighting<TfidfOptions> = {
  name: 'tfidf',
  needsCounts: true,
  settings({ form = 'smooth', normalize: unit = form !== 's-space' }) {
    checkChoice('tfidf', 'form', form, ['smooth', 'textbook', 's-space']);
    return { form, normalize: Boolean(unit) };
  },
  statistics: () => ['idf'],
  *fit({ rows: n }, { form }) {
    const idf = (yield* askStep(columnCountsStep, undefined)).map((df) => {
      if (form === 'smooth') return Math.log((1 + n) / (1 + df)) + 1;
      if (form === 'textbook') return df === 0 ? 0 : Math.log(n / df);
      return n === 0 ? 0 : Math.log(n / (df + 1));
    });
    return { idf };
  },
  rule({ idf }, { form, normalize: unit }) {
    if (form === 's-space' && !unit)
      return (counts) => weighEntries(counts, (count, j, total) => (count / total) * idf[j]);
    return (counts) => weighByColumn(counts, idf, unit);
  },
};

/** Weights counts by how rare each term is. Rows are documents. */
export const tfidf: WeightingFunction<TfidfOptions> = asFunction(tfidfWeighting);
