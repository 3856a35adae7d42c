import { asVector, copyStrided, showBytes } from '../arrays.js';
import {
  checkDimensions,
  checkIndex,
  checkNumber,
  checkSameShape,
  notANumber,
  shapeError,
  showShape,
} from '../checks.js';
import { LimitError } from '../errors.js';
import type { LinearOperator, MatrixLike, MutableMatrix } from '../interfaces.js';
import { Random } from '../random.js';
import { type BinaryOperation, combine, combineScalar } from './elementwise.js';
import { isMatrix, packRows } from './from-rows.js';
import { matrixNorm, type NormKind } from './norms.js';
import { denseMatvec, denseProduct, productWithEntries } from './product.js';
import { copyStorage, newStorage, owned, type RowMajor } from './storage.js';

export interface MatmulOptions {
  /** Multiply by the transpose of this matrix, without forming it. */
  readonly transposeA?: boolean;
  /** Multiply by the transpose of the argument, without forming it. */
  readonly transposeB?: boolean;
}

/** A dense float64 matrix, stored by rows. Methods return new matrices unless named `set…` or `…InPlace`. */
export class DenseMatrix implements MutableMatrix, LinearOperator {
  readonly format = 'dense';
  readonly rows: number;
  readonly cols: number;
  private values: Float64Array;
  #exposed = false;

  private constructor({ rows, cols, data }: RowMajor) {
    this.rows = rows;
    this.cols = cols;
    this.values = data;
  }

  /**
   * A copy of an array of rows, or of any matrix.
   *
   * @throws {@link ShapeError} for ragged rows, and {@link NonFiniteError} for an entry that is not of type
   * number, each with the position. NaN and Infinity are accepted.
   */
  static from(source: MatrixLike): DenseMatrix {
    return isMatrix(source) ? source.toDense() : new DenseMatrix(packRows('DenseMatrix.from', source));
  }

  /** Wraps values packed by rows. A `Float64Array` is shared, not copied. */
  static fromRowMajor(rows: number, cols: number, data: ArrayLike<number>): DenseMatrix {
    checkDimensions('DenseMatrix', rows, cols);
    const values = asVector('DenseMatrix', data);
    if (values.length !== rows * cols) {
      throw shapeError(`DenseMatrix: ${rows}×${cols} needs ${rows * cols} values, got ${values.length}`, {
        rows,
        cols,
      });
    }
    return new DenseMatrix({ rows, cols, data: values });
  }

  static zeros(rows: number, cols = rows): DenseMatrix {
    checkDimensions('DenseMatrix', rows, cols);
    return new DenseMatrix(newStorage('DenseMatrix', rows, cols));
  }

  /** Ones on the main diagonal. */
  static identity(rows: number, cols = rows): DenseMatrix {
    const result = DenseMatrix.zeros(rows, cols);
    for (let i = 0; i < Math.min(rows, cols); i++) result.values[i * cols + i] = 1;
    return result;
  }

  /** Entries uniform in [0, 1). The same `seed` (default 0) gives the same matrix. */
  static random(rows: number, cols: number, { seed = 0 }: { readonly seed?: number } = {}): DenseMatrix {
    const random = new Random(seed);
    const result = DenseMatrix.zeros(rows, cols);
    for (let p = 0; p < result.values.length; p++) result.values[p] = random.next();
    return result;
  }

  /** The entries themselves, not a copy: (i, j) is `data[i * cols + j]`. */
  get data(): Float64Array {
    if (!this.#exposed) {
      this.values = owned(this.values);
      this.#exposed = true;
    }
    return this.values;
  }

  get(i: number, j: number): number {
    return this.values[this.offset('get', i, j)];
  }

  set(i: number, j: number, value: number): void {
    const at = this.offset('set', i, j);
    if (typeof value !== 'number') throw notANumber('set', value, { row: i, col: j });
    this.values[at] = value;
  }

  row(i: number): Float64Array {
    checkIndex('row', 'row', i, this.rows);
    return this.values.slice(i * this.cols, (i + 1) * this.cols);
  }

  col(j: number): Float64Array {
    checkIndex('col', 'column', j, this.cols);
    const column = new Float64Array(this.rows);
    for (let i = 0; i < this.rows; i++) column[i] = this.values[i * this.cols + j];
    return column;
  }

  forEachNonZero(visit: (i: number, j: number, value: number) => void): void {
    const { rows, cols, values: data } = this;
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) if (data[i * cols + j] !== 0) visit(i, j, data[i * cols + j]);
    }
  }

  /** A copy. */
  toDense(): DenseMatrix {
    return new DenseMatrix(copyStorage('toDense', this.storage));
  }

  toArray(): number[][] {
    const { rows, cols, values: data } = this;
    return Array.from({ length: rows }, (_, i) => Array.from(data.subarray(i * cols, (i + 1) * cols)));
  }

  /** Adds a matrix of the same shape, or a number to every entry. */
  add(b: MatrixLike | number): DenseMatrix {
    return this.combine('add', b, this.blank());
  }

  /** Subtracts a matrix of the same shape, or a number from every entry. */
  sub(b: MatrixLike | number): DenseMatrix {
    return this.combine('sub', b, this.blank());
  }

  scale(factor: number): DenseMatrix {
    checkNumber('scale', 'factor', factor);
    return this.combine('mul', factor, this.blank());
  }

  /** The matrix product. A sparse `b` is not made dense. */
  matmul(b: MatrixLike, options?: MatmulOptions): DenseMatrix {
    const transposeA = options?.transposeA ?? false;
    const transposeB = options?.transposeB ?? false;
    return new DenseMatrix(
      isMatrix(b) && b.format !== 'dense'
        ? productWithEntries(this.storage, b, transposeA, transposeB)
        : denseProduct(this.storage, asRowMajor('matmul', b), transposeA, transposeB),
    );
  }

  /** A·x. */
  matvec(x: ArrayLike<number>): Float64Array {
    return denseMatvec(this.storage, asVector('matvec', x, this.cols), false);
  }

  /** Aᵀ·x, which is also x·A. */
  transposeMatvec(x: ArrayLike<number>): Float64Array {
    return denseMatvec(this.storage, asVector('transposeMatvec', x, this.rows), true);
  }

  transpose(): DenseMatrix {
    const { rows, cols } = this;
    const result = newStorage('transpose', cols, rows);
    copyStrided(cols, rows, this.values, 0, 1, cols, result.data, 0, rows, 1);
    return new DenseMatrix(result);
  }

  /** A norm, free of overflow and underflow on the way. Default Frobenius. */
  norm(kind: NormKind = 'fro'): number {
    return matrixNorm(this.storage, kind);
  }

  private get storage(): RowMajor {
    return { rows: this.rows, cols: this.cols, data: this.values };
  }

  /** Zeros in this matrix's shape. */
  private blank(): DenseMatrix {
    return new DenseMatrix(newStorage('DenseMatrix', this.rows, this.cols));
  }

  private combine<Out extends DenseMatrix>(
    operation: BinaryOperation,
    b: MatrixLike | number,
    out: Out,
  ): Out {
    if (typeof b === 'number') combineScalar(operation, this.values, b, out.values);
    else {
      const other = asRowMajor(operation, b);
      checkSameShape(operation, this, other);
      combine(operation, this.values, other.data, out.values);
    }
    return out;
  }

  private offset(where: string, i: number, j: number): number {
    checkIndex(where, 'row', i, this.rows);
    checkIndex(where, 'column', j, this.cols);
    return i * this.cols + j;
  }
}

/** The class as the two functions below see it, private members included. */
interface Internals {
  new (storage: RowMajor): DenseMatrix;
  readonly storage?: RowMajor;
}

/** Wraps storage from `newStorage` or a workspace view, unchecked and uncopied. */
export function wrapDense(storage: RowMajor): DenseMatrix {
  return new (DenseMatrix as unknown as Internals)(storage);
}

/** The most that a sparse matrix may take when a function needs it dense: 4096×4096 entries. */
const MAX_IMPLICIT_DENSE_BYTES = 128 * 2 ** 20;

/** The entries of `source` by rows, not copied if it is a `DenseMatrix`. A large sparse matrix is refused. */
export function asRowMajor(where: string, source: MatrixLike): RowMajor {
  if (!isMatrix(source)) return packRows(where, source);
  const storage = source.format === 'dense' && (source as unknown as Internals).storage;
  if (storage) return storage;
  const needed = 8 * source.rows * source.cols;
  if ('nnz' in source && needed > MAX_IMPLICIT_DENSE_BYTES) {
    const message = `${where}: a dense copy of this ${showShape(source)} sparse matrix takes ${showBytes(needed)}; call toDense() on it if that is what you want`;
    throw new LimitError(message, { needed, limit: MAX_IMPLICIT_DENSE_BYTES });
  }
  return source.toDense();
}
