// What all weightings share: statistics of the columns, which are gathered in passes over the data, and a rule that
// then weights any rows. Rows are documents and columns are terms.

import type { DataShape, Method } from '@mx/compute';
import type { Compressed } from '@mx/compute/engine';

/** What a weighting has learned: arrays with a value for each column. */
export type Statistics = Readonly<Record<string, Float64Array>>;

/**
 * Gives the new values of rows that have passed the checks. Dense rows come as compressed rows that store every
 * entry, zeros included.
 */
export type Rule = (rows: Compressed, dense: boolean) => Float64Array;

export interface Weighting<Options> {
  readonly name: string;
  /** Whether the entries must be counts, that is, not negative. */
  readonly needsCounts: boolean;
  /** Checks the options, and returns them with their defaults and nothing else. */
  settings(options: Options): Required<Options>;
  /** The names of the statistics that `fit` gives. */
  statistics(settings: Required<Options>): readonly string[];
  fit(shape: DataShape, settings: Required<Options>): Method<Statistics>;
  rule(statistics: Statistics, settings: Required<Options>): Rule;
  /** Whether the rule changes zeros too, so that sparse rows give a dense result. */
  fillsZeros?(settings: Required<Options>): boolean;
}

/** New values for the non-zero entries, each from its value, its column and its row's sum. */
export function weighEntries(
  { rows, rowPointers, colIndices, values }: Compressed,
  weigh: (value: number, j: number, rowSum: number) => number,
  withZeros = false,
): Float64Array {
  const weighted = new Float64Array(values.length);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) sum += values[p];
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      if (values[p] !== 0 || withZeros) weighted[p] = weigh(values[p], colIndices[p], sum);
  }
  return weighted;
}
