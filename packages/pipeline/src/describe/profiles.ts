import type { Method, Step } from '@mx/compute';
import { addArrays } from '@mx/compute/engine';
import { LABELS } from '../input/row-states.js';
import { forEachRow } from '../input/rows.js';
import { Leaders } from './leaders.js';

const TYPICAL_ROWS = 5;

/** For each cluster, its most typical rows with their scores, the most typical first. */
export type TypicalRows = Leaders['list'][];

/** What one pass over the rows has learned about each cluster. */
export interface Profiles {
  /** How strongly a column sets a cluster apart. A column that does not has no positive score. */
  score(cluster: number, column: number): number;
  means(cluster: number, column: number): readonly [within: number, overall: number];
  /** Makes a second pass. */
  typicalRows(): Method<TypicalRows>;
}

/** How typical a row is of its cluster. Higher is more typical. The row is given as `forEachRow` gives it. */
type Typicality<Input> = (
  input: Input,
  cluster: number,
  values: Float64Array | Float32Array,
  columns?: Int32Array,
) => number;

export function typicalRowsStep<Input extends { readonly clusters: number }>(
  name: string,
  typicality: Typicality<Input>,
): Step<Input, TypicalRows> {
  return {
    name,
    run({ block, first, integers }, input): TypicalRows {
      const labels = integers(LABELS.name);
      const typical = Array.from({ length: input.clusters }, () => new Leaders(TYPICAL_ROWS));
      forEachRow(block, (row, values, columns) => {
        const cluster = labels[row];
        if (cluster >= 0) typical[cluster].offer(first + row, typicality(input, cluster, values, columns));
      });
      return typical.map(({ list }) => list);
    },
    add: (sum, next) =>
      sum.map((list, cluster) => {
        const both = new Leaders(TYPICAL_ROWS);
        for (const { index, score } of [...list, ...next[cluster]]) both.offer(index, score);
        return both.list;
      }),
  };
}

/** Adds each of a block's tables to that of the blocks before it. */
export function addTables(sum: Float64Array[], next: Float64Array[]): Float64Array[] {
  return sum.map((table, t) => addArrays(table, next[t]));
}

/** The sums over all clusters of a table that has `cols` values for each cluster. */
export function columnTotals(table: Float64Array, cols: number): Float64Array {
  const totals = new Float64Array(cols);
  for (let start = 0; start < table.length; start += cols)
    for (let j = 0; j < cols; j++) totals[j] += table[start + j];
  return totals;
}
