export { applyNmf, type NmfModel } from './model.js';
export { type NmfOptions, type NmfResult, nmf, nmfFactorizer } from './nmf.js';
