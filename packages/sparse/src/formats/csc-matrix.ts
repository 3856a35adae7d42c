import { transposeCompressed } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { checkIndex } from '@mx/core/engine';
import { CsrMatrix, wrapCsr } from './csr-matrix.js';
import { asCompressed } from './from-matrix.js';
import { SparseBase } from './sparse-base.js';
import type { SparseVector } from './sparse-vector.js';

/** Compressed sparse columns: the format for reading columns. Its pattern is fixed. */
export class CscMatrix extends SparseBase {
  readonly format = 'csc';
  readonly rows: number;
  readonly cols: number;
  /** Column j holds entries `colPointers[j]` up to `colPointers[j + 1]`. Not to be changed. */
  readonly colPointers: Int32Array;
  /** Rising within each column. Not to be changed. */
  readonly rowIndices: Int32Array;
  readonly values: Float64Array;

  /** The same three arrays, read as rows, are the transpose. */
  private constructor(private readonly transposed: CsrMatrix) {
    super();
    this.rows = transposed.cols;
    this.cols = transposed.rows;
    this.colPointers = transposed.rowPointers;
    this.rowIndices = transposed.colIndices;
    this.values = transposed.values;
  }

  /** A copy of any matrix or array of rows. */
  static from(source: MatrixLike): CscMatrix {
    return new CscMatrix(wrapCsr(transposeCompressed(asCompressed('CscMatrix.from', source))));
  }

  /** From entries (i[p], j[p], values[p]) in any order. Duplicates add. */
  static fromTriplets(
    rows: number,
    cols: number,
    i: ArrayLike<number>,
    j: ArrayLike<number>,
    values: ArrayLike<number>,
  ): CscMatrix {
    return CscMatrix.from(CsrMatrix.fromTriplets(rows, cols, i, j, values));
  }

  /** From the three CSC arrays, shared as in {@link CsrMatrix.fromCompressed}. */
  static fromCompressed(
    rows: number,
    cols: number,
    colPointers: ArrayLike<number>,
    rowIndices: ArrayLike<number>,
    values: ArrayLike<number>,
  ): CscMatrix {
    return new CscMatrix(CsrMatrix.fromCompressed(cols, rows, colPointers, rowIndices, values));
  }

  get nnz(): number {
    return this.values.length;
  }

  get(i: number, j: number): number {
    checkIndex('get', 'row', i, this.rows);
    checkIndex('get', 'column', j, this.cols);
    return this.transposed.get(j, i);
  }

  override sparseRow(i: number): SparseVector {
    checkIndex('row', 'row', i, this.rows);
    return this.transposed.sparseCol(i);
  }

  override sparseCol(j: number): SparseVector {
    checkIndex('col', 'column', j, this.cols);
    return this.transposed.sparseRow(j);
  }

  override transpose(): CsrMatrix {
    return CsrMatrix.from(this.transposed);
  }

  toCsr(): CsrMatrix {
    return this.transposed.transpose();
  }
}
