export {
  applyWeighting,
  createTransform,
  type FittedWeighting,
  type TransformOptions,
  type WeightingTransform,
} from './create-transform.js';
export type { WeightingFunction, WeightingModel } from './fit.js';
export { applyTerms, countTerms, type TermCounts, type TermsModel } from './terms/count-terms.js';
export type { CountTermsOptions } from './terms/settings.js';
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
