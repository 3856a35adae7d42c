/**
 * The weightings as a method and its steps, for drivers in sibling packages. Not for applications: it may change in
 * any release.
 *
 * @packageDocumentation
 */

import type { AnyStep } from '@mx/compute';
import { columnSteps } from './column-steps.js';
import { weighStep } from './create-transform.js';

export { weightingMethod, withWeightedRows, withWeighting } from './create-transform.js';

/** The steps that a holder needs for the weightings. */
export const weightingSteps: readonly AnyStep[] = [...columnSteps, weighStep];
