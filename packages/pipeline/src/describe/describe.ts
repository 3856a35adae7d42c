// What sets each cluster apart from the other rows, and which rows are typical of it.

import type { MatrixLike, RowBlocks } from '@mx/core';
import { checkChoice, checkInteger, isList, shapeError } from '@mx/core/engine';
import type { ClusterDescription, DistinctiveFeature } from '../analysis.js';
import { checkColLabels, columnLabel } from '../input/columns.js';
import { asRows, forEachRow, type Rows } from '../input/rows.js';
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

const TYPICAL_ROWS = 5;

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

/** As {@link describeClusters}, for checked input and a survey of its labelled rows. It makes two passes. */
export function describe(
  where: string,
  a: Rows,
  labels: Int32Array,
  survey: Survey,
  { kind, colLabels, top = 10 }: DescribeOptions,
): ClusterDescription[] {
  const sizes = new Int32Array(labels.reduce((most, label) => Math.max(most, label + 1), 0));
  for (const label of labels) if (label >= 0) sizes[label]++;
  const areTerms = kind === 'counts';
  const profiles = (areTerms ? termProfiles : measurementProfiles)(where, a, labels, sizes, survey);
  const typical = Array.from(sizes, () => new Leaders(TYPICAL_ROWS));
  forEachRow(where, a, (row, values, columns) => {
    const cluster = labels[row];
    if (cluster >= 0) typical[cluster].offer(row, profiles.typicality(cluster, values, columns));
  });
  return Array.from(sizes, (size, cluster) => {
    const best = new Leaders(top);
    for (let column = 0; column < a.cols; column++) {
      const score = profiles.score(cluster, column);
      if (score > 0) best.offer(column, score);
    }
    const features = best.list.map(({ index: column, score }): DistinctiveFeature => {
      const [mean, overallMean] = profiles.means(cluster, column);
      const direction = areTerms || mean > overallMean ? 'above' : 'below';
      return { column, label: columnLabel(colLabels, column), direction, mean, overallMean, score };
    });
    const typicalRows = typical[cluster].list.map(({ index }) => index);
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
  const rows = asRows(where, a);
  checkColLabels(where, colLabels, rows);
  if (kind !== undefined) checkChoice(where, 'kind', kind, analysisChoices.kind);
  if (top !== undefined) checkInteger(where, 'top', top, 1);
  if (!isList(labels) || labels.length !== rows.rows)
    throw shapeError(`${where}: ${rows.rows} rows, but ${labels?.length} labels`, rows);
  for (let i = 0; i < labels.length; i++) checkInteger(where, 'a label', labels[i], -1, rows.rows);
  const checked = Int32Array.from(labels);
  const survey = surveyRows(where, rows, checked);
  if (kind === 'counts' && survey.negativeShare > 0)
    throw new RangeError(`${where}: counts must not be negative`);
  return describe(where, rows, checked, survey, {
    colLabels,
    top,
    kind: kind ?? chooseKind(survey)[0],
  });
}
