import { applyHdbscan, applyKmeans } from '@mx/cluster';
import { DenseMatrix, type Matrix, type MatrixLike, type Model, type RowBlocks } from '@mx/core';
import { checkFittedColumns, checkModelKind } from '@mx/core/engine';
import { applyProjection } from '@mx/decomp';
import { applyNmf } from '@mx/nmf';
import { applyTerms, applyWeighting } from '@mx/transform';
import { applyUmap } from '@mx/umap';
import { cleanRows } from '../input/cleaning.js';
import { checkColLabels, matchColumns } from '../input/columns.js';
import { asRows, complement, coordinatesByBlock, labelsByBlock, type Rows, spreadLabels, spreadRows } from '../input/rows.js';
import { isTexts } from '../input/texts.js';
import { factorsOf, pointsOf, weigh } from './chain.js';
import { checkedChain, type FittedChain, type PipelineModel } from './model.js';
import { place } from './placing.js';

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
  /** Each row's coordinates. From the models of a projection, `nmf` and `umap`; and of `analyze`, if it gave factors. */
  readonly factors?: DenseMatrix;
  /** The weighted rows, which are blocks if blocks were given. From the models of a weighting and `countTerms`. */
  readonly weighted?: Matrix | RowBlocks;
}

const WHERE = 'applyModel';

type Input = MatrixLike | RowBlocks | readonly string[];

/** The models of single methods that take a matrix. */
const SINGLE_METHODS: Readonly<Record<string, (model: Model, rows: Rows) => Placement>> = {
  weighting: (model, rows) => ({ weighted: applyWeighting(model, rows as RowBlocks) }),
  truncatedSvd: (model, rows) => ({ factors: applyProjection(model, rows) }),
  lpp: (model, rows) => ({ factors: applyProjection(model, rows) }),
  nmf: (model, rows) => ({ factors: applyNmf(model, rows) }),
  umap: (model, rows) => ({ factors: coordinatesByBlock(WHERE, rows, (block) => applyUmap(model, block)) }),
  kmeans: (model, rows) => ({ labels: applyKmeans(model, rows) }),
  hdbscan: (model, rows) => ({ labels: labelsByBlock(WHERE, rows, (block) => applyHdbscan(model, block)) }),
};

function matrixInput(data: Input, colLabels: readonly string[] | undefined): Rows {
  if (isTexts(data)) throw new RangeError(`${WHERE}: the model was fitted to a matrix, so it cannot place texts`);
  const rows = asRows(WHERE, data);
  checkColLabels(WHERE, colLabels, rows);
  return rows;
}

/** The new rows with the columns that the model was fitted to. */
function fittedColumns(chain: FittedChain, data: Input, colLabels: readonly string[] | undefined): Rows {
  const isEmptyList = Array.isArray(data) && data.length === 0;
  if (isEmptyList) return DenseMatrix.zeros(0, chain.cols);
  if (chain.terms && isTexts(data)) return applyTerms(chain.terms, data);
  const rows = matrixInput(data, colLabels);
  const mayLack = (column: number): boolean => chain.counts || chain.cleaning.blank[column] === 1;
  return colLabels && chain.colLabels ? matchColumns(WHERE, rows, colLabels, chain.colLabels, mayLack) : rows;
}

function applyChain(chain: FittedChain, all: Rows): Placement {
  checkFittedColumns(WHERE, chain.cols, all);
  const { rows, used } = cleanRows(WHERE, all, chain.cleaning);
  const weighted = weigh(WHERE, chain.weighing, rows);
  const factors = factorsOf(WHERE, chain.reduction, weighted);
  const labels = place(WHERE, chain.placing, { weighted, points: pointsOf(weighted, factors, chain.directional) });
  return {
    labels: spreadLabels(labels, used, all.rows),
    skipped: complement(used, all.rows),
    ...(factors && { factors: spreadRows(factors, used, all.rows) }),
  };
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
  checkModelKind(WHERE, model, ['pipeline', 'terms', ...Object.keys(SINGLE_METHODS)], Infinity);
  if (colLabels !== undefined && isTexts(rows)) throw new RangeError(`${WHERE}: texts take no colLabels`);
  if (model.kind === 'terms') return { weighted: applyTerms(model, rows as readonly string[]) };
  if (model.kind !== 'pipeline') return SINGLE_METHODS[model.kind](model, matrixInput(rows, colLabels));
  const chain = checkedChain(WHERE, model);
  return applyChain(chain, fittedColumns(chain, rows, colLabels));
}
