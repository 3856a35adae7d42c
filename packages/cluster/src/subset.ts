import { type Compressed, selectRows } from '@mx/sparse/engine';

/** Takes rows of a matrix without the columns that are empty in them, so that work on them follows their entries. */
export class Subsets {
  private readonly renamed: Int32Array;

  constructor(private readonly all: Compressed) {
    this.renamed = new Int32Array(all.cols).fill(-1);
  }

  of(rows: ArrayLike<number>): Compressed {
    const { renamed } = this;
    const chosen = selectRows(this.all, rows);
    const { colIndices } = chosen;
    const used: number[] = [];
    for (const j of colIndices) if (renamed[j] < 0) renamed[j] = used.push(j);
    const columns = Int32Array.from(used).sort();
    for (let c = 0; c < columns.length; c++) renamed[columns[c]] = c;
    for (let p = 0; p < colIndices.length; p++) colIndices[p] = renamed[colIndices[p]];
    for (const j of columns) renamed[j] = -1;
    return { ...chosen, cols: columns.length };
  }
}

/** The dot product of each row with the sum of all rows. */
export function overlapsWithTotal({ rows, cols, rowPointers, colIndices, values }: Compressed): Float64Array {
  const total = new Float64Array(cols);
  for (let p = 0; p < values.length; p++) total[colIndices[p]] += values[p];
  const overlaps = new Float64Array(rows);
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) overlaps[i] += values[p] * total[colIndices[p]];
  return overlaps;
}
