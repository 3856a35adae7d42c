/**
 * What sibling packages need to run k-means step by step and to bind the methods of results. Not for applications: it
 * may change in any release.
 *
 * @packageDocumentation
 */

import type { AnyStep } from '@mx/compute';
import { assignStep } from './kmeans/assignment.js';
import { pointsLoader } from './kmeans/frame.js';
import { keepLabelsStep, renameLabelsStep } from './kmeans/held-labels.js';
import { squaresStep } from './kmeans/inertia.js';
import { farthestStep, inertiaStep, recountStep } from './kmeans/members.js';
import { gatherSeedsStep, prioritiesStep, seedsStep } from './kmeans/starts.js';

export { predictHdbscan } from './density/model.js';
export { Dendrogram } from './hierarchical/dendrogram.js';
export { type HeldKmeans, kmeansMethod, withKmeans } from './kmeans/kmeans.js';
export { withPredictedLabels } from './kmeans/model.js';

/** The steps that a holder needs for k-means. */
export const kmeansSteps: readonly AnyStep[] = [
  pointsLoader,
  squaresStep,
  seedsStep,
  prioritiesStep,
  gatherSeedsStep,
  assignStep,
  recountStep,
  farthestStep,
  inertiaStep,
  keepLabelsStep,
  renameLabelsStep,
];
