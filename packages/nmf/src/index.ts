export { type NmfOptions, type NmfResult, nmf, nmfFactorizer } from './nmf.js';
