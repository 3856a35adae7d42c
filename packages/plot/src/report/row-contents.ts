// What a report shows of each row, and finds it by: its text, its values or its heaviest terms.

import type { Matrix } from '@mx/core';
import type { RowContents } from './rows.js';

/** The texts of a page hold no more characters than this in all, so that it opens and searches quickly. */
const MAX_CHARACTERS = 12_000_000;
const MAX_FIELDS = 20;
const TERMS_PER_ROW = 12;

/** The greatest length to which the texts can be cut so that they fit in the page; Infinity if they fit whole. */
export function textLimit(texts: readonly string[]): number {
  const lengths = Uint32Array.from(texts, ({ length }) => length).sort();
  let left = MAX_CHARACTERS;
  for (let i = 0; i < lengths.length; i++) {
    const share = Math.floor(left / (lengths.length - i));
    if (lengths[i] > share) return share;
    left -= lengths[i];
  }
  return Infinity;
}

export function cutTexts(texts: readonly string[], limit: number): string[] {
  // A cut must not leave half of a surrogate pair.
  return texts.map((text) =>
    text.length > limit ? `${text.slice(0, limit).replace(/\p{Cs}$/u, '')}…` : text,
  );
}

/** A number to the given count of significant digits, but with all the digits before its point. */
export function showValue(value: number, digits: number): string {
  if (Number.isNaN(value)) return '–';
  return `${Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))}`;
}

function heaviestTerms(matrix: Matrix, colLabels: readonly string[]): string[] {
  const heaviest = Array.from({ length: matrix.rows }, (): { column: number; weight: number }[] => []);
  matrix.forEachNonZero((i, column, value) => {
    const [terms, weight] = [heaviest[i], Math.abs(value)];
    let place = terms.length;
    while (place > 0 && terms[place - 1].weight < weight) place--;
    if (place === TERMS_PER_ROW) return;
    terms.splice(place, 0, { column, weight });
    if (terms.length > TERMS_PER_ROW) terms.pop();
  });
  return heaviest.map((terms) => terms.map(({ column }) => colLabels[column]).join(', '));
}

export function matrixContents(matrix: Matrix, colLabels?: readonly string[]): RowContents {
  if (matrix.cols > MAX_FIELDS)
    return 'nnz' in matrix && colLabels ? { texts: heaviestTerms(matrix, colLabels) } : {};
  const fields = colLabels ?? Array.from({ length: matrix.cols }, (_, j) => `column ${j + 1}:`);
  const texts = Array.from({ length: matrix.rows }, (_, i) =>
    fields.map((_field, j) => showValue(matrix.get(i, j), 6)).join('\t'),
  );
  return { fields, texts };
}
