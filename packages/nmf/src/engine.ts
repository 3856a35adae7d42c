/**
 * NMF as a method and its steps, for drivers in sibling packages. Not for applications: it may change in any release.
 *
 * @packageDocumentation
 */

import type { AnyStep } from '@mx/compute';
import { truncatedSvdSteps } from '@mx/decomp/engine';
import { finishStep } from './finish.js';
import { totalsStep } from './fit.js';
import { frobeniusRowsStep, rowsLoader, undoStep } from './frobenius/frobenius-loss.js';
import { preciseErrorStep } from './frobenius/precise-error.js';
import {
  divergenceRowsStep,
  divergenceStep,
  entriesLoader,
  pullOnHStep,
} from './kullback-leibler/kullback-leibler-loss.js';
import { fitRowsStep } from './model.js';
import { countFillsStep, keepPartsStep, partSquaresStep, randomStartStep } from './start.js';

export { withFittedRows } from './model.js';
export { type HeldNmf, nmfMethod, withNmf } from './nmf.js';

/** The steps that a holder needs for NMF, those of its start included. */
export const nmfSteps: readonly AnyStep[] = [
  ...truncatedSvdSteps,
  totalsStep,
  randomStartStep,
  partSquaresStep,
  countFillsStep,
  keepPartsStep,
  rowsLoader,
  frobeniusRowsStep,
  undoStep,
  preciseErrorStep,
  entriesLoader,
  pullOnHStep,
  divergenceRowsStep,
  divergenceStep,
  finishStep,
  fitRowsStep,
];
