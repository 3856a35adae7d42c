import type {
  CompressedRows,
  DenseMatrix,
  LinearOperator,
  MatmulOptions,
  Matrix,
  MatrixLike,
  SparseMatrix,
} from '@mx/core';
import { ShapeError } from '@mx/core';
import {
  asRowMajor,
  asVector,
  checkDimensions,
  checkIndex,
  newStorage,
  productShape,
  wrapDense,
} from '@mx/core/engine';
import { timesDense } from '../products/dense-product.js';
import { timesSparse } from '../products/sparse-product.js';
import {
  asIndices,
  asPointers,
  type Compressed,
  canonical,
  compressTriplets,
  lowerBound,
  transposeCompressed,
} from './compressed.js';
import { asCompressed, isSparse } from './from-matrix.js';

/**
 * A sparse matrix in compressed sparse rows: the form for arithmetic. Its pattern is fixed; columns rise
 * strictly within each row. Entries that are not stored take no part in products, so they stay zero against
 * NaN and Infinity.
 */
export class CsrMatrix implements CompressedRows, LinearOperator {
  readonly format = 'csr';
  readonly rows: number;
  readonly cols: number;
  /** Row i holds entries `rowPointers[i]` up to `rowPointers[i + 1]`. Not to be changed. */
  readonly rowPointers: Int32Array;
  /** Not to be changed. */
  readonly colIndices: Int32Array;
  readonly values: Float64Array;

  private constructor({ rows, cols, rowPointers, colIndices, values }: Compressed) {
    this.rows = rows;
    this.cols = cols;
    this.rowPointers = rowPointers;
    this.colIndices = colIndices;
    this.values = values;
  }

  /** A copy of any matrix or array of rows. Zeros of a dense source are not stored. */
  static from(source: MatrixLike): CsrMatrix {
    const a = asCompressed('CsrMatrix.from', source);
    return new CsrMatrix(Object.is(a, source) ? { ...a, values: a.values.slice() } : a);
  }

  /** From entries (i[p], j[p], values[p]) in any order. Duplicates add. */
  static fromTriplets(
    rows: number,
    cols: number,
    i: ArrayLike<number>,
    j: ArrayLike<number>,
    values: ArrayLike<number>,
  ): CsrMatrix {
    const where = 'CsrMatrix.fromTriplets';
    checkDimensions(where, rows, cols);
    if (i.length !== values.length || j.length !== values.length) {
      throw new ShapeError(
        `${where}: i, j and values have lengths ${i.length}, ${j.length} and ${values.length}`,
      );
    }
    return new CsrMatrix(
      compressTriplets(
        rows,
        cols,
        asIndices(where, 'row', i, rows),
        asIndices(where, 'column', j, cols),
        asVector(where, values),
      ),
    );
  }

  /**
   * From the three CSR arrays. Typed arrays are shared, not copied, unless a row has to be sorted or has
   * duplicates, which add.
   */
  static fromCompressed(
    rows: number,
    cols: number,
    rowPointers: ArrayLike<number>,
    colIndices: ArrayLike<number>,
    values: ArrayLike<number>,
  ): CsrMatrix {
    const where = 'CsrMatrix.fromCompressed';
    checkDimensions(where, rows, cols);
    return new CsrMatrix(
      canonical({
        rows,
        cols,
        rowPointers: asPointers(where, rowPointers, rows, colIndices.length),
        colIndices: asIndices(where, 'column', colIndices, cols),
        values: asVector(where, values, colIndices.length),
      }),
    );
  }

  get nnz(): number {
    return this.values.length;
  }

  get(i: number, j: number): number {
    checkIndex('get', 'row', i, this.rows);
    checkIndex('get', 'column', j, this.cols);
    const end = this.rowPointers[i + 1];
    const p = lowerBound(this.colIndices, this.rowPointers[i], end, j);
    return p < end && this.colIndices[p] === j ? this.values[p] : 0;
  }

  row(i: number): Float64Array {
    checkIndex('row', 'row', i, this.rows);
    const row = new Float64Array(this.cols);
    for (let p = this.rowPointers[i]; p < this.rowPointers[i + 1]; p++)
      row[this.colIndices[p]] = this.values[p];
    return row;
  }

  col(j: number): Float64Array {
    checkIndex('col', 'column', j, this.cols);
    return new Float64Array(this.rows).map((_, i) => this.get(i, j));
  }

  forEachNonZero(visit: (i: number, j: number, value: number) => void): void {
    const { rows, rowPointers, colIndices, values } = this;
    for (let i = 0; i < rows; i++) {
      for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
        if (values[p] !== 0) visit(i, colIndices[p], values[p]);
    }
  }

  toDense(): DenseMatrix {
    const storage = newStorage('toDense', this.rows, this.cols);
    this.forEachNonZero((i, j, value) => {
      storage.data[i * this.cols + j] = value;
    });
    return wrapDense(storage);
  }

  toArray(): number[][] {
    return this.toDense().toArray();
  }

  /** This matrix itself. */
  toCsr(): CsrMatrix {
    return this;
  }

  transpose(): CsrMatrix {
    return new CsrMatrix(transposeCompressed(this));
  }

  /** The matrix product: sparse if `b` is sparse, otherwise dense. */
  matmul(b: SparseMatrix, options?: MatmulOptions): CsrMatrix;
  matmul(b: DenseMatrix | Exclude<MatrixLike, Matrix>, options?: MatmulOptions): DenseMatrix;
  matmul(b: MatrixLike, options?: MatmulOptions): CsrMatrix | DenseMatrix;
  matmul(
    b: MatrixLike,
    { transposeA = false, transposeB = false }: MatmulOptions = {},
  ): CsrMatrix | DenseMatrix {
    if (isSparse(b)) {
      productShape(this, b, transposeA, transposeB);
      const right = b.toCsr();
      return new CsrMatrix(
        timesSparse(
          transposeA ? transposeCompressed(this) : this,
          transposeB ? transposeCompressed(right) : right,
        ),
      );
    }
    const right = asRowMajor('matmul', b);
    productShape(this, right, transposeA, transposeB);
    return wrapDense(timesDense(this, right, transposeA, transposeB, (c) => c.toStorage()));
  }

  /** A·x. */
  matvec(x: ArrayLike<number>): Float64Array {
    const data = asVector('matvec', x, this.cols);
    return timesDense(this, { rows: this.cols, cols: 1, data }, false, false, (y) => y.toFloats());
  }

  /** Aᵀ·x, which is also x·A. */
  transposeMatvec(x: ArrayLike<number>): Float64Array {
    const data = asVector('transposeMatvec', x, this.rows);
    return timesDense(this, { rows: this.rows, cols: 1, data }, true, false, (y) => y.toFloats());
  }
}

/** Wraps valid compressed rows, unchecked and uncopied. */
export function wrapCsr(a: Compressed): CsrMatrix {
  return new (CsrMatrix as unknown as new (a: Compressed) => CsrMatrix)(a);
}
