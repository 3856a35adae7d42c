/**
 * The analysis and the application of models as methods, with their steps, for drivers in sibling packages. Not for
 * applications: it may change in any release.
 *
 * @packageDocumentation
 */

import { kmeansSteps } from '@mx/cluster/engine';
import type { AnyStep } from '@mx/compute';
import { nmfSteps } from '@mx/nmf/engine';
import { weightingSteps } from '@mx/transform/engine';
import { sizesStep } from './describe/describe.js';
import { flatLayoutStep, umapStep } from './describe/layout.js';
import { offsetSumsStep, typicalMeasurementsStep } from './describe/measurements.js';
import { termSumsStep, typicalCountsStep } from './describe/terms.js';
import { cleanStep, markUsedStep } from './input/cleaning.js';
import { moveColumnsStep } from './input/columns.js';
import { spreadStep } from './input/row-states.js';
import { onlyBlockStep } from './input/rows.js';
import { tallyStep } from './input/survey.js';
import { dampStep, factorDirectionsStep, rowDirectionsStep, tableStep } from './model/chain.js';
import { hdbscanStep } from './model/placement.js';
import { renameStep, voteStep } from './model/placing.js';

export type { HeldAnalysis } from './analysis.js';
export { type HeldPlacement, withPlacement } from './model/placement.js';
export { type AnalysisInput, withAnalysis } from './stages.js';

/** The steps that a holder needs for an analysis. They include those of the weightings, the SVD, NMF and k-means. */
export const analysisSteps: readonly AnyStep[] = [
  ...weightingSteps,
  ...nmfSteps,
  ...kmeansSteps,
  tallyStep,
  moveColumnsStep,
  markUsedStep,
  cleanStep,
  onlyBlockStep,
  dampStep,
  tableStep,
  factorDirectionsStep,
  rowDirectionsStep,
  voteStep,
  renameStep,
  spreadStep,
  sizesStep,
  termSumsStep,
  typicalCountsStep,
  offsetSumsStep,
  typicalMeasurementsStep,
  flatLayoutStep,
  umapStep,
  hdbscanStep,
];
