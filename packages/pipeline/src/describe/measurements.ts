// The profiles of clusters of any data but counts.

import { newFloats } from '@mx/core/engine';
import { forEachRow, type Rows } from '../input/rows.js';
import { halfRanges, type Survey } from '../input/survey.js';
import { sharesScale } from '../rules/kind.js';
import { columnTotals, type Profiles } from './profiles.js';

/** A difference of fewer standard deviations than this is taken for rounding. */
const LEAST_SCORE = 1e-9;

/**
 * A column's score is the distance from the cluster's mean to the overall mean, in standard deviations. A typical row
 * lies near its cluster's mean, with each column measured by its range unless all columns share a scale.
 */
export function measurementProfiles(
  where: string,
  a: Rows,
  labels: Int32Array,
  sizes: Int32Array,
  survey: Survey,
): Profiles {
  const { cols } = a;
  // Values are taken from their column's mean and in units of about its range, so that squares neither overflow nor
  // cancel. A sparse row's zeros are accounted for afterwards, so a pass costs only the stored values.
  const ranges = halfRanges(survey);
  const scales = ranges.map((range) => (range > 1e-300 ? 1 / range : 0));
  const origins = survey.means.map((mean, j) => mean * scales[j]);
  const [sums, stored, missing] = [0, 0, 0].map(() => newFloats(where, sizes.length * cols));
  const squares = new Float64Array(cols);
  forEachRow(where, a, (row, values, columns) => {
    if (labels[row] < 0) return;
    for (let p = 0, start = labels[row] * cols; p < values.length; p++) {
      if (values[p] === 0) continue;
      const j = columns ? columns[p] : p;
      const offset = values[p] * scales[j] - origins[j];
      stored[start + j]++;
      if (Number.isNaN(offset)) missing[start + j]++;
      else {
        sums[start + j] += offset;
        squares[j] += offset * offset;
      }
    }
  });
  const counts = missing.map((gaps, at) => sizes[Math.floor(at / cols)] - gaps);
  for (let at = 0; at < sums.length; at++) {
    const zeros = sizes[Math.floor(at / cols)] - stored[at];
    if (zeros === 0) continue;
    sums[at] -= zeros * origins[at % cols];
    squares[at % cols] += zeros * origins[at % cols] ** 2;
  }
  const allCounts = columnTotals(counts, cols);
  const overall = columnTotals(sums, cols).map((sum, j) => sum / (allCounts[j] || 1));
  const deviations = squares.map((sum, j) =>
    Math.sqrt(Math.max(0, sum / (allCounts[j] || 1) - overall[j] ** 2)),
  );
  const centres = sums.map((sum, at) => (counts[at] > 0 ? sum / counts[at] : overall[at % cols]));

  const widest = ranges.reduce((most, range) => Math.max(most, range), Number.MIN_VALUE);
  const weights = sharesScale(survey) ? ranges.map((range) => (range / widest) ** 2) : scales.map(Math.sign);
  const original = (offset: number, j: number): number =>
    Math.min(survey.most[j], Math.max(survey.least[j], survey.means[j] + offset * ranges[j]));
  return {
    means: (cluster, j) => [original(centres[cluster * cols + j], j), original(overall[j], j)],
    score(cluster, j): number {
      const score = Math.abs(centres[cluster * cols + j] - overall[j]) / deviations[j];
      return score > LEAST_SCORE && deviations[j] > LEAST_SCORE ? score : 0;
    },
    typicality(cluster, values, columns): number {
      let distance = 0;
      for (let p = 0, start = cluster * cols; p < values.length; p++) {
        const j = columns ? columns[p] : p;
        const centre = centres[start + j] + origins[j];
        const difference = values[p] * scales[j] - centre;
        // A gap counts as a difference of half the range, so that complete rows are preferred.
        const square = Number.isNaN(difference) ? 1 : difference * difference;
        // Only columns that hold zeros can be absent from a sparse row. Their distance is taken relative to a zero.
        distance +=
          weights[j] * (square - (survey.least[j] <= 0 && survey.most[j] >= 0 ? centre * centre : 0));
      }
      return -distance;
    },
  };
}
