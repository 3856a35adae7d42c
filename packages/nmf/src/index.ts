export { type NmfOptions, type NmfResult, nmf } from './nmf.js';
