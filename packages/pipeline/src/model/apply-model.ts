import { type Method, runMethod } from '@mx/compute';
import { asDataSet, readHeld, readLabels } from '@mx/compute/engine';
import { DenseMatrix, type Matrix, type MatrixLike, type Model, type RowBlocks } from '@mx/core';
import { checkModelKind } from '@mx/core/engine';
import { applyTerms, applyWeighting } from '@mx/transform';
import { checkColLabels } from '../input/columns.js';
import { readSkipped } from '../input/row-states.js';
import { isTexts } from '../input/texts.js';
import { checkedChain, type PipelineModel } from './model.js';
import { type ApplyOptions, placingKinds, withPlacement } from './placement.js';

/** What a model makes of new rows. Which parts are present depends on the kind of model. */
export interface Placement {
  /** Each row's cluster, or −1. From the models of `analyze`, `kmeans` and `hdbscan`. */
  readonly labels?: Int32Array;
  /** The indices of the rows that could not be used. From the model of `analyze`. */
  readonly skipped?: Int32Array;
  /** Each row's coordinates. From the models of a projection, `nmf` and `umap`; and of `analyze`, if it gave factors. */
  readonly factors?: DenseMatrix;
  /** The weighted rows, which are blocks if blocks were given. From the models of a weighting and `countTerms`. */
  readonly weighted?: Matrix | RowBlocks;
}

const WHERE = 'applyModel';

type Input = MatrixLike | RowBlocks | readonly string[];

function matrixInput(data: Input): MatrixLike | RowBlocks {
  if (isTexts(data))
    throw new RangeError(`${WHERE}: the model was fitted to a matrix, so it cannot place texts`);
  return data;
}

function placeRows(model: Model, rows: MatrixLike | RowBlocks, options: ApplyOptions = {}): Placement {
  const data = asDataSet(WHERE, rows);
  return runMethod(
    data,
    withPlacement(data, model, options, function* ({ labels, skippedRows, factors }): Method<Placement> {
      return {
        ...(labels && { labels: yield* readLabels(labels) }),
        ...(skippedRows !== undefined && { skipped: yield* readSkipped(skippedRows) }),
        ...(factors && { factors: yield* readHeld(data, factors) }),
      };
    }),
  );
}

/**
 * Places new rows or texts by the model of {@link analyze}. Gaps and empty rows are treated as they were in the fit.
 *
 * If both the model and the rows have column labels, columns are matched by label and extra ones are dropped. A term
 * that the rows lack counts as zero, but a measurement that they lack is an error.
 *
 * @throws {@link ShapeError} if the columns do not match.
 * @throws {@link ParseError} if the model is damaged.
 * @example
 * const { model } = analyze([[0, 0], [0, 1], [9, 9], [9, 8]], { k: 2 });
 * applyModel(model, [[8, 8], [1, 0]]).labels; // 1, 0
 */
export function applyModel(
  model: PipelineModel,
  rows: MatrixLike | RowBlocks | readonly string[],
  options?: ApplyOptions,
): Placement & { readonly labels: Int32Array; readonly skipped: Int32Array };
/**
 * Applies a model of any kind, such as one that `loadModel` has read: that of {@link analyze}, `countTerms`, a
 * weighting, `truncatedSvd`, `lpp`, `nmf`, `umap`, `kmeans` or `hdbscan`.
 */
export function applyModel(
  model: Model,
  rows: MatrixLike | RowBlocks | readonly string[],
  options?: ApplyOptions,
): Placement;
export function applyModel(model: Model, rows: Input, { colLabels }: ApplyOptions = {}): Placement {
  // Each kind's own function checks the version.
  checkModelKind(WHERE, model, [...placingKinds, 'terms', 'weighting'], Infinity);
  if (colLabels !== undefined && isTexts(rows)) throw new RangeError(`${WHERE}: texts take no colLabels`);
  if (model.kind === 'terms') return { weighted: applyTerms(model, rows as readonly string[]) };
  if (model.kind === 'weighting') {
    const matrix = matrixInput(rows);
    if (colLabels) checkColLabels(WHERE, colLabels, asDataSet(WHERE, matrix));
    return { weighted: applyWeighting(model, matrix as RowBlocks) };
  }
  if (model.kind === 'pipeline') {
    const { cols, terms } = checkedChain(WHERE, model);
    if (Array.isArray(rows) && rows.length === 0) return placeRows(model, DenseMatrix.zeros(0, cols));
    if (terms && isTexts(rows)) return placeRows(model, applyTerms(terms, rows));
  }
  return placeRows(model, matrixInput(rows), { colLabels });
}
