export { DenseMatrix, type MatmulOptions } from './dense/dense-matrix.js';
export type { NormKind } from './dense/norms.js';
export { configure, type EngineInfo, type EngineOptions, engineInfo } from './engine/configure.js';
export * from './errors.js';
export type * from './interfaces.js';
export { Random } from './random.js';
