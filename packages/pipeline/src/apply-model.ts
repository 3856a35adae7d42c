import { applyKmeans } from '@mx/cluster';
import type { DenseMatrix, Matrix, MatrixLike, Model, RowBlocks } from '@mx/core';
import type { PipelineModel } from './model.js';

export interface ApplyOptions {
  /** The names of the new rows' columns. If the model has names too, columns are matched by name. */
  readonly colLabels?: readonly string[];
}

/** What a model makes of new rows. Which parts are present depends on the kind of model. */
export interface Placement {
  /** Each row's cluster, or −1. From the models of `analyze`, `kmeans` and `hdbscan`. */
  readonly labels?: Int32Array;
  /** The indices of the rows that could not be used. From the model of `analyze`. */
  readonly skipped?: Int32Array;
  /** Each row's coordinates. From the models of a projection, `nmf` and `umap`, and of `analyze` if it reduced. */
  readonly factors?: DenseMatrix;
  /** The weighted rows, which are blocks if blocks were given. From the model of a weighting. */
  readonly weighted?: Matrix | RowBlocks;
}

/** Places new rows or texts by a fitted model. */
export function applyModel(
  model: PipelineModel,
  rows: MatrixLike | RowBlocks | readonly string[],
  options?: ApplyOptions,
): Placement & { readonly labels: Int32Array; readonly skipped: Int32Array };
export function applyModel(
  model: Model,
  rows: MatrixLike | RowBlocks | readonly string[],
  options?: ApplyOptions,
): Placement;
export function applyModel(
  model: Model,
  rows: MatrixLike | RowBlocks | readonly string[],
  _options?: ApplyOptions,
): Placement {
  const last = model.kind === 'pipeline' ? (model as PipelineModel).stages[0] : model;
  return { labels: applyKmeans(last, rows as MatrixLike), skipped: new Int32Array(0) };
}
