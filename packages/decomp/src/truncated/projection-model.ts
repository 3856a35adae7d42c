// The model of the methods that project rows onto directions: the truncated SVD and LPP.

import { type DataShape, type Method, runMethod } from '@mx/compute';
import { asDataSet, type HeldRows, readHeld, withProduct } from '@mx/compute/engine';
import type { DenseMatrix, MatrixLike, Model, PlainMatrix, Precision, RowBlocks } from '@mx/core';
import {
  checkFittedColumns,
  checkModelKind,
  checkModelPart,
  isFiniteMatrix,
  isFiniteVector,
  isPrecision,
} from '@mx/core/engine';

/** A row's coordinates are (row − `mean`)·`directions`. */
export interface ProjectionModel extends Model {
  readonly kind: 'truncatedSvd' | 'lpp';
  readonly version: 1;
  readonly precision: Precision;
  /** n×k, with a direction in each column. It shares its values with the result that it came from. */
  readonly directions: PlainMatrix;
  readonly mean?: Float64Array;
}

export function projectionModel(
  kind: ProjectionModel['kind'],
  { rows, cols, data }: DenseMatrix,
  mean: Float64Array | undefined,
  precision: Precision = 'double',
): ProjectionModel {
  return { kind, version: 1, precision, directions: { rows, cols, data }, ...(mean && { mean }) };
}

/** Leaves the rows' coordinates with the blocks while `use` runs. */
export function withProjectedRows<Result>(
  where: string,
  shape: DataShape,
  model: Model,
  use: (coordinates: HeldRows) => Method<Result>,
): Method<Result> {
  checkModelKind(where, model, ['truncatedSvd', 'lpp'], 1);
  const { precision, directions, mean } = model as ProjectionModel;
  checkModelPart(where, 'precision', isPrecision(precision));
  checkModelPart(where, 'directions', isFiniteMatrix(directions));
  checkModelPart(where, 'mean', mean === undefined || isFiniteVector(mean, directions.rows));
  checkFittedColumns(where, directions.rows, shape);
  return withProduct({ where, precision, b: directions, mean }, use);
}

export function project(where: string, model: Model, rows: MatrixLike | RowBlocks): DenseMatrix {
  const data = asDataSet(where, rows);
  return runMethod(
    data,
    withProjectedRows(where, data, model, (coordinates) => readHeld(data, coordinates)),
  );
}

/** The coordinates of new rows under the `model` of a {@link truncatedSvd} or an {@link lpp}. */
export function applyProjection(model: Model, rows: MatrixLike | RowBlocks): DenseMatrix {
  return project('applyProjection', model, rows);
}
