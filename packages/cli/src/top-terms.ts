import type { DenseMatrix } from '@mx/core';

export interface Term {
  readonly column: number;
  readonly label?: string;
  readonly weight: number;
}

/** For each row of `weights`, the `count` non-zero entries of largest magnitude. */
export function topTerms(
  weights: DenseMatrix,
  labels: readonly string[] | undefined,
  count: number,
): Term[][] {
  return Array.from({ length: weights.rows }, (_, i) => {
    const row = weights.row(i);
    const least = Math.max(Number.MIN_VALUE, row.map(Math.abs).sort().at(-count) ?? 0);
    const terms: Term[] = [];
    row.forEach((weight, column) => {
      if (Math.abs(weight) >= least) terms.push({ column, label: labels?.[column], weight });
    });
    return terms.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight)).slice(0, count);
  });
}

/** Labels, or column numbers where there are none; a minus marks a negative weight. */
export function showTerms(terms: readonly Term[]): string {
  return terms
    .map(({ column, label, weight }) => `${weight < 0 ? '-' : ''}${label ?? `#${column}`}`)
    .join(', ');
}
