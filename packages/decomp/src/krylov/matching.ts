import type { Compressed } from '@mx/compute/engine';

/** An entry may go on the diagonal once it is at least this share of its row's largest. */
const SHARES = [1, 0.5, 0.1, 1e-2, 1e-4, Number.MIN_VALUE];

/**
 * An order of the rows of a square matrix that puts large entries on the diagonal. Rows are matched to columns
 * along augmenting paths, first through their largest entries only, and then through ever smaller ones.
 *
 * @param sizes - The largest magnitude in each row.
 */
export function rowsForDiagonal(
  { rows: n, rowPointers, colIndices, values }: Compressed,
  sizes: Float64Array,
): Int32Array {
  const rowOf = new Int32Array(n).fill(-1);
  const columnOf = new Int32Array(n).fill(-1);
  const reachedFrom = new Int32Array(n);

  /** Searches breadth first for a free column. Columns that a failed search reached lead nowhere, and stay marked. */
  const augment = (root: number, share: number): void => {
    const queue = [root];
    for (const i of queue) {
      for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
        let j = colIndices[p];
        if (reachedFrom[j] >= 0 || Math.abs(values[p]) / sizes[i] < share) continue;
        reachedFrom[j] = i;
        if (rowOf[j] >= 0) {
          queue.push(rowOf[j]);
          continue;
        }
        const reached = [j, ...queue.slice(1).map((row) => columnOf[row])];
        while (j >= 0) {
          const row = reachedFrom[j];
          rowOf[j] = row;
          [columnOf[row], j] = [j, columnOf[row]];
        }
        for (const column of reached) reachedFrom[column] = -1;
        return;
      }
    }
  };

  for (const share of SHARES) {
    reachedFrom.fill(-1);
    for (let i = 0; i < n; i++) if (columnOf[i] < 0) augment(i, share);
  }
  // A matrix that is singular by its pattern leaves some rows over.
  const spare = [...columnOf.keys()].filter((i) => columnOf[i] < 0);
  return rowOf.map((row) => (row < 0 ? (spare.pop() as number) : row));
}
