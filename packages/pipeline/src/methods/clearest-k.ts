// The number of clusters of points in space.

import type { Reasoned } from '../rules/steps.js';

const MOST_CLUSTERS = 100;
/** A split is as good as free if it costs less than this share of the mean of the first `TYPICAL_SPLITS` splits. */
const FREE_SHARE = 0.03;
const TYPICAL_SPLITS = 20;
/** The inertia falls unevenly on any data, so an elbow in it counts only as far as it exceeds this factor. */
const CHANCE_ELBOW = 2;

/** The scores of one clustering. */
export interface Scores {
  /** The normalized cut of the neighbour graph. */
  readonly cut: number;
  readonly modularity: number;
  readonly inertia: number;
}

/**
 * Splitting between true clusters adds little to the cut, and splitting within one adds much. So k is where the next
 * split costs most, compared with the splits so far. A sharp elbow in the inertia adds to that jump: it shows tight
 * clusters that lie far apart, which the graph cannot, since it is blind to scale. The result is weighted by the root
 * of the modularity, because splitting off a few stray rows is cheap too, but explains little.
 *
 * @param rows - At least 3.
 * @param scoresAt - The scores of the best clustering into k clusters, if any method gives one. One cluster always has
 * scores.
 */
export function clearestK(rows: number, scoresAt: (k: number) => Scores | undefined): Reasoned<number> {
  const most = Math.max(2, Math.min(MOST_CLUSTERS, Math.floor(rows / 2)));
  const scores = Array.from({ length: most + 2 }, (_, k) => (k === 0 ? undefined : scoresAt(k)));
  if (!scores[most])
    return [most, `The rows fall into more than ${most} separate groups, and no larger number is tried.`];

  // Joining clusters need not raise the cut, nor splitting them the inertia, so each value bounds those beside it.
  const cuts = scores.map((score, k) => (k <= 1 ? 0 : (score?.cut ?? Infinity)));
  const inertias = scores.map((score) => score?.inertia ?? Infinity);
  for (let k = most; k >= 2; k--) cuts[k] = Math.min(cuts[k], cuts[k + 1]);
  for (let k = 2; k <= most + 1; k++) inertias[k] = Math.min(inertias[k], inertias[k - 1]);

  const typical = Math.min(TYPICAL_SPLITS, most + 1);
  const free = (FREE_SHARE * cuts[typical]) / typical;
  let best = { k: 2, jump: 1, elbow: 1, clarity: -Infinity };
  for (let k = 2, dearest = 0; k <= most; k++) {
    dearest = Math.max(dearest, cuts[k] - cuts[k - 1]);
    const earlier = (dearest + cuts[k] / (k - 1)) / 2;
    const jump = (cuts[k + 1] - cuts[k] + free) / (earlier + free);
    const elbow = (inertias[k - 1] / inertias[k]) * (inertias[k + 1] / inertias[k]) || 1;
    const explained = scores[k]?.modularity ?? 0;
    const clarity = Math.log(jump * Math.max(1, elbow / CHANCE_ELBOW)) * Math.sqrt(explained);
    if (explained > 0 && clarity > best.clarity) best = { k, jump, elbow, clarity };
  }
  const evidence =
    best.elbow / CHANCE_ELBOW > Math.max(1, best.jump)
      ? 'the clusters are much tighter than with one fewer, and one more would gain little'
      : `one more split would separate ${best.jump.toFixed(1)} times as many neighbours as the earlier ones`;
  return [best.k, `Of 2 to ${most} clusters, this number is the clearest: ${evidence}.`];
}
