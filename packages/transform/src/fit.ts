// From a weighting to its model, and from the model to weighted rows.

import { askStep, type Block, type DataShape, type Method, runMethod } from '@mx/compute';
import { asBlock, asDataSet, checkBlock, dataSetOf, isRowBlocks, surveyStep } from '@mx/compute/engine';
import type {
  DenseMatrix,
  Float32Matrix,
  Matrix,
  MatrixLike,
  Model,
  Precision,
  PrecisionOptions,
  RowBlocks,
  SparseMatrix,
} from '@mx/core';
import { checkFittedColumns, precisionOf } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { type Weigher, weighBlock } from './weigh-block.js';
import type { Weighting } from './weighting.js';

/** A fitted weighting. */
export interface WeightingModel extends Model {
  readonly kind: 'weighting';
  readonly version: 1;
  /** The weighting's name, as `createTransform` takes it. */
  readonly name: string;
  /** The precision of dense results. */
  readonly precision: Precision;
  readonly cols: number;
  /** The weighting's own options, with their defaults. */
  readonly settings: Readonly<Record<string, string | boolean>>;
  /** Arrays with a value for each column, such as `idf`. */
  readonly statistics: Readonly<Record<string, Float64Array>>;
}

/** Checks the options and the data, and learns the weighting's statistics. */
export function* fitWeighting<Options>(
  weighting: Weighting<Options>,
  shape: DataShape,
  options: Options,
  precision: Precision,
): Method<WeightingModel> {
  const { name, needsCounts } = weighting;
  const settings = weighting.settings(options);
  yield* askStep(surveyStep, { where: name, nonNegative: needsCounts, precision });
  const statistics = yield* weighting.fit(shape, settings);
  return {
    kind: 'weighting',
    version: 1,
    name,
    precision,
    cols: shape.cols,
    settings: settings as WeightingModel['settings'],
    statistics,
  };
}

function weigherOf<Options>(
  weighting: Weighting<Options>,
  { name, precision, settings, statistics }: WeightingModel,
): Weigher {
  const own = settings as Required<Options>;
  return {
    name,
    precision,
    rule: weighting.rule(statistics, own),
    fillsZeros: weighting.fillsZeros?.(own) ?? false,
  };
}

/** The function that checks and weights a block of new rows. `first` is the block's first row, for errors. */
export function blockWeigher<Options>(
  weighting: Weighting<Options>,
  model: WeightingModel,
): (block: Block, first: number) => Matrix {
  const { name, precision } = model;
  const weigher = weigherOf(weighting, model);
  return (block, first) => {
    checkBlock(block, { where: name, nonNegative: weighting.needsCounts, precision }, first);
    return weighBlock(block, weigher, first);
  };
}

/** Checks and weights new rows. Blocks are weighted as they pass. */
export function weighRows<Options>(
  weighting: Weighting<Options>,
  model: WeightingModel,
  rows: MatrixLike | RowBlocks,
): Matrix | RowBlocks {
  const { name, cols, precision } = model;
  const weigh = blockWeigher(weighting, model);
  const data = asDataSet(name, rows);
  function* blocks(): Generator<Matrix> {
    checkFittedColumns(name, cols, data);
    for (const { block, first } of data.blocks()) yield weigh(block, first);
  }
  if (isRowBlocks(rows))
    return { rows: rows.rows, cols, ...(precision === 'single' && { precision }), blocks };
  const [whole] = blocks();
  return whole;
}

type Dense = DenseMatrix | Exclude<MatrixLike, Matrix>;
type In<Chosen> = { readonly precision: Chosen };

/**
 * Sparse input gives a `CsrMatrix`, and blocks give blocks. Other input gives a `DenseMatrix`, or in single precision a
 * `Float32Matrix`.
 */
export interface WeightingFunction<Options> {
  (a: RowBlocks, options?: Options | (Options & PrecisionOptions)): RowBlocks;
  (a: SparseMatrix, options?: Options | (Options & PrecisionOptions)): CsrMatrix;
  (a: Float32Matrix, options?: Options & Partial<In<'single'>>): Float32Matrix;
  (a: Dense, options: Options & In<'single'>): Float32Matrix;
  (a: Dense | Float32Matrix, options: Options & In<'double'>): DenseMatrix;
  (a: MatrixLike, options: Options & In<Precision | undefined>): CsrMatrix | DenseMatrix | Float32Matrix;
  (a: Dense, options?: Options): DenseMatrix;
  (a: MatrixLike, options?: Options): CsrMatrix | DenseMatrix;
}

/** The function that fits a weighting to a matrix and applies it to the same. */
export function asFunction<Options extends object>(
  weighting: Weighting<Options>,
): WeightingFunction<Options> {
  const { name } = weighting;
  return ((a: MatrixLike | RowBlocks, options = {} as Options & PrecisionOptions) => {
    const precision = precisionOf(name, a, options);
    const block = isRowBlocks(a) ? undefined : asBlock(name, a);
    const data = block ? dataSetOf(block) : asDataSet(name, a);
    const model = runMethod(data, fitWeighting(weighting, data, options, precision));
    return block ? weighBlock(block, weigherOf(weighting, model), 0) : weighRows(weighting, model, a);
  }) as WeightingFunction<Options>;
}
