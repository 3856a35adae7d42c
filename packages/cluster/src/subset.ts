import { type Compressed, selectRows } from '@mx/compute/engine';
import { timesVector, transposeTimesVector } from '@mx/sparse/engine';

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
export function overlapsWithTotal(a: Compressed): Float64Array {
  return timesVector(a, transposeTimesVector(a, new Float64Array(a.rows).fill(1)));
}
