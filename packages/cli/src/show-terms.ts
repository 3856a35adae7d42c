import type { Term } from '@mx/plot';

/** Labels, or column numbers where there are none; a minus marks a negative weight. */
export function showTerms(terms: readonly Term[]): string {
  return terms
    .map(({ column, label, weight }) => `${weight < 0 ? '-' : ''}${label ?? `#${column}`}`)
    .join(', ');
}
