import { heap } from '@mx/core/engine';
import { outputRow } from './pairwise-twins.js';

/** Where the values for rows `first` up to `first + count` go; see `outputRow`. */
export interface PairOutput {
  readonly first: number;
  readonly count: number;
  readonly out: number;
  readonly table: boolean;
}

/** Distances between the rows of a matrix, valid until the enclosing workspace scope ends. */
export interface Pairwise {
  readonly rows: number;
  fill(output: PairOutput): void;
}

/** Visits each line of the output: pair (i, j) is at `line + step·j`, for j from `from`. */
function forEachLine(
  n: number,
  { first, count, out, table }: PairOutput,
  visit: (i: number, line: number, from: number, step: number) => void,
): void {
  for (let i = first; i < first + count; i++)
    visit(i, outputRow(out, n, first, i, Number(table)), table ? i + 1 : 0, table ? 8 : 1);
}

/** Distances from a function of two row indices. */
export function pairwiseOf(rows: number, measure: (i: number, j: number) => number): Pairwise {
  return {
    rows,
    fill: (output) =>
      forEachLine(rows, output, (i, line, from, step) => {
        for (let j = from; j < rows; j++) {
          // The function may grow the workspace, so `heap.f64` is read after it returns.
          const value = measure(i, j);
          heap.f64[line + step * j] = value;
        }
      }),
  };
}

/** Another set of distances, with each passed through `finish`. */
export function refined(inner: Pairwise, finish: (value: number, i: number, j: number) => number): Pairwise {
  const { rows } = inner;
  return {
    rows,
    fill(output): void {
      inner.fill(output);
      const h = heap.f64;
      forEachLine(rows, output, (i, line, from, step) => {
        for (let j = from; j < rows; j++) h[line + step * j] = finish(h[line + step * j], i, j);
      });
    },
  };
}
