// What sets each cluster apart from the other rows, and which rows are typical of it.

import { askStep, type Method, runMethod, type Step, withState, writeState } from '@mx/compute';
import { addArrays, asDataSet } from '@mx/compute/engine';
import type { MatrixLike, RowBlocks } from '@mx/core';
import { checkChoice, checkInteger, isList, shapeError } from '@mx/core/engine';
import type { ClusterDescription, DistinctiveFeature } from '../analysis.js';
import { checkColLabels, columnLabel } from '../input/columns.js';
import { columnOf, LABELS } from '../input/row-states.js';
import { type Survey, surveyRows } from '../input/survey.js';
import { analysisChoices, type Choice } from '../options.js';
import { chooseKind } from '../rules/kind.js';
import { Leaders } from './leaders.js';
import { measurementProfiles } from './measurements.js';
import { termProfiles } from './terms.js';

export interface DescribeOptions {
  /** A name for each column. By default they are `column 1`, `column 2` and so on. */
  readonly colLabels?: readonly string[];
  /** What the values are. By default this is judged as {@link analyze} does. */
  readonly kind?: Choice<'kind'>;
  /** The most features to list for each cluster. Default 10. */
  readonly top?: number;
}

export const sizesStep: Step<number, Int32Array> = {
  name: 'analysis.sizes',
  stateOnly: true,
  run({ integers }, clusters): Int32Array {
    const sizes = new Int32Array(clusters);
    for (const label of integers(LABELS.name)) if (label >= 0) sizes[label]++;
    return sizes;
  },
  add: addArrays,
};

function summaryOf(features: readonly DistinctiveFeature[], areTerms: boolean): string {
  if (features.length === 0) return 'nothing stands out';
  if (areTerms)
    return features
      .slice(0, 5)
      .map(({ label }) => label)
      .join(', ');
  return features
    .slice(0, 3)
    .filter(({ score }) => score >= features[0].score / 4)
    .map(({ label, direction }) => `${direction === 'above' ? 'high' : 'low'} ${label}`)
    .join(', ');
}

/**
 * As {@link describeClusters}, for checked input whose labels are in the state {@link LABELS}. It makes two passes.
 *
 * @param survey - A survey of the labelled rows.
 */
export function* describe(
  where: string,
  sizes: Int32Array,
  survey: Survey,
  { kind, colLabels, top = 10 }: DescribeOptions,
): Method<ClusterDescription[]> {
  const areTerms = kind === 'counts';
  const profiles = yield* (areTerms ? termProfiles : measurementProfiles)(where, sizes, survey);
  const typical = yield* profiles.typicalRows();
  return Array.from(sizes, (size, cluster) => {
    const best = new Leaders(top);
    for (let column = 0; column < survey.cols; column++) {
      const score = profiles.score(cluster, column);
      if (score > 0) best.offer(column, score);
    }
    const features = best.list.map(({ index: column, score }): DistinctiveFeature => {
      const [mean, overallMean] = profiles.means(cluster, column);
      const direction = areTerms || mean > overallMean ? 'above' : 'below';
      return { column, label: columnLabel(colLabels, column), direction, mean, overallMean, score };
    });
    const typicalRows = typical[cluster].map(({ index }) => index);
    return { cluster, size, summary: summaryOf(features, areTerms), features, typicalRows };
  });
}

/**
 * Describes each cluster of any clustering by the columns that set it apart from the other rows, and by its most
 * typical rows. Counts are described by the terms that a cluster uses more than the rest, and other data by the
 * columns whose mean lies furthest above or below the overall mean, in standard deviations. Gaps (NaN) are left out.
 *
 * @param labels - Each row's cluster, counted from 0. Rows with −1 are left out.
 * @example
 * const rows = [[150, 45], [155, 50], [190, 52], [195, 48]];
 * describeClusters(rows, [0, 0, 1, 1], { colLabels: ['height', 'age'] })[1].summary; // 'high height, high age'
 */
export function describeClusters(
  a: MatrixLike | RowBlocks,
  labels: ArrayLike<number>,
  { colLabels, kind, top }: DescribeOptions = {},
): ClusterDescription[] {
  const where = 'describeClusters';
  const rows = asDataSet(where, a);
  checkColLabels(where, colLabels, rows);
  if (kind !== undefined) checkChoice(where, 'kind', kind, analysisChoices.kind);
  if (top !== undefined) checkInteger(where, 'top', top, 1);
  if (!isList(labels) || labels.length !== rows.rows)
    throw shapeError(`${where}: ${rows.rows} rows, but ${labels?.length} labels`, rows);
  for (let i = 0; i < labels.length; i++) checkInteger(where, 'a label', labels[i], -1, rows.rows);
  const checked = Int32Array.from(labels);
  const clusters = checked.reduce((most, label) => Math.max(most, label + 1), 0);
  function* method(): Method<ClusterDescription[]> {
    yield* writeState(LABELS.name, checked);
    const survey = yield* surveyRows(where, rows, true);
    if (kind === 'counts' && survey.negativeShare > 0)
      throw new RangeError(`${where}: counts must not be negative`);
    const sizes = yield* askStep(sizesStep, clusters);
    return yield* describe(where, sizes, survey, { colLabels, top, kind: kind ?? chooseKind(survey)[0] });
  }
  return runMethod(rows, withState(where, [columnOf(LABELS)], method));
}
