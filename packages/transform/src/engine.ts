/**
 * The weightings as a method and its steps, for drivers in sibling packages. Not for applications: it may change in
 * any release.
 *
 * @packageDocumentation
 */

export { weightingSteps } from './column-steps.js';
export { weightingMethod } from './create-transform.js';
