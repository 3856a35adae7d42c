// The model of `analyze`.

import type { Model } from '@mx/core';
import { checkModelKind, checkModelPart, isFiniteVector, isPrecision } from '@mx/core/engine';
import type { TermsModel } from '@mx/transform';
import type { Cleaning } from '../input/cleaning.js';
import { isStringList } from '../input/columns.js';
import type { Reduction, Weighing } from './chain.js';
import type { Placing } from './placing.js';

/** The whole chain that {@link analyze} has fitted. It also holds fitted parts that only {@link applyModel} reads. */
export interface PipelineModel extends Model {
  readonly kind: 'pipeline';
  readonly version: 1;
  /** Whether the model was fitted to texts or to a matrix. */
  readonly input: 'texts' | 'matrix';
  readonly cols: number;
  /** The terms of the texts, or the names of the matrix's columns if they were given. */
  readonly colLabels?: readonly string[];
  readonly clusters: number;
  /** Each cluster's one-line description. */
  readonly summaries: readonly string[];
}

/** The model with its fitted parts, in the order in which they are applied. */
export interface FittedChain extends PipelineModel {
  readonly terms?: TermsModel;
  /** Whether the values are counts, so that a column which new rows lack can be taken as zero. */
  readonly counts: boolean;
  readonly cleaning: Cleaning;
  readonly weighing: Weighing;
  readonly reduction?: Reduction;
  /** Whether the points are scaled to unit length. */
  readonly directional: boolean;
  readonly placing: Placing;
}

function isCleaning(cleaning: Cleaning | undefined, cols: number): boolean {
  return (
    !!cleaning &&
    isFiniteVector(cleaning.fills, cols) &&
    cleaning.blank?.length === cols &&
    cleaning.mostGaps >= 0 &&
    [cleaning.skipsEmpty, cleaning.nonNegative, cleaning.sparse].every((flag) => typeof flag === 'boolean') &&
    isPrecision(cleaning.precision)
  );
}

function isPlacing(placing: Placing | undefined, clusters: number): boolean {
  if (placing?.among !== 'neighbors')
    return (
      ['weighted', 'points'].includes(placing?.among ?? '') && placing?.model?.centroids?.rows === clusters
    );
  const { labels, index } = placing;
  return (
    labels?.[Symbol.toStringTag] === 'Int32Array' &&
    labels.length > 0 &&
    labels.length === index?.points?.rows &&
    labels.every((label) => label >= -1 && label < clusters)
  );
}

/** Checks the model's own parts. The models nested in it are checked by the functions that apply them. */
export function checkedChain(where: string, model: Model): FittedChain {
  checkModelKind(where, model, ['pipeline'], 1);
  const { input, cols, colLabels, clusters, terms, counts, cleaning, weighing, directional, placing } =
    model as FittedChain;
  checkModelPart(where, 'input', input === (terms ? 'texts' : 'matrix'));
  checkModelPart(where, 'cols', Number.isInteger(cols) && cols > 0);
  checkModelPart(
    where,
    'colLabels',
    colLabels === undefined || (isStringList(colLabels) && colLabels.length === cols),
  );
  checkModelPart(where, 'counts', typeof counts === 'boolean');
  checkModelPart(where, 'cleaning', isCleaning(cleaning, cols));
  checkModelPart(
    where,
    'weighing',
    weighing?.damped === false || (weighing?.damped === true && !!weighing.model),
  );
  checkModelPart(where, 'directional', typeof directional === 'boolean');
  checkModelPart(where, 'placing', isPlacing(placing, clusters));
  return model as FittedChain;
}
