// The steps from clean rows to the points that are clustered. The fit and `applyModel` both go through them.

import { valuesOf } from '@mx/compute/engine';
import { DenseMatrix, type Matrix, type Precision, type RowBlocks } from '@mx/core';
import { applyProjection, type ProjectionModel, truncatedSvd } from '@mx/decomp';
import { applyNmf, type NmfModel, nmf } from '@mx/nmf';
import { applyWeighting, createTransform, normalize, type WeightingModel } from '@mx/transform';
import { coordinatesByBlock, mapBlocks, type Rows, withValues } from '../input/rows.js';
import type { Settings } from '../methods/settings.js';
import type { Choice } from '../options.js';
import { MOST_DIMENSIONS } from '../rules/plan.js';

/** Clustering needs only a few digits of the singular vectors. */
export const SVD_TOLERANCE = 1e-3;

export interface Weighing {
  /** Whether square roots are taken first. */
  readonly damped: boolean;
  readonly model?: WeightingModel;
}

export type Reduction = ProjectionModel | NmfModel;

function damp(where: string, rows: Rows): Rows {
  return mapBlocks(where, rows, (block) => withValues(block, valuesOf(block).map(Math.sqrt)));
}

export function fitWeighing(rows: Rows, weighting: Choice<'weighting'>, precision: Precision): Weighing {
  if (weighting === 'none') return { damped: false };
  const damped = weighting === 'dampedTfidf';
  const transform = createTransform(damped ? 'tfidf' : weighting, { precision });
  return { damped, model: transform.fit(damped ? damp('analyze', rows) : rows).model };
}

/** Blocks give blocks, and a matrix gives a matrix. */
export function weigh<Given extends Rows>(where: string, { damped, model }: Weighing, rows: Given): Given {
  if (!model) return rows;
  return applyWeighting(model, (damped ? damp(where, rows) : rows) as RowBlocks) as Given;
}

/** The model of a reduction, and the weight of each column in each factor. */
export function fitReduction(
  sample: Matrix,
  reduction: Exclude<Choice<'reduction'>, 'none'>,
  dimensions: number,
  settings: Settings,
): { model: Reduction; components: DenseMatrix } {
  const { model, classFeatures } =
    reduction === 'nmf'
      ? nmf(sample, dimensions, settings)
      : truncatedSvd(sample, dimensions, {
          ...settings,
          center: reduction === 'pca',
          tolerance: SVD_TOLERANCE,
        });
  return { model, components: DenseMatrix.from(classFeatures) };
}

/** The reduced rows. Without a reduction they are the weighted rows, unless those are too wide to hold as a table. */
export function factorsOf(
  where: string,
  reduction: Reduction | undefined,
  weighted: Rows,
): DenseMatrix | undefined {
  if (reduction) return (reduction.kind === 'nmf' ? applyNmf : applyProjection)(reduction, weighted);
  return weighted.cols <= MOST_DIMENSIONS
    ? coordinatesByBlock(where, weighted, (block) => block.toDense())
    : undefined;
}

/** The rows between which Euclidean distances are taken. */
export function pointsOf(weighted: Rows, factors: DenseMatrix | undefined, directional: boolean): Rows {
  if (!directional) return factors ?? weighted;
  return factors ? factors.normalizeRows() : normalize(weighted as RowBlocks);
}
