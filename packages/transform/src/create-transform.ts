import type { Transform } from '@mx/core';
import { checkChoice } from '@mx/core/engine';
import { fitWeighting, type Weighting } from './weighting.js';
import {
  type CorrelationOptions,
  correlationWeighting,
  logLikelihoodWeighting,
  type PmiOptions,
  pmiWeighting,
} from './weightings/association.js';
import { logEntropyWeighting } from './weightings/log-entropy.js';
import { type NormalizeOptions, normalizeWeighting, standardizeWeighting } from './weightings/scaling.js';
import { type TfidfOptions, tfidfWeighting } from './weightings/tfidf.js';

/** Each weighting's name and options. */
export interface TransformOptions {
  tfidf: TfidfOptions;
  logEntropy: object;
  pmi: PmiOptions;
  logLikelihood: object;
  correlation: CorrelationOptions;
  normalize: NormalizeOptions;
  standardize: object;
}

const WEIGHTINGS: Readonly<Record<keyof TransformOptions, Weighting<object>>> = {
  tfidf: tfidfWeighting,
  logEntropy: logEntropyWeighting,
  pmi: pmiWeighting,
  logLikelihood: logLikelihoodWeighting,
  correlation: correlationWeighting,
  normalize: normalizeWeighting,
  standardize: standardizeWeighting,
};

/**
 * A weighting that can be fitted to one matrix and then applied to new rows.
 *
 * @example createTransform('tfidf').fit(counts).transform(newCounts)
 */
export function createTransform<Name extends keyof TransformOptions>(
  name: Name,
  options?: TransformOptions[Name],
): Transform {
  checkChoice('createTransform', 'name', name, Object.keys(WEIGHTINGS));
  return { fit: (a) => fitWeighting(WEIGHTINGS[name], a, options ?? {}) };
}
