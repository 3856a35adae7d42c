import {
  type DenseMatrix,
  type Factorization,
  type Factorizer,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
  type RowBlocks,
} from '@mx/core';
import {
  checkChoice,
  checkInteger,
  iterationSettings,
  type RowMajor,
  reserve,
  safeScale,
  shapeError,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import {
  asSource,
  checkSource,
  loadOperand,
  type Operand,
  operandSize,
  type Source,
  sourceOf,
} from '@mx/sparse/engine';
import { representable } from '../input.js';
import { fixSigns } from '../primitives/columns.js';
import { centredOperand, columnMeans, subtractMeans } from './centring.js';
import { basisColumns } from './lanczos.js';
import { lanczosSubspace, randomizedSubspace, tripletsIn } from './short-side.js';

export interface TruncatedSvdOptions extends IterationOptions {
  /** `'lanczos'` (the default) reaches full accuracy; `'randomized'` gives a few digits in a few passes. */
  readonly method?: 'lanczos' | 'randomized';
  /** Restarts of Lanczos (default 1000), or rounds of the randomized method (default 20). */
  readonly maxIterations?: number;
  /**
   * For Lanczos, the aim for ‖A·v − σ·u‖/σ (default 1e-13). For the randomized method, the relative change of
   * the singular values in a round at which it stops (default 1e-3).
   */
  readonly tolerance?: number;
  /** Vectors beyond k that the randomized method carries. Default 10. */
  readonly oversampling?: number;
  /** Subtract each column's mean first, which gives principal components. Sparse data stays sparse. */
  readonly center?: boolean;
  readonly seed?: number;
}

export interface TruncatedSvdResult extends Factorization, IterationReport {
  /** m×k orthonormal columns, each with its largest entry positive. */
  readonly u: DenseMatrix;
  /** Falling. */
  readonly s: Float64Array;
  /** n×k orthonormal columns. */
  readonly v: DenseMatrix;
  /** U·Σ. */
  readonly dataClasses: DenseMatrix;
  /** Vᵀ. */
  readonly classFeatures: DenseMatrix;
  /** The columns' means, if they were subtracted. */
  readonly mean?: Float64Array;
  /** The coordinates of new rows, comparable with `dataClasses`. */
  transform(rows: MatrixLike | RowBlocks): DenseMatrix;
}

/** Vectors a Lanczos step: few for data in memory, more where each pass over the data is costly. */
const BLOCK_SIZE = 4;
const STREAMED_BLOCK_SIZE = 16;

/** Loads data less its means: outright if it is dense and in memory, which is more accurate, else implicitly. */
function loadCentred(
  source: Source,
  mean: Float64Array | undefined,
  factor: number,
  withTranspose: boolean,
): Operand {
  const { whole } = source;
  if (mean && whole && 'data' in whole) return loadOperand(sourceOf(subtractMeans(whole, mean)), { factor });
  const operand = loadOperand(source, { factor, withTranspose });
  return mean
    ? centredOperand(
        operand,
        mean.map((value) => factor * value),
      )
    : operand;
}

/** (rows − mean)·directions. */
export function projectRows(
  where: string,
  rows: MatrixLike | RowBlocks,
  mean: Float64Array | undefined,
  directions: RowMajor,
): DenseMatrix {
  const source = asSource(where, rows);
  if (source.cols !== directions.rows)
    throw shapeError(`${where}: fitted on ${directions.rows} columns, but given ${source.cols}`, source);
  checkSource(where, source);
  return withWorkspace(() => {
    reserve(where, operandSize(source) + (source.rows + source.cols) * directions.cols);
    const out = View.byRows(source.rows, directions.cols);
    loadCentred(source, mean, 1, false).times(View.of(directions), out);
    const storage = out.toStorage();
    representable(where, storage.data);
    return wrapDense(storage);
  });
}

function transposed(a: Operand): Operand {
  return { rows: a.cols, cols: a.rows, times: a.transposeTimes, transposeTimes: a.times };
}

interface Triplets extends IterationReport {
  readonly u: RowMajor;
  readonly s: Float64Array;
  readonly v: RowMajor;
  readonly mean?: Float64Array;
}

/** {@link truncatedSvd} without the factors that are derived from U and V and take as much memory again. */
export function singularTriplets(
  a: MatrixLike | RowBlocks,
  k: number,
  options: TruncatedSvdOptions,
): Triplets {
  const where = 'truncatedSvd';
  const { method = 'lanczos', oversampling = 10, center = false, seed = 0 } = options;
  const source = asSource(where, a);
  const short = Math.min(source.rows, source.cols);
  const long = Math.max(source.rows, source.cols);
  checkInteger(where, 'k', k, 1, short);
  checkChoice(where, 'method', method, ['lanczos', 'randomized']);
  checkInteger(where, 'oversampling', oversampling, 0);
  const settings = iterationSettings(
    where,
    options,
    method === 'lanczos' ? { maxIterations: 1000, tolerance: 1e-13 } : { maxIterations: 20, tolerance: 1e-3 },
  );
  const random = new Random(seed);
  const factor = safeScale(checkSource(where, source));
  const mean = center ? columnMeans(source) : undefined;
  const blockSize = source.whole ? BLOCK_SIZE : STREAMED_BLOCK_SIZE;
  const width = method === 'lanczos' ? k : Math.min(short, k + oversampling);

  return withWorkspace(() => {
    reserve(
      where,
      operandSize(source, { withTranspose: true }) +
        2 * long * width +
        short * (basisColumns(short, k, blockSize) + width),
    );
    const operand = loadCentred(source, mean, factor, true);
    const wide = source.rows < source.cols;
    const tall = wide ? transposed(operand) : operand;
    const subspace =
      method === 'lanczos'
        ? lanczosSubspace(tall, k, blockSize, settings, random)
        : randomizedSubspace(tall, k, width, settings, random);
    const triplets = tripletsIn(tall, subspace.basis, k);
    const [left, right] = wide ? [triplets.short, triplets.long] : [triplets.long, triplets.short];
    fixSigns(left, right);
    return {
      iterations: subspace.iterations,
      converged: subspace.converged,
      mean,
      u: left.toStorage(),
      s: representable(
        where,
        triplets.s.map((value) => value / factor),
      ),
      v: right.toStorage(),
    };
  });
}

/** The k largest singular values and their vectors, of dense data, sparse data or data in blocks. */
export function truncatedSvd(
  a: MatrixLike | RowBlocks,
  k: number,
  options: TruncatedSvdOptions = {},
): TruncatedSvdResult {
  const { u, s, v, mean, iterations, converged } = singularTriplets(a, k, options);
  const [left, right] = [wrapDense(u), wrapDense(v)];
  return {
    u: left,
    s,
    v: right,
    dataClasses: left.scaleCols(s),
    classFeatures: right.transpose(),
    ...(mean && { mean }),
    iterations,
    converged,
    transform: (rows) => projectRows('transform', rows, mean, v),
  };
}

/** The truncated SVD as a `Factorizer`. */
export function svdFactorizer(options?: TruncatedSvdOptions): Factorizer {
  return { factorize: (a, k) => truncatedSvd(a, k, options) };
}
