export { createTransform, type TransformOptions } from './create-transform.js';
export type { WeightingFunction } from './weighting.js';
export {
  type CorrelationOptions,
  correlation,
  logLikelihood,
  type PmiOptions,
  pmi,
} from './weightings/association.js';
export { logEntropy } from './weightings/log-entropy.js';
export { type NormalizeOptions, normalize, standardize } from './weightings/scaling.js';
export { type TfidfOptions, tfidf } from './weightings/tfidf.js';
